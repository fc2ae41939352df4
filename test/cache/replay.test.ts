import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, graphqlSync } from 'graphql';
import { describe, expect, test } from 'vitest';
import { gqlt } from '../support/cli.js';
import { folderWith, PROJECT_ROOT } from '../support/folder.js';
import { send, serverWith } from '../support/servers.js';
import { cacheWith, fields, inShort, replay, SDL, SHOP } from './replay-support.js';

test('a finding has both places and the shortest order, and is the same each time', async () => {
  const operations = 'query Name { shop { name } }\nquery Now { now }\nquery Town { shop { town } }';
  const result = await replay(operations);
  const related = [{ line: 1 }];
  expect(result.findings).toMatchObject([
    { line: 3, related, order: ['Name', 'Town'], operations: ['Name', 'Town'] },
  ]);
  expect(await replay(operations)).toEqual(result);
});

test('a loss that takes three operations is cut down to those', async () => {
  const keepsTwo =
    'shop: { merge: (old = {}, next) => (Object.keys(old).length > 2 ? next : { ...old, ...next }) }';
  const operations = `query Now { now } ${SHOP} query Jars { jars { id } } query Street { shop { address { street } } }`;
  const { findings } = await replay(operations, { 'cache.ts': cacheWith(fields('Query', keepsTwo)) });
  expect(findings).toMatchObject([{ coordinate: 'Query.shop', order: ['Name', 'Town', 'Street'] }]);
});

test('without --run-policies no code runs, and what is left out is a warning and no error', async () => {
  const text = `${cacheWith(fields('Query', 'shop: { merge: (a, b) => ({ ...a, ...b }) }'))} throw new Error('ran');`;
  const operations = `${SHOP} query A { home { city } } query B { home { street } }`;
  const result = await replay(operations, { 'cache.ts': text }, { runPolicies: false });
  expect(inShort(result)).toEqual([
    'error field-overwritten Query.home',
    'warning policy-not-run Query.shop',
  ]);
  await expect(replay(SHOP, { 'cache.ts': text })).rejects.toThrow('cache.ts failed to run: ran');
});

test.each([
  ['cache.mjs', 'export const typePolicies = { Shop: { merge: (a, b) => ({ ...a, ...b }) } };'],
  ['cache.cjs', 'module.exports = { typePolicies: { Shop: { merge: (a, b) => ({ ...a, ...b }) } } };'],
  ['cache.js', 'export default { Shop: { merge: (a, b) => ({ ...a, ...b }) } };'],
  ['cache.json', '{ "Shop": { "merge": true } }'],
  [
    'cache.ts',
    `import { ApolloClient, HttpLink, InMemoryCache, gql } from '@apollo/client';
    import { setContext } from '@apollo/client/link/context';
    console.log(gql\`{ now }\`);
    export function createClient() {
      const cache = new InMemoryCache();
      cache.policies.addTypePolicies({ Shop: { merge: true } });
      return new ApolloClient({ cache, link: setContext(() => ({})).concat(new HttpLink({ uri: window.api })) });
    }`,
  ],
])('the policies in %s are run', async (name, text) => {
  expect((await replay(SHOP, { [name]: text })).findings).toEqual([]);
});

test("the policies run with the project's own Apollo Client 3", async () => {
  const text = cacheWith(fields('Query', 'shop: { merge: (a, b) => b }, jars: offsetLimitPagination()'));
  const cwd = folderWith({
    'schema.graphql': SDL,
    'app.graphql': `${SHOP} query C { jars(offset: 2) { id } }`,
    'cache.ts': text,
    'node_modules/@apollo/.keep': '',
  });
  symlinkSync(join(PROJECT_ROOT, 'node_modules/apollo-client-3'), join(cwd, 'node_modules/@apollo/client'));
  const args = 'cache replay app.graphql -s schema.graphql --policies cache.ts --run-policies --verbose';
  const { status, stdout, stderr } = await gqlt(args.split(' '), { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining('Using @apollo/client 3.')]);
  expect(stdout).toMatch(/Town overwrites Query\.shop[\s\S]*1 error in 3 operations/);
});

