import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, graphqlSync } from 'graphql';
import { describe, expect, test } from 'vitest';
import { cacheReplay } from '../../src/api/cache-replay.js';
import { gqlt } from '../support/cli.js';
import { folderWith, PROJECT_ROOT } from '../support/folder.js';
import { send, serverWith } from '../support/servers.js';

const SDL = `
  type Query { shop: Shop home: Address work: Address jar(id: ID!): Jar lid(id: ID!): Lid now: Int
    jars(shelf: String, offset: Int, limit: Int): [Jar!]! feed(first: Int, after: String): Feed things: [Thing!]! }
  type Mutation { fill(id: ID!): Jar }
  type Shop { name: String town: String address: Address }
  type Address { street: String city: String }
  interface Thing { id: ID! }
  type Jar implements Thing { id: ID! code: String size: Size label: String lid: Lid maker: Shop }
  type Lid implements Thing { id: ID! colour: String }
  type Feed { edges: [Edge!]! pageInfo: PageInfo } type Edge { cursor: String node: Jar }
  type PageInfo { endCursor: String hasNextPage: Boolean }
  enum Size { S M L }`;

const cacheWith = (options) => `
  import { InMemoryCache, makeVar } from '@apollo/client';
  import { offsetLimitPagination, relayStylePagination } from '@apollo/client/utilities';
  export const cache = new InMemoryCache({ possibleTypes: { Thing: ['Jar', 'Lid'] }, ${options} });`;
const fields = (type, text) => `typePolicies: { ${type}: { fields: { ${text} } } }`;

function replay(operations, files = {}, options = {}) {
  const cwd = folderWith({ 'schema.graphql': SDL, 'app.graphql': operations, ...files });
  const policies = Object.keys(files).find((name) => name.startsWith('cache.'));
  const runPolicies = policies !== undefined;
  return cacheReplay('app.graphql', {
    cwd,
    env: {},
    schema: 'schema.graphql',
    policies,
    runPolicies,
    ...options,
  });
}
const inShort = ({ findings }) =>
  findings.map(({ severity, code, coordinate = '' }) => `${severity} ${code} ${coordinate}`.trim());

const SHOP = 'query Name { shop { name } } query Town { shop { town } }';
const PAGES = 'query A { jars(offset: 0, limit: 2) { id } } query B { jars(offset: 2, limit: 5) { id } }';
const SHELVES = 'query A { jars(shelf: "top") { id } } query B { jars(shelf: "low") { id } }';
const APPEND = 'merge: (old = [], page) => [...old, ...page]';

