import { statSync, symlinkSync, utimesSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parse, print } from 'graphql';
import { describe, expect, test } from 'vitest';
import { cacheCheck } from '../../src/api/cache-check.js';
import { gqlt } from '../support/cli.js';
import { folderWith, PROJECT_ROOT, readIn, writeFiles } from '../support/folder.js';
import { send, serverWith } from '../support/servers.js';
import { library } from './run-support.js';
import { APOLLOS } from './snapshot/harness.js';

const BOOK = 'query Book { book(id: 1) { id title } }';
const STEPS = [
  BOOK,
  BOOK,
  'query Less { book(id: 1) { id } }',
  'query More { book(id: 1) { id isbn } }',
  'mutation Rename { rename(id: 1, title: "Dune") { id title } }',
  BOOK,
  'query Other { book(id: 2) { id title } }',
];

/** Runs a step as an app would, and waits until Apollo Client has nothing more in flight. */
async function askApollo(client, text, fetchPolicy) {
  const query = parse(text);
  if (text.startsWith('mutation'))
    return client.mutate({ mutation: query, ...(fetchPolicy === 'no-cache' && { fetchPolicy }) });
  if (fetchPolicy !== 'cache-and-network') return client.query({ query, fetchPolicy });
  const subscription = await new Promise((resolve) => {
    const watch = client
      .watchQuery({ query, fetchPolicy })
      .subscribe(({ loading }) => loading || resolve(watch));
  });
  return subscription.unsubscribe();
}

describe.each(['apollo-client-3', '@apollo/client'])('beside %s', (name) => {
  const { ApolloClient, HttpLink, InMemoryCache } = createRequire(import.meta.url)(`${name}/core`);

  test.each(['cache-first', 'network-only', 'cache-and-network', 'no-cache', 'cache-only'])(
    '%s makes the same requests',
    async (policy) => {
      const [ours, theirs] = [await library(), await library()];
      const client = new ApolloClient({
        cache: new InMemoryCache(),
        link: new HttpLink({ uri: theirs.url }),
      });
      const sentTo = ({ requests }) => requests.map(({ query }) => print(parse(query)));
      // The first step fills the cache, and the last shows what the policy has left in it.
      const plan = [
        [BOOK, 'cache-first'],
        ...STEPS.map((text) => [text, policy]),
        [STEPS.at(-1), 'cache-first'],
      ];
      for (const [text, fetchPolicy] of plan) {
        await askApollo(client, text, fetchPolicy);
        await ours.ask(text, { fetchPolicy }).catch((error) => expect(error.name).toBe('CheckFailure'));
        expect(sentTo(ours), `${fetchPolicy} ${text}`).toEqual(sentTo(theirs));
      }
      expect(ours.requests.length).toBeGreaterThan(2);
    },
  );
});

test('a mutation updates the record, and its arguments are not stored', async () => {
  const { ask, cwd } = await library();
  await ask(BOOK);
  await ask('mutation { rename(id: 1, title: "Dune") { id title } }', { fetchPolicy: 'cache-only' });
  const book = { id: '1', title: 'Dune' };
  expect(await ask(BOOK)).toEqual([{ data: { book }, fromCache: true }]);
  expect(readIn(cwd, 'cache.json')).not.toContain('rename');
});

test('the command says where each answer came from, and a miss names its field', async () => {
  const { url, cwd } = await library();
  const ask = (document, ...flags) =>
    gqlt(['run', document, '--endpoint', url, '--cache', 'cache.json', ...flags], { cwd });
  const first = await ask(BOOK);
  expect(first).toMatchObject({ status: 0, stderr: 'From the network.\n' });
  expect(await ask(BOOK, '--fetch-policy', 'cache-and-network')).toMatchObject({
    stdout: first.stdout.repeat(2),
    stderr: 'From the cache.\nFrom the network.\n',
  });
  const miss = await ask('{ book(id: 1) { id isbn } }', '--fetch-policy', 'cache-only');
  expect(miss).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('no `isbn` of Book') });
});

