import { expect, test } from 'vitest';
import { CONFLICT, DIFF, findingsSaying, REMOVED, report, TRICKY_TEXTS } from './samples.js';

/** Splits a line as the Actions runner does: at the first `::` after the name, then at commas. */
function readCommand(line) {
  const [, name, properties, message] = /^\s*::(\w+) (.*?)::(.*)$/.exec(line);
  const pairs = properties.split(',').map((pair) => pair.split(/=(.*)/, 2).map(decodeURIComponent));
  return { name, ...Object.fromEntries(pairs), message: decodeURIComponent(message) };
}

async function annotations(findings, options = {}) {
  const lines = (await report('github', findings, options)).split(/[\r\n]/);
  return lines.filter((line) => /^\s*::/.test(line)).map(readCommand);
}

test('annotates the gravest first, and safe changes only with --verbose', async () => {
  const found = await annotations(DIFF);
  expect(found.map(({ name, file, line, col }) => [name, file, line, col])).toEqual([
    ['error', 'old.graphql', '12', '3'],
    ['error', 'src/profile.graphql', '2', '8'],
    ['warning', 'new.graphql', '30', '3'],
    ['notice', undefined, undefined, undefined],
  ]);
  expect(found[0].title).toBe('gqlt diff: field-removed (breaking)');
  expect(found[0].message).toContain('me {\n');
  expect(await annotations(DIFF, { verbose: true })).toHaveLength(DIFF.length);
});

test('an annotation has columns only if it is on one line', async () => {
  const [short, long] = await annotations([CONFLICT, { ...CONFLICT, endLine: 6 }]);
  expect(short).toMatchObject({ line: '4', col: '6', endColumn: '9' });
  expect([long.line, long.endLine, long.col, long.endColumn]).toEqual(['4', '6', undefined, undefined]);
});

test('a line of an older revision is named, and not marked in the checked-out file', async () => {
  const [found] = await annotations([{ ...REMOVED, revision: 'main' }]);
  expect(found).not.toHaveProperty('line');
  expect(found.message).toContain('git:main:old.graphql:12:3');
});

test('a path with commas, colons and percent signs reads back the same', async () => {
  const file = 'a,line=9::b%0A.graphql';
  expect(await annotations([{ ...CONFLICT, file }])).toMatchObject([{ file, line: '4' }]);
});

test.each(TRICKY_TEXTS)('%j starts no command of its own', async (text) => {
  const found = await annotations(findingsSaying(text), { conclusion: `::error a::${text}` });
  expect(found.map(({ name }) => name)).toEqual(['error', 'error', 'notice']);
});
