import { describe, expect, test } from 'vitest';
import { diff } from '../../src/api/diff.js';
import { concludeDiff, FAIL_ON } from '../../src/diff/gate.js';
import { folderWith } from '../support/folder.js';
import { sidesOf } from './examples.js';
import { brief } from './harness.js';

function run(marked, options = {}, app = '{ a }') {
  const [before, after] = sidesOf(marked);
  const cwd = folderWith({ 'old.graphql': before, 'new.graphql': after, 'app.graphql': app });
  return diff('old.graphql', 'new.graphql', { cwd, ...options });
}

test.each([
  ['a hit', 'type Query { «a→b»: Int }', ['breaking', 'dangerous', 'hits']],
  ['a breaking change', 'type Query { a: Int «b: Int→» }', ['breaking', 'dangerous']],
  ['a dangerous change', 'type Query { a(x: Int = «1→2»): Int }', ['dangerous']],
  ['a safe change', 'type Query { a: Int «→b: Int» }', []],
])('the gates that %s fails', async (_title, marked, expected) => {
  const failing = [];
  for (const failOn of FAIL_ON) {
    if ((await run(marked, { failOn, documents: 'app.graphql' })).failed) failing.push(failOn);
  }
  expect(failing).toEqual(expected);
});

test('the conclusion says which gate applied', async () => {
  const marked = 'type Query { a: Int «b: Int→c: ID» }';
  expect(concludeDiff(await run(marked))).toBe(
    '1 breaking and 1 safe change. Failed with --fail-on breaking.',
  );
  expect(concludeDiff(await run(marked, { documents: 'app.graphql' }))).toBe(
    '1 breaking and 1 safe change. 0 of 1 operation hit. Passed with --fail-on hits.',
  );
});

test('a gate that could never close is refused', async () => {
  await expect(run('type Query { a: Int }', { failOn: 'hits' })).rejects.toThrow('needs operations');
  await expect(run('type Query { a: Int }', { failOn: 'all' })).rejects.toThrow('must be one of');
});

describe('operations that were not seen', () => {
  const BREAKING = 'type Query { a: Int «b: Int→» }';
  const documents = 'app.graphql';

  test.each([
    ['{ b', 'cannot be read in full'],
    ['{ ...Elsewhere }', 'cannot be read in full'],
    ['#import "./gone.graphql"\n{ ...Gone }', 'cannot be read in full'],
  ])('%s keeps a breaking change from passing', async (app, message) => {
    await expect(run(BREAKING, { documents }, app)).rejects.toThrow(message);
  });

  test.each([
    ['nothing breaks', 'type Query { a: Int «→b: Int» }', 'hits', false],
    ['the gate fails anyway', BREAKING, 'breaking', true],
    ['there is no gate', BREAKING, 'never', false],
  ])('are a warning where %s', async (_title, marked, failOn, expected) => {
    const warnings = [];
    const onWarning = ({ code }) => warnings.push(code);
    const { failed } = await run(marked, { documents, failOn, onWarning }, '{ b');
    expect({ failed, warnings }).toEqual({ failed: expected, warnings: ['syntax-error'] });
  });
});

test('deprecated members may go, with the types that only they led to', async () => {
  const marked = 'type Query { id: ID «a: Old @deprecated b: Int→» } «type Old { id: ID }→»';
  const { findings } = await run(marked, { allowDeprecatedRemoval: true });
  expect(findings.map((finding) => [brief(finding), finding.accepted?.reason])).toEqual([
    ['breaking type-removed Old', 'Only deprecated members led to it.'],
    ['breaking field-removed Query.a', 'It was deprecated in the old schema.'],
    ['breaking field-removed Query.b', undefined],
  ]);
});

test('in a subgraph, they may become inaccessible', async () => {
  const marked = `type Query @key(fields: "id") { id: ID a: Old @deprecated «→@inaccessible» b: Int «→@inaccessible» }
    type Old «→@inaccessible» { id: ID }`;
  const { findings } = await run(marked, { allowDeprecatedRemoval: true });
  expect(findings.filter(({ accepted }) => !accepted).map(brief)).toEqual([
    'breaking became-inaccessible Query.b',
  ]);
});

test('an allowed removal passes every gate, unless an operation still uses it', async () => {
  const marked = 'type Query { id: ID «a: Int @deprecated→» }';
  const allowed = { allowDeprecatedRemoval: true };
  expect((await run(marked, { ...allowed, failOn: 'dangerous' })).failed).toBe(false);
  expect((await run(marked, { ...allowed, documents: 'app.graphql' })).failed).toBe(true);
});

test('strict holds for the new schema only', async () => {
  expect((await run('type Query { a: Int «a: Int→» }', { strict: true })).failed).toBe(false);
  await expect(run('type Query { a: Int «→a: Int» }', { strict: true })).rejects.toThrow('--strict');
});
