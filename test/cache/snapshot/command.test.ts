import { expect, test } from 'vitest';
import { cacheCheck } from '../../../src/index.js';
import { gqlt } from '../../support/cli.js';
import { folderWith, readIn } from '../../support/folder.js';

const SNAPSHOT = JSON.stringify({
  ROOT_QUERY: { __typename: 'Query', name: 'Pot', size: 'big', cart: { __ref: 'Cart:1' } },
  'Cart:1': { __typename: 'Cart', id: '1' },
});

const project = (files = {}) =>
  folderWith({
    'schema.graphql': 'type Query { name: String size: Int }',
    'local.graphql': 'type Cart { id: ID! } extend type Query { cart: Cart }',
    'snapshot.json': SNAPSHOT,
    ...files,
  });

const run = (cwd, ...flags) => gqlt(['cache', 'check', 'snapshot.json', ...flags], { cwd });

test('a client schema accounts for local types and fields', async () => {
  const cwd = project();
  const coordinates = async (options) =>
    (await cacheCheck('snapshot.json', { cwd, ...options })).findings.map(({ coordinate }) => coordinate);
  expect(await coordinates({})).toEqual(['Query.size', 'Query.cart', 'Cart']);
  expect(await coordinates({ clientSchema: 'local.graphql' })).toEqual(['Query.size']);
});

test('a snapshot that PowerShell saved reads like a clean one', async () => {
  const cwd = project({ 'saved.json': Buffer.from(`\ufeff${SNAPSHOT}\r\n`, 'utf16le') });
  const { summary } = await cacheCheck('snapshot.json', { cwd });
  expect((await cacheCheck('saved.json', { cwd })).summary).toEqual(summary);
});

test('--prune writes the snapshot to -o, even in place, and the report to standard output', async () => {
  const cwd = project();
  const { status, stdout } = await run(cwd, '--prune', '-o', 'snapshot.json', '--format', 'json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).summary).toEqual({
    error: 2,
    warning: 1,
    records: 2,
    droppedRecords: 1,
    droppedFields: 2,
  });
  expect(readIn(cwd, 'snapshot.json')).toBe('{"ROOT_QUERY":{"__typename":"Query","name":"Pot"}}\n');
});

test('a schema that fails --strict puts no report into the file of --prune', async () => {
  const cwd = project({ 'schema.graphql': 'type Query { a: Int a: Int }' });
  const { status, stdout } = await run(cwd, '--strict', '--prune', '-o', 'snapshot.json');
  expect([status, readIn(cwd, 'snapshot.json')]).toEqual([1, SNAPSHOT]);
  expect(stdout).toContain('Nothing was written');
});

test.each([
  [['--prune'], '--prune needs a file'],
  [['-o', './snapshot.json'], 'would replace the snapshot'],
])('%j is refused', async (flags, message) => {
  const cwd = project();
  expect(await run(cwd, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readIn(cwd, 'snapshot.json')).toBe(SNAPSHOT);
});