test('the file is private, holds no secret, and is read by Apollo and by cache check', async () => {
  const { ask, cwd, stored, url } = await library({ 'cache.json': '' });
  await ask(BOOK, { token: 'open-sesame', endpoint: `${url}?key=hidden-key` });
  expect(readIn(cwd, 'cache.json')).not.toMatch(/open-sesame|hidden-key/);
  expect(statSync(join(cwd, 'cache.json')).mode & 0o777).toBe(0o600);
  for (const [, { InMemoryCache }] of APOLLOS) {
    const cache = new InMemoryCache().restore(stored());
    expect(cache.readQuery({ query: parse(BOOK) }).book.title).toBe('Book 1');
  }
  expect((await cacheCheck('cache.json', { cwd, schema: 'library.graphql' })).findings).toEqual([]);
});

test("another user's or endpoint's file is refused, and left alone", async () => {
  const { ask, cwd, url, requests } = await library();
  await ask(BOOK, { token: 'one' });
  const before = readIn(cwd, 'cache.json');
  await expect(ask(BOOK, { token: 'two' })).rejects.toThrow('other credentials');
  await expect(ask(BOOK)).rejects.toThrow('other credentials');
  await expect(ask(BOOK, { token: 'one', headers: { 'x-tenant': 'b' } })).rejects.toThrow(
    'other credentials',
  );
  await expect(ask(BOOK, { token: 'one', endpoint: `${url}2` })).rejects.toThrow('another endpoint');
  expect([readIn(cwd, 'cache.json'), requests.length]).toEqual([before, 1]);
});

test.each([
  ['{"ROOT_QUERY": {', 'cut off'],
  ['{"name": "my-app"}', 'not a snapshot'],
  ['{"ROOT_QUERY": {}}', 'does not say which endpoint'],
  ['{"__META": {"extraRootIds": [], "gqlt": {"version": 2}}}', 'a later gqlt'],
  ['{"__META": {"extraRootIds": [], "gqlt": {"version": 1}}}', 'damaged'],
])('the file %s is an error, and nothing is sent', async (text, words) => {
  const { ask, cwd, requests } = await library({ 'cache.json': text });
  await expect(ask(BOOK)).rejects.toThrow(words);
  expect([readIn(cwd, 'cache.json'), requests]).toEqual([text, []]);
});

test('a response with errors is not stored', async () => {
  const { ask, stored } = await library();
  await ask(BOOK);
  const before = stored();
  const [response] = await ask('{ broken book(id: 2) { id } }');
  expect(response).toMatchObject({ data: { broken: null }, errors: [{ message: 'Out of order' }] });
  expect(stored()).toEqual(before);
});