describe('a fault', () => {
  test.each([
    [fields('Query', 'shop: { merge: (old, next) => next }'), SHOP, 'error field-overwritten Query.shop'],
    [
      fields('Query', 'shop: { merge: (old, next) => ({ ...old, ...next }) }'),
      'query A { shop { address { city } } } query B { shop { address { street } } }',
      'error field-overwritten Shop.address',
    ],
    [
      '',
      'query A { jar(id: 7) { id maker { name } } } mutation B($id: ID!) { fill(id: $id) { id maker { town } } }',
      'error field-overwritten Jar.maker',
    ],
    [fields('Query', 'shop: { merge() {} }'), '{ shop { name } }', 'error not-read-back Query.shop'],
    [fields('Query', "jars: { keyArgs: () => 'all' }"), SHELVES, 'error arguments-share-slot Query.jars'],
    [
      fields('Query', 'jars: { keyArgs: false, merge: (old, next) => old ?? next }'),
      SHELVES,
      'error arguments-share-slot Query.jars',
    ],
    [
      fields('Query', 'jars: { keyArgs: false, merge: (old, next) => next }'),
      PAGES,
      'error arguments-share-slot Query.jars',
    ],
    [
      fields('Query', 'jar: { keyArgs: false }'),
      'query A($id: ID!) { jar(id: $id) { id } }',
      'error arguments-share-slot Query.jar',
    ],
    [
      fields('Query', 'jars: { keyArgs: false }'),
      'query A($s: String) { jars(shelf: $s) { id } }',
      'warning argument-not-in-key Query.jars',
    ],
    [
      fields('Query', `jars: { keyArgs: false, ${APPEND} }`),
      SHELVES,
      'warning argument-not-in-key Query.jars',
    ],
    [fields('Query', `shop: { ${APPEND} }`), SHOP, 'error policy-threw Query.shop'],
    [
      fields('Query', 'shop: { merge: (old, next) => (old ? old.concat(next) : next) }'),
      '{ shop { name } }',
      'error policy-threw Query.shop',
    ],
    [
      'typePolicies: { Jar: { keyFields: (jar) => jar.lid.id } }',
      '{ jars { code } }',
      'error policy-threw Jar',
    ],
    [
      "typePolicies: { Lid: { keyFields: ['colour'] } }",
      'query A($all: Boolean!) { things { ... on Lid { colour @include(if: $all) } } }',
      'error policy-threw Lid',
    ],
    [
      'typePolicies: { Jar: { keyFields: [] } }',
      '{ feed { edges { node { id } } } }',
      'error objects-share-record Jar',
    ],
    [
      "dataIdFromObject: (o) => o.__typename + ':' + o.id",
      'query A { home { city } } query B { work { city } }',
      'error objects-share-record Address',
    ],
    [
      'dataIdFromObject: (o) => o.id',
      'query A { jar(id: 1) { id } } query B { lid(id: 1) { id } }',
      'error objects-share-record Lid',
      'error objects-share-record Jar',
    ],
    [
      'typePolicies: { Jar: { keyFields: (jar) => jar.id ?? jar.code } }',
      'query A { jars { id label } } query B { jars { code } }',
      'error two-identities Query.jars',
    ],
    [
      "possibleTypes: { Thing: ['Jar'] }",
      '{ things { ... on Thing { id } } }',
      'error fragment-dropped Thing',
    ],
    [
      fields('Jar', 'label: (text) => JSON.parse(text)'),
      '{ jars { id label } }',
      'warning policy-threw Jar.label',
    ],
    [fields('Query', 'shop: () => window.shop'), '{ shop { name } }', 'warning policy-threw Query.shop'],
  ])('under %s in %s', async (options, operations, ...expected) => {
    expect(inShort(await replay(operations, { 'cache.ts': cacheWith(options) }))).toEqual(expected);
  });
});

describe('no false alarm', () => {
  const JARS =
    'query A { jars { id code size label lid { id } } } query B { jar(id: 1) { id code size label lid { id } } }';
  test.each([
    ["typePolicies: { Jar: { keyFields: ['size'] } }", JARS],
    ["typePolicies: { Jar: { keyFields: ['lid', ['id']] } }", JARS],
    ["typePolicies: { Jar: { keyFields: (jar) => 'Jar:' + jar.code } }", JARS],
    [
      "typePolicies: { Jar: { keyFields: (jar) => 'Jar:' + jar.id.split('/')[3] } }",
      JARS,
      'warning objects-share-record Jar',
    ],
    ['typePolicies: { Shop: { keyFields: [] } }', `${SHOP} query C { jars { id maker { name } } }`],
    [
      'dataIdFromObject: (o) => o.id',
      'query A($id: ID!) { jar(id: $id) { id } things { id } } query B($id: ID!) { lid(id: $id) { id } }',
    ],
    [fields('Query', 'jars: offsetLimitPagination()'), PAGES],
    [
      fields('Query', `jars: { keyArgs: ['shelf'], ${APPEND} }`),
      `${PAGES} query C($o: Int, $s: String) { jars(offset: $o, shelf: $s) { id } }`,
    ],
    [
      fields('Query', 'feed: relayStylePagination()'),
      'query A($n: Int, $c: String) { feed(first: $n, after: $c) { edges { node { id } } pageInfo { endCursor } } }',
    ],
    [
      fields('Query', "jar: (_, { args, toReference }) => toReference({ __typename: 'Jar', id: args.id })"),
      JARS,
    ],
    [fields('Query', 'jars: (rows) => rows.toReversed().slice(0, 1)'), JARS],
    [fields('Jar', 'label: () => Math.random(), code: (code) => new Date(code.length)'), JARS],
    [fields('Jar', 'seen: () => makeVar(true)()'), '{ jars { id seen @client } }'],
    [
      '',
      'query A($after: String) { feed(after: $after) @connection(key: "feed") { edges { node { id } } } }',
    ],
  ])('under %s in %s', async (options, operations, ...expected) => {
    for (const seed of [0, 1]) {
      const result = await replay(operations, { 'cache.ts': cacheWith(options) }, { seed });
      expect(inShort(result)).toEqual(expected);
    }
  });
});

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