test('given variables prove a loss, and wrong ones are refused', async () => {
  const operations =
    'query A($s: String) { jars(shelf: $s) { id } } query B($s: String) { jars(shelf: $s) { id } }';
  const files = { 'cache.ts': cacheWith(fields('Query', 'jars: { keyArgs: false }')) };
  const run = (variables) => replay(operations, files, { variables });
  expect(inShort(await run({ s: 'top' }))).toEqual([]);
  expect(inShort(await run({ s: 'top', B: { s: 'low' } }))).toEqual([
    'error arguments-share-slot Query.jars',
  ]);
  await expect(run({ shelf: 'top' })).rejects.toThrow('no variable or operation');
  await expect(run({ B: { s: 1 } })).rejects.toThrow('does not fit B');
});

test('what cannot be replayed is named', async () => {
  const levels = Array.from(
    { length: 30 },
    (_, n) => `fragment F${n} on Box { a { ...F${n + 1} } b { ...F${n + 1} } }`,
  );
  const operations = `query Wrong { none } query Huge { box { ...F0 } } ${levels.join(' ')} fragment F30 on Box { n }`;
  const result = await replay(operations, {
    'schema.graphql': 'type Query { box: Box } type Box { a: Box b: Box n: Int }',
  });
  expect([inShort(result), result.summary.operations]).toEqual([
    ['warning document-not-checked', 'warning not-replayed'],
    0,
  ]);
});

describe('with an endpoint', () => {
  async function server() {
    let now = 0;
    const rootValue = {
      now: () => (now += 1),
      shop: { name: 'Jars & Co', town: 'Ely' },
      jars: [
        { id: 1, label: 'Jam' },
        { id: 1, label: 'Honey' },
      ],
      jar: ({ id }) => (id === '7' ? { id, maker: { name: 'Ann' } } : new Error('No such jar')),
      fill: ({ id }) => ({ id, maker: { town: 'Ely' } }),
    };
    const schema = buildSchema(SDL);
    return serverWith(({ body }, response) => {
      const { query: source, variables: variableValues } = JSON.parse(body);
      send(response, 200, graphqlSync({ schema, source, rootValue, variableValues }));
    });
  }
  const JAR =
    'query Jar($id: ID!) { jar(id: $id) { id maker { name } } } mutation Fill($id: ID!) { fill(id: $id) { id maker { town } } }';

  test('real losses are found, and data that changes on the server is none', async () => {
    const { url, requests } = await server();
    const result = await replay(
      `${SHOP} query A { now } query B { now } query C { jars { id label } }`,
      {},
      { endpoint: url },
    );
    expect(inShort(result)).toEqual(['error field-overwritten Query.shop', 'error objects-share-record Jar']);
    expect(requests).toHaveLength(5);
  });

  test('a mutation is sent only if it is named', async () => {
    const { url, requests } = await server();
    const options = { endpoint: url, variables: { id: 7 } };
    expect(inShort(await replay(JAR, {}, options))).toEqual(['warning not-replayed']);
    expect(requests.map(({ query }) => query.split(' ')[0])).toEqual(['query']);
    expect(inShort(await replay(JAR, {}, { ...options, operations: ['Fill'] }))).toEqual([
      'error field-overwritten Jar.maker',
    ]);
    await expect(replay(JAR, {}, { ...options, operations: ['Fil'] })).rejects.toThrow(
      'no operation named Fil',
    );
    expect(requests).toHaveLength(3);
  });

  test('an answer with errors is a warning, and nothing but such answers is an error', async () => {
    const { url } = await server();
    const { findings } = await replay(`${JAR} query A { now }`, {}, { endpoint: url });
    expect(findings[0]).toMatchObject({
      code: 'not-replayed',
      message: expect.stringContaining('No such jar'),
    });
    await expect(replay(JAR, {}, { endpoint: url })).rejects.toThrow('Nothing could be replayed');
  });
});