test('runs at once keep all their records, even past an abandoned lock', async () => {
  const { url, cwd, stored } = await library({ 'cache.json.lock': '' });
  utimesSync(join(cwd, 'cache.json.lock'), 0, 0);
  const documents = ['{ book(id: 1) { id } }', '{ book(id: 2) { id } }', '{ books { id } }'];
  const runs = documents.map((text) =>
    gqlt(['run', text, '--endpoint', url, '--cache', 'cache.json'], { cwd }),
  );
  expect((await Promise.all(runs)).map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(Object.keys(stored().ROOT_QUERY)).toHaveLength(4);
});

test('a fragment on an interface takes possibleTypes from the schema, which is fetched only once', async () => {
  const query = '{ items { ... on Item { title } } }';
  const data = { items: [{ title: 'Book 1' }, { title: 'Film 1' }] };
  const named = await library();
  await named.ask(query, { schema: 'library.graphql' });
  expect([await named.ask(query), named.requests.length]).toEqual([[{ data, fromCache: true }], 1]);

  const { ask, requests } = await library();
  await ask('{ items { __typename } book(id: 1) { ... on Book { id } } }');
  expect(requests).toHaveLength(1);
  await expect(ask(query, { fetchPolicy: 'cache-only' })).rejects.toThrow('needs the schema');
  expect(await ask(query)).toEqual([{ data, fromCache: false }]);
  const count = requests.length;
  expect([await ask(query), requests.length]).toEqual([[{ data, fromCache: true }], count]);
});

test('policies and @connection decide the keys, and pages are joined', async () => {
  const { ask, stored, requests } = await library({
    'cache.ts': `import { offsetLimitPagination } from '@apollo/client/utilities';
      export const typePolicies = { Book: { keyFields: ['isbn'] }, Query: { fields: { books: offsetLimitPagination() } } };`,
  });
  const options = { policies: 'cache.ts', fetchPolicy: 'network-only' };
  await ask('{ books(offset: 0) { isbn } book(id: 1) @connection(key: "first") { isbn } }', options);
  const [{ data }] = await ask('{ books(offset: 1) { isbn } }', options);
  expect(data.books).toEqual([{ isbn: 'isbn-1' }, { isbn: 'isbn-2' }]);
  expect(stored().ROOT_QUERY['book:first']).toEqual({ __ref: 'Book:{"isbn":"isbn-1"}' });
  expect(requests[0].query).not.toContain('@connection');
  await expect(ask(BOOK, options)).rejects.toThrow("Missing field 'isbn'");
});

test('long numbers keep their digits, in data, ids and variables', async () => {
  const { url } = await serverWith(({ body }, response) => {
    const [id] = /\d{16}/.exec(body);
    const text = `{"data":{"row":{"__typename":"Row","id":${id},"rate":1.0}}}`;
    send(response, 200, text, { 'content-type': 'application/json' });
  });
  const cwd = folderWith();
  const query = 'query ($id: Long) { row(id: $id) { id rate } }';
  const ask = (id) =>
    gqlt(['run', query, '--var', `id=${id}`, '--endpoint', url, '--cache', 'c.json'], { cwd });
  await ask('9007199254740993');
  expect((await ask('9007199254740992')).stderr).toContain('network');
  const { stdout, stderr } = await ask('9007199254740993');
  expect([stderr, stdout]).toEqual(['From the cache.\n', expect.stringContaining('"id": 9007199254740993,')]);
});

test("the project's own Apollo is used, and one that does not load is a warning", async () => {
  const { ask, cwd } = await library({ 'node_modules/@apollo/.keep': '' });
  symlinkSync(join(PROJECT_ROOT, 'node_modules/apollo-client-3'), join(cwd, 'node_modules/@apollo/client'));
  await ask('query ($offset: Int) { books(offset: $offset) { id } }');
  // Version 4 would call this slot `books`.
  expect(readIn(cwd, 'cache.json')).toContain('"books({})"');

  const broken = await library();
  writeFiles(broken.cwd, { 'node_modules/@apollo/client/package.json': '{"version": "4.0.0"}' });
  const warnings = [];
  await broken.ask(BOOK, { onWarning: ({ code }) => warnings.push(code) });
  expect(warnings).toEqual(['apollo-not-loaded']);
});

test('a fetch policy without a cache is refused', async () => {
  const { ask } = await library();
  await expect(ask(BOOK, { cache: undefined, fetchPolicy: 'no-cache' })).rejects.toThrow('needs a cache');
});

test('with --run-policies, a read function answers from the cache', async () => {
  const { ask } = await library({
    'cache.js': `export const typePolicies = { Query: { fields: {
      book: (_, { args, toReference }) => toReference({ __typename: 'Book', id: String(args.id) }) } } };`,
  });
  const options = { policies: 'cache.js', runPolicies: true };
  await ask('{ books { id title } }', options);
  expect(await ask(BOOK, options)).toMatchObject([{ fromCache: true, data: { book: { title: 'Book 1' } } }]);
});
