import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { coverage, diff, validate } from '../../src/index.js';
import { forEachLine } from '../../src/load/documents/log-lines.js';
import { gqlt } from '../support/cli.js';
import { folderWith, repositoryWith } from '../support/folder.js';
import { failureOf } from '../support/load.js';
import { seededRandom, seeds } from '../support/random.js';

const SCHEMAS = {
  'schema.graphql': 'type Query { id: ID heat: Int name(short: Boolean): String! }',
  'removed.graphql': 'type Query { id: ID name(short: Boolean): String! }',
  'nullable.graphql': 'type Query { id: ID heat: Int name(short: Boolean): String }',
};

const linesOf = (...requests) =>
  requests.map((each) => `${typeof each === 'string' ? each : JSON.stringify(each)}\n`).join('');
const folderOf = (log) => folderWith({ ...SCHEMAS, 'log.jsonl': log });
const against = (next, cwd, options = {}) =>
  diff('schema.graphql', `${next}.graphql`, { cwd, documents: 'log.jsonl', ...options });

const LOG = linesOf(
  { query: '{ id }', count: 100 },
  { query: 'query Hot { heat again: heat }', variables: { password: 'secret' } },
  { query: '{ ...F } fragment F on Query { heat }', count: '30' },
  [{ query: 'query Hot { heat again: heat }', count: 4 }, { query: '{ ...F } fragment F on Query { id }' }],
);

test('a hit has the requests that it would have broken, and each request counts once', async () => {
  const result = await against('removed', folderOf(LOG));
  expect(result.findings.map(({ code, line, requests }) => [code, line, requests])).toEqual([
    ['field-removed', 1, 35],
    ['hit-validation', 2, 5],
    ['hit-validation', 2, 5],
    ['hit-validation', 3, 30],
  ]);
  expect(result.summary).toMatchObject({ operations: 4, requests: 136, requestsHit: 35 });
  expect(JSON.stringify(result)).not.toContain('secret');
});

test('a text that stops validating breaks all its requests, and a changed response only those that select it', async () => {
  const query = 'query A { heat name } query B { id }';
  const cwd = folderOf(
    linesOf({ query, operationName: 'A', count: 2 }, { query, operationName: 'B', count: 7 }),
  );
  expect((await against('removed', cwd)).summary.requestsHit).toBe(9);
  expect((await against('nullable', cwd)).summary.requestsHit).toBe(2);
});

test('coverage has the requests of each field, beside documents that have none', async () => {
  const cwd = folderWith({ ...SCHEMAS, 'logs/a.ndjson': LOG, 'app.graphql': '{ name }' });
  const { types } = await coverage(['logs', 'app.graphql'], { cwd });
  expect(types[0].fields).toMatchObject([
    { name: 'id', requests: 101 },
    { name: 'heat', requests: 35 },
    { name: 'name', used: true, requests: 0 },
  ]);
});

test('requests are counted beside an app whose client rewrites its documents', async () => {
  const app = "import { graphql } from 'react-relay';\ngraphql`query AppQuery { heat }`;";
  const cwd = folderWith({ ...SCHEMAS, 'log.jsonl': LOG, 'app.ts': app });
  const { types } = await coverage(['log.jsonl', 'app.ts'], { cwd });
  expect(types[0].fields[1]).toMatchObject({ name: 'heat', requests: 35 });
  expect((await against('removed', cwd, { documents: '{app.ts,*.jsonl}' })).summary.requestsHit).toBe(35);
});

test("a request's fragments are its own", async () => {
  const cwd = folderWith({ ...SCHEMAS, 'log.jsonl': LOG, 'app.graphql': '{ ...F }' });
  const { findings } = await validate(['log.jsonl', 'app.graphql'], { cwd });
  expect(findings).toMatchObject([{ code: 'unknown-fragment', file: 'app.graphql' }]);
});

