import { expect, test } from 'vitest';
import { diff } from '../../src/api/diff.js';
import { folderWith, readIn, writeFiles } from '../support/folder.js';
import { failureOf } from '../support/load.js';

const SCHEMAS = {
  'old.graphql': 'type Query { a: Int! b: Int c: Int }',
  'new.graphql': 'type Query { a: Int c: Int }',
};
const REMOVAL = { code: 'field-removed', coordinate: 'Query.b', reason: 'Never used {"or" [so]}.' };
const WEAKENING = { code: 'field-became-nullable', coordinate: 'Query.a', detail: 'Int! -> Int' };

const fileOf = (...accepted) => JSON.stringify({ version: 1, check: 'diff', accepted }, null, 2);
const run = (cwd, options = {}) => diff('old.graphql', 'new.graphql', { cwd, accept: 'ok.json', ...options });

test('an accepted change is shown with its reason, and only the others fail', async () => {
  const cwd = folderWith({ ...SCHEMAS, 'ok.json': fileOf(REMOVAL) });
  const { findings, failed } = await run(cwd);
  expect(findings.map(({ accepted }) => accepted?.reason)).toEqual([undefined, REMOVAL.reason]);
  expect(failed).toBe(true);
});

test('an update keeps reasons, drops stale entries and asks for the new reasons', async () => {
  const cwd = folderWith({ ...SCHEMAS, 'ok.json': fileOf({ ...REMOVAL, coordinate: 'Query.z' }, REMOVAL) });
  const { findings, failed } = await run(cwd, { updateAccepted: true });
  expect(readIn(cwd, 'ok.json')).toBe(`${fileOf({ ...WEAKENING, reason: '' }, REMOVAL)}\n`);
  expect(findings.at(-1)).toMatchObject({ code: 'accepted-without-reason', file: 'ok.json', line: 5 });
  expect(failed).toBe(false);
});

test('an entry outlasts moved lines, but not another change at its coordinate', async () => {
  const cwd = folderWith({ ...SCHEMAS, 'ok.json': fileOf(REMOVAL, { ...WEAKENING, reason: 'Agreed.' }) });
  writeFiles(cwd, { 'new.graphql': '\n\ntype Query {\n  c: Int\n  a: Int\n}' });
  expect((await run(cwd)).failed).toBe(false);

  writeFiles(cwd, { 'new.graphql': 'type Query { a: String c: Int }' });
  const { findings, failed } = await run(cwd);
  expect(findings.at(-1)).toMatchObject({ code: 'accepted-entry-unused', severity: 'warning', line: 10 });
  expect(failed).toBe(true);
});

test('hits are accepted with their change, and an update lists only the changes that hit', async () => {
  const cwd = folderWith({ ...SCHEMAS, 'app.graphql': '{ b c }' });
  const { findings, failed } = await run(cwd, { documents: 'app.graphql', updateAccepted: true });
  expect(JSON.parse(readIn(cwd, 'ok.json')).accepted).toEqual([{ ...REMOVAL, reason: '' }]);
  expect(findings.find(({ severity }) => severity === 'error').accepted).toBeDefined();
  expect(failed).toBe(false);
});

test.each([
  ['{"version": 2, "accepted": []}', 'has format version 2'],
  ['{"name": "app"}', 'is no accept file'],
  ['{"version": 1, "check": "cache lint", "accepted": []}', 'is for `gqlt cache lint`'],
  [fileOf({ code: 'field-removed', coordinate: 'Query.b' }), 'has no string "reason"'],
  [fileOf({ ...REMOVAL, line: 3 }), 'has the unknown key "line"'],
  ['{"version": 1, "accepted": [', 'is cut off'],
])('a bad file is refused and left as it is: %#', async (text, message) => {
  const cwd = folderWith({ ...SCHEMAS, 'ok.json': text });
  expect((await failureOf(run(cwd, { updateAccepted: true }))).message).toContain(message);
  expect(readIn(cwd, 'ok.json')).toBe(text);
});

test('a missing file is an error, and so is an update of none', async () => {
  const cwd = folderWith(SCHEMAS);
  await expect(run(cwd)).rejects.toThrow('There is no accept file ok.json.');
  await expect(run(cwd, { accept: undefined, updateAccepted: true })).rejects.toThrow('needs the file');
});
