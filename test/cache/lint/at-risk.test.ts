import { expect, test, vi } from 'vitest';
import { lintCache } from '../../../src/cache/lint/index.js';
import { suggestPolicies } from '../../../src/cache/policies/index.js';
import { slotsOf } from '../../../src/cache/store/model.js';
import { simulateOperations } from '../../../src/cache/store/operations.js';
import { Policies } from '../../../src/cache/store/policies.js';
import { ALL_SELECTIONS } from '../../../src/documents/selections/filter.js';
import { documentsOf } from '../../support/documents.js';
import { seeds } from '../../support/random.js';
import { schemaOf } from '../../support/schema.js';
import { randomApp } from '../oracle/random-app.js';
import { configOf } from './harness.js';

// Lets a small app count as a large job.
const job = vi.hoisted(() => ({ isLarge: false }));
vi.mock('../../../src/documents/selections/expansion.js', async (original) => ({
  ...(await original()),
  filterIfMany: (_documents, _operations, _limit, makeFilter) =>
    job.isLarge ? makeFilter() : ALL_SELECTIONS,
}));

function wholeAndPart(work) {
  return [false, true].map((isLarge) => {
    job.isLarge = isLarge;
    return work();
  });
}

const RUNS = Number(process.env.GQLT_FUZZ_RUNS ?? 200);

const countSlots = (variants) => slotsOf(variants.flatMap(({ shapes }) => shapes)).length;
const describeApp = (seed, app) => `seed ${seed}\n${app.sdl}\n${app.options}\n${app.operations}`;

test('simulating only the selections at risk changes no finding', async () => {
  let shortened = 0;
  for (const seed of seeds(RUNS)) {
    const app = randomApp(seed, { hasPolicies: seed % 2 === 0 });
    const policies = new Policies(schemaOf(app.sdl), await configOf(app));
    const documents = await documentsOf(app.operations);
    const [whole, part] = wholeAndPart(() => simulateOperations(documents, policies).variants);
    expect(lintCache(policies, part), describeApp(seed, app)).toEqual(lintCache(policies, whole));
    if (countSlots(part) < countSlots(whole)) shortened += 1;
  }
  expect(shortened).toBeGreaterThan(RUNS / 5);
});

test('nor does it change a suggested policy', async () => {
  for (const seed of seeds(RUNS / 2)) {
    const app = randomApp(seed, { hasPolicies: false });
    const [schema, documents] = [schemaOf(app.sdl), await documentsOf(app.operations)];
    const [whole, part] = wholeAndPart(() => suggestPolicies(schema, documents, 'ts'));
    expect(part, describeApp(seed, app)).toEqual(whole);
  }
});
