import { describe, expect, test } from 'vitest';
import { cacheLint } from '../../../src/api/cache-lint.js';
import { folderWith } from '../../support/folder.js';
import { errorsIn, lint, warningsIn } from './harness.js';

const sdl = `
  type Query { shop: Shop jars(shelf: Int, where: Where, offset: Int): [Jar!]! lids(skip: Int): [Lid!]!
    page(offset: Int): Page feed(after: String): Feed things: [Thing!]! }
  input Where { size: Size } enum Size { S L }
  type Shop { name: String } type Jar { id: ID! lid: Lid } type Lid { id: ID! } type Tin { size: Size }
  type Page { rows: [Jar!]! } type Feed { edges: [Edge!]! } type Edge { node: Lid } union Thing = Shop | Tin`;

describe('a faulty policy', () => {
  test.each([
    ["Jar: { keyFields: ['lid', ['uid']] }", '', 'warning key-names-nothing Jar'],
    ["Jar: { keyFields: ['code'], fields: { code: () => 1 } }", ''],
    ["Jar: { keyFields: ['code'] }", 'jars { code: id }'],
    [
      "Query: { fields: { jars: { keyArgs: ['where', ['colour']] } } }",
      '',
      'warning key-names-nothing Query.jars',
    ],
    [
      "Query: { fields: { jars: { keyArgs: ['$shelf'] } } }",
      'jars { id }',
      'warning key-names-nothing Query.jars',
    ],
    ["Query: { fields: { jars: { keyArgs: ['where', ['size'], '@connection', ['key']] } } }", 'jars { id }'],
    ['Lid: { keyFields: [] }', 'feed { edges { node { id } } }', 'error objects-share-record Lid'],
    ['Lid: { keyFields: [] }', 'jars { id lid { id } }'],
    ["Edge: { keyFields: [['node', ['id']]] }", 'feed { edges { node { id } } }'],
    ['Shop: { keyFields: [] }', 'things { ... on Shop { name } }', 'warning objects-share-record Shop'],
    [
      'Query: { fields: { page: offsetLimitPagination() } }',
      'page { rows { id } }',
      'error pagination-wrong-shape Query.page',
    ],
    ['Query: { fields: { page: offsetLimitPagination() } }', '', 'warning pagination-wrong-shape Query.page'],
    [
      'Query: { fields: { jars: relayStylePagination() } }',
      'jars { id }',
      'error pagination-wrong-shape Query.jars',
    ],
    [
      'Query: { fields: { page: relayStylePagination() } }',
      'page { rows { id } }',
      'warning pagination-wrong-shape Query.page',
    ],
    [
      'Query: { fields: { lids: offsetLimitPagination() } }',
      'lids { id }',
      'warning pagination-wrong-shape Query.lids',
    ],
    ['Query: { fields: { feed: relayStylePagination(), jars: offsetLimitPagination() } }', 'jars { id }'],
    ['Query: { keyFields: [] }', '', 'warning policy-never-runs Query'],
    ['Tin: { merge: true }', '', 'warning policy-never-runs Tin'],
    [
      'Page: { merge: true }, Query: { fields: { page: { merge: false } } }',
      '',
      'warning policy-never-runs Page',
    ],
    ['Where: { keyFields: false }', '', 'warning policy-never-runs Where'],
    ['Shop: { merge: true }, Lid: { merge: true }', ''],
  ])('%s with { %s }', async (policies, selection, ...rest) => {
    const operations = `query A { __typename ${selection} }`;
    const findings = await lint({ sdl, operations, options: `typePolicies: { ${policies} }` });
    const found = [
      ...errorsIn(findings).map((each) => `error ${each}`),
      ...warningsIn(findings).map((each) => `warning ${each}`),
    ];
    expect(found).toEqual(rest.filter((each) => typeof each === 'string'));
  });
});

const cacheWith = (options) =>
  `import { InMemoryCache } from '@apollo/client';\nnew InMemoryCache({\n${options}\n});`;
const CLASH = 'query A { shop { name } } query B { shop { __typename } }';

function check(files, options = {}) {
  const cwd = folderWith({ 'schema.graphql': sdl, 'src/a.graphql': '{ shop { name } }', ...files });
  return cacheLint('src', { cwd, env: {}, schema: 'schema.graphql', ...options });
}

test.each([
  'dataIdFromObject: (object) => object.uid',
  'addTypename: false',
  'typePolicies: { Jar: { keyFields: (jar) => jar.id } }',
  'typePolicies: { Query: { fields: { jars: { keyArgs: () => "all" } } } }',
  '...window.options',
])('%s is not judged, and the report says so', async (options) => {
  const { findings, projects } = await check({ 'cache.ts': cacheWith(options) }, { policies: 'cache.ts' });
  const help = expect.stringContaining('cache replay');
  expect(findings).toMatchObject([{ code: 'policy-not-read', file: 'cache.ts', line: 3, help }]);
  expect(projects[0].unchecked).toBe(1);
});

test('trusted functions are counted', async () => {
  const files = { 'cache.ts': cacheWith('typePolicies: { Shop: { merge: (a, b) => b } }') };
  expect(await check(files, { policies: 'cache.ts' })).toMatchObject({
    findings: [],
    summary: { trustedFunctions: 1 },
  });
});

test('an invalid document is named once', async () => {
  const { findings } = await check({ 'src/b.graphql': 'query B {\n  till\n  door }' });
  expect(findings).toMatchObject([{ code: 'document-not-checked', file: 'src/b.graphql', line: 2 }]);
});

test("a cache whose options were not named is a warning, and a test's cache is not", async () => {
  const text = cacheWith('typePolicies: {}');
  const others = { 'a.test.ts': text, 'b.ts': 'new InMemoryCache({ ttl: 1 })' };
  const { findings } = await check({ 'cache.ts': text, ...others });
  expect(findings).toMatchObject([{ code: 'policies-not-given', file: 'cache.ts' }]);
});

test.each([
  [['react-relay'], 'Relay'],
  [['urql'], 'urql'],
  [['urql', '@apollo/client'], undefined],
])('with the packages %s, the other client is %s', async (names, client) => {
  const dependencies = Object.fromEntries(names.map((name) => [name, '1']));
  const files = {
    'package.json': JSON.stringify({ dependencies }),
    'src/a.graphql': CLASH,
    'none.json': '{}',
  };
  const { failed, summary } = await check(files);
  expect([failed, summary.client]).toEqual([client === undefined, client]);
  expect((await check(files, { policies: 'none.json' })).failed).toBe(true);
});

test('sampling a wide interface is a warning', async () => {
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
  const { findings } = await check({
    'schema.graphql': `type Query { node(id: ID): Node } interface Node { id: ID! }
      ${times(500, (index) => `type T${index} implements Node { id: ID! }`)}`,
    'src/a.graphql': times(110, (index) => `query Q${index} { node(id: ${index}) { id } }`),
  });
  const message = expect.stringContaining('Only some of the 500 types of Node');
  expect(findings).toMatchObject([
    { code: 'types-sampled', severity: 'warning', coordinate: 'Query.node', message },
  ]);
});