test.each([
  ['cut off', '{"query": "{\\nheat'],
  ['under another key', '{"document": "{ heat }"}'],
  ['a syntax error', '{"query": "{ heat"}'],
  ['nested too deep', JSON.stringify({ query: '{ heat '.repeat(500) })],
])('a line that is %s is unchecked, and may be hit', async (_title, line) => {
  const cwd = folderOf(linesOf({ query: '{ id }' }, line));
  expect((await against('removed', cwd)).findings.slice(1)).toMatchObject([
    { code: 'hit-possible', line: 2 },
    { code: 'unread-request', severity: 'warning', file: 'log.jsonl', line: 2 },
  ]);
  expect(await against('nullable', cwd)).toMatchObject({ failed: false, projects: [{ unchecked: 1 }] });
});

test.each([
  { query: '{ heat }', count: -1 },
  { query: '{ heat ...Gone }' },
  { query: '{ ...F } fragment F on Query { heat ...F }' },
])('%j is checked as far as it can be', async (request) => {
  const { findings } = await against('removed', folderOf(linesOf(request)));
  expect(findings.map(({ code }) => code)).toEqual(['field-removed', 'hit-validation', 'unread-request']);
});

test('many unreadable lines are all counted and searched, and few are listed', async () => {
  const cwd = folderOf(linesOf({ query: '{ id }' }, ...Array(500).fill('{"id": "a1"}'), 'oops { heat }'));
  const { findings, projects, failed } = await against('removed', cwd);
  expect([failed, projects[0].unchecked]).toEqual([true, 501]);
  expect(findings.filter(({ severity }) => severity === 'warning')).toHaveLength(21);
});

test('the size limit holds for a line and not for the log, on disk and in git', async () => {
  const env = { GQLT_MAX_FILE_MB: '0.001' };
  const long = linesOf({ query: '{ id }' }, { query: `{ heat ${'id '.repeat(500)} }` });
  const cwd = repositoryWith({ ...SCHEMAS, 'log.jsonl': LOG.repeat(1000), 'long.jsonl': long });
  for (const documents of ['log.jsonl', 'git:main:log.jsonl']) {
    expect((await against('removed', cwd, { env, documents })).summary.requestsHit).toBe(35_000);
  }
  const { findings } = await failureOf(against('removed', cwd, { env, documents: 'long.jsonl' }));
  expect(findings).toMatchObject([{ code: 'unread-request', line: 2 }]);
});

test('lines are the same however the file is saved and wherever it is cut', async () => {
  const lines = ['é𝄞 a', '', 'b', 'x'.repeat(30), 'c'];
  for (const seed of seeds(200)) {
    const random = seededRandom(seed);
    const text = random.pick(['', '\ufeff']) + ['a', ...lines].join(random.pick(['\n', '\r\n', '\r']));
    const wide = Buffer.from(text, 'utf16le');
    const bytes = random.pick([Buffer.from(text), wide, Buffer.from(wide).swap16()]);
    async function* chunks() {
      for (let start = 0, size = 0; start < bytes.length; start += size) {
        size = random.pick([1, 2, 3, 7]);
        yield bytes.subarray(start, start + size);
      }
    }
    const read = [];
    await forEachLine(chunks(), 20, (line) => read.push(line));
    expect(read, `seed ${seed}`).toEqual(['a', 'é𝄞 a', '', 'b', undefined, 'c']);
  }
});

test('a million lines are read in a heap far smaller than the log', async () => {
  const cwd = folderWith(SCHEMAS);
  const requests = Array.from({ length: 1000 }, (_, index) => ({
    query: `query Q${index % 100} { ${index % 2 ? 'heat' : 'id'} }`,
    variables: { note: 'a'.repeat(40) },
  }));
  const block = linesOf(...requests);
  const log = openSync(join(cwd, 'log.jsonl'), 'w');
  for (let written = 0; written < 1000; written += 1) writeSync(log, block);
  closeSync(log);

  const args = ['diff', 'schema.graphql', 'removed.graphql', '--documents', 'log.jsonl', '--quiet'];
  const { stdout } = await gqlt(args, { cwd, env: { NODE_OPTIONS: '--max-old-space-size=32' } });
  expect(stdout).toContain(
    '50 of 100 operations hit, in 50 places. 500000 of 1000000 requests would have broken.',
  );
}, 120_000);
