import { expect, test } from 'vitest';
import { seeds } from '../../support/random.js';
import { fails, failuresOf } from '../oracle/judge.js';
import { randomApp } from '../oracle/random-app.js';
import { errorsIn, lint } from './harness.js';

const ABOUT_A_SLOT = ['field-overwritten', 'arguments-share-slot'];

/** The errors for which no world fails. One that names a slot needs a world in which that very slot is damaged. */
function unproven(app, findings) {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const open = new Set(errors.map(({ coordinate }) => coordinate));
  const namesOnlySlots = errors.every(({ code }) => ABOUT_A_SLOT.includes(code));
  for (const { kind, fields } of failuresOf(app, { worlds: 400 })) {
    // An operation that fails alone hides what else would happen to it.
    if (kind !== 'overwritten' || !namesOnlySlots) return [];
    for (const field of fields) open.delete(field);
    if (open.size === 0) break;
  }
  return [...open];
}

test('there is an error exactly when the real cache loses something', async () => {
  const verdicts = [];
  for (const seed of seeds(120)) {
    const app = randomApp(seed);
    const findings = await lint(app);
    const errors = errorsIn(findings);
    const context = `seed ${seed}\n${app.sdl}\n${app.options}\n${app.operations}`;
    if (errors.length > 0) expect(unproven(app, findings), context).toEqual([]);
    else expect(fails(app), context).toBe(false);
    verdicts.push(errors.map((error) => error.split(' ')[0]));
  }

  expect(verdicts.filter((codes) => codes.length === 0).length).toBeGreaterThan(30);
  expect(new Set(verdicts.flat())).toEqual(
    new Set([...ABOUT_A_SLOT, 'key-field-missing', 'merge-true-on-list', 'fragment-dropped']),
  );
});
