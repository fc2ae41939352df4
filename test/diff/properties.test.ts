import { getVariableValues, parse } from 'graphql';
import { expect, test } from 'vitest';
import { seededRandom, seeds } from '../support/random.js';
import { randomOperation } from '../support/random-operation.js';
import { randomSdl } from '../support/random-schema.js';
import { errorsOf, expectTrueWitness, findingsOf, impactOf, judgeOf } from './harness.js';
import { mutateSdl } from './mutate.js';

/** Raise it for a longer search. */
const TRIAL_COUNT = Number(process.env.DIFF_TRIALS ?? 100);

function trialOf(seed) {
  const random = seededRandom(seed);
  const oldSdl = randomSdl(seed);
  // With one edit, no other breaking change can cover for a missed one.
  const newSdl = mutateSdl(oldSdl, random, random.pick([1, 1, 2, 6]));
  const [before, after] = [judgeOf(oldSdl), judgeOf(newSdl)];
  const operations = seeds(8).map((n) => {
    const operation = randomOperation(before, random, { name: `Op${n}` });
    const stopsValidating = errorsOf(after, operation.text).length > 0 || !after.getRootType(operation.kind);
    const { variableDefinitions = [] } = parse(operation.text).definitions[0];
    const refusesVariables = 'errors' in getVariableValues(after, variableDefinitions, operation.variables);
    return { ...operation, stopsValidating, refusesVariables };
  });
  return { seed, oldSdl, newSdl, before, after, operations, findings: findingsOf(oldSdl, newSdl) };
}

const trials = seeds(TRIAL_COUNT).map(trialOf);

test('an operation stops validating only after a breaking change, or a non-null clash', () => {
  const broken = trials.filter(({ operations }) => operations.some((each) => each.stopsValidating));
  expect(broken.length).toBeGreaterThan(TRIAL_COUNT / 4);
  const explains = ({ severity, code }) =>
    severity === 'breaking' || (severity === 'dangerous' && code === 'field-became-non-null');
  expect(broken.filter(({ findings }) => !findings.some(explains)).map(({ seed }) => seed)).toEqual([]);
});

test('every witness does what it claims, and 98% of breaking changes have one', () => {
  const breaking = trials.flatMap((trial) =>
    trial.findings
      .filter(({ severity }) => severity === 'breaking')
      .map((finding) => ({ ...trial, finding })),
  );
  const proven = breaking.filter(({ finding }) => finding.witness);
  for (const { before, after, finding } of proven) expectTrueWitness(before, after, finding);
  expect(proven.length / breaking.length).toBeGreaterThanOrEqual(0.98);
});

test('hits name just the operations that stop validating, and all whose variables are refused', async () => {
  for (const { seed, oldSdl, newSdl, operations } of trials) {
    const files = Object.fromEntries(operations.map(({ name, text }) => [`${name}.graphql`, text]));
    const { hits } = await impactOf(oldSdl, newSdl, files);
    expect(
      hits.filter(({ cause }) => !cause),
      `seed ${seed}`,
    ).toEqual([]);
    for (const { name, text, stopsValidating, refusesVariables } of operations) {
      const codes = hits.filter((hit) => hit.operations.includes(name)).map(({ code }) => code);
      expect(codes.includes('hit-validation'), `seed ${seed}: ${text}`).toBe(stopsValidating);
      if (refusesVariables) expect(codes, `seed ${seed}: ${text}`).not.toEqual([]);
    }
  }
});
