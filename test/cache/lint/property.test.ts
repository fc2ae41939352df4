import { expect, test } from 'vitest';
import { seeds } from '../../support/random.js';
import { faultsOf } from '../oracle/faults.js';
import { fails } from '../oracle/judge.js';
import { randomApp } from '../oracle/random-app.js';
import { errorsIn, lint } from './harness.js';

/** The errors that the real cache shows in no world. Each needs its own kind of fault, at its own coordinate. */
function unproven(app, errors, worlds = 400) {
  const open = new Set(errors);
  for (const fault of faultsOf(app, { worlds })) {
    open.delete(fault);
    if (open.size === 0) break;
  }
  return [...open];
}

test('there is an error exactly when the real cache loses something', async () => {
  const verdicts = [];
  for (const seed of seeds(120)) {
    const app = randomApp(seed);
    // These servers have one object of a type with `keyFields: []`, so a list of them loses nothing.
    const errors = errorsIn(await lint(app)).filter((error) => !error.startsWith('objects-share-record'));
    const context = `seed ${seed}\n${app.sdl}\n${app.options}\n${app.operations}`;
    if (errors.length > 0) expect(unproven(app, errors), context).toEqual([]);
    else expect(fails(app), context).toBe(false);
    verdicts.push(errors.map((error) => error.split(' ')[0]));
  }

  expect(verdicts.filter((codes) => codes.length === 0).length).toBeGreaterThan(30);
  expect(new Set(verdicts.flat())).toEqual(
    new Set([
      'field-overwritten',
      'arguments-share-slot',
      'key-field-missing',
      'merge-true-on-list',
      'fragment-dropped',
    ]),
  );
});

test('an error with another code or coordinate than the real fault is not proven', () => {
  const app = {
    sdl: 'type Query { tag: Tag! box: Box! lid: Box! } type Tag { slug: ID! a: Int! } type Box { a: Int! b: Int! }',
    operations: 'query A { tag { a } box { a } lid { a } } query B { box { b } lid { a } }',
    options: "typePolicies: { Tag: { keyFields: ['slug'] } }",
  };
  const real = ['key-field-missing Tag', 'field-overwritten Query.box'];
  const invented = [
    'key-field-missing Box',
    'field-overwritten Query.lid',
    'arguments-share-slot Query.box',
    'fragment-dropped Box',
    'merge-true-on-list Query.box',
  ];
  expect(unproven(app, [...real, ...invented], 6)).toEqual(invented);
});
