import { parse } from 'graphql';
import { expect, test } from 'vitest';
import { APOLLOS, check, codesOf, readText, store } from './harness.js';

const TYPES = `
  scalar JSON
  enum Role { ADMIN }
  interface Node { id: ID }
  type Pot implements Node { id: ID size: Int }
  type Bed { id: ID }
  union Place = Bed`;

const POT = { __typename: 'Pot', size: 1 };

function codesFor(type, value, key = 'f') {
  const sdl = `type Query { f${type} } ${TYPES}`;
  return codesOf(check(sdl, { ROOT_QUERY: { __typename: 'Query', [key]: value }, 'Pot:1': POT }));
}

test.each([
  ['Float', 2],
  ['[Int]', [1, null]],
  ['[[Role!]!]!', [['ADMIN'], []]],
  ['JSON!', [{ __typename: 'Grid' }, null]],
  ['Node', { __ref: 'Pot:1' }],
  ['Node', POT],
  ['Pot', { size: 1 }],
  ['[Pot!]!', [{ __ref: 'Pot:evicted' }]],
  ['Query', { __ref: 'ROOT_QUERY' }],
])('%s takes %j', (type, value) => {
  expect(codesFor(`: ${type}`, value)).toEqual([]);
});

test.each([
  ['Int', 1.5],
  ['Int', '1'],
  ['ID', 1],
  ['Boolean', 'true'],
  ['String', ['a']],
  ['String', POT],
  ['JSON', { __ref: 'Pot:1' }],
  ['Role', 'not a name'],
  ['[String]', 'a'],
  ['[[Int]]', [1]],
  ['[Pot]', POT],
  ['Pot', [POT]],
  ['Pot', 'a'],
  ['Bed', POT],
  ['[Place]', [{ __ref: 'Pot:1' }]],
])('%s refuses %j', (type, value) => {
  expect(codesFor(`: ${type}`, value)).toEqual(['stored-type-mismatch Query.f']);
});

test.each([
  ['Int!', null, 'stored-null Query.f'],
  ['[Int!]', [null, 1], 'stored-null Query.f'],
  ['[Role]', ['ADMIN', 'constructor'], 'stored-enum-value-removed Role.constructor'],
  ['Node', { __typename: 'Tub' }, 'stored-type-removed Tub'],
  ['Node', { __typename: 'Node' }, 'stored-type-removed Node'],
  ['[Pot]', [{ ...POT, size: 'big' }], 'stored-type-mismatch Pot.size'],
  ['Pot', { ...POT, isOpen: true }, 'stored-field-unknown Pot.isOpen'],
])('%s with %j is %s', (type, value, code) => {
  expect(codesFor(`: ${type}`, value)).toEqual([code]);
});

test.each(['f({"a":1})', 'f:{"a":1}', 'f:feed({"a":1})', 'f@upper'])(
  'the store key %s is the field',
  (key) => {
    expect(codesFor('(a: Int): Int', 'text', key)).toEqual(['stored-type-mismatch Query.f']);
  },
);

test.each([
  ['f', [null, POT], []],
  ['f', [POT, null], ['stored-null Query.f']],
  ['f({"offset":1})', [null, POT], ['stored-null Query.f']],
])('a null in %s as %j is a hole only where pages can leave one', (key, value, codes) => {
  expect(codesFor('(offset: Int): [Pot!]!', value, key)).toEqual(codes);
});

test('a field that takes no offset has no holes', () => {
  expect(codesFor('(first: Int): [Pot!]!', [null, POT])).toEqual(['stored-null Query.f']);
});

test("a merge function's own shape is a warning, and the objects in it are checked", () => {
  expect(codesFor(': [Pot!]!', { byId: { 1: { ...POT, size: 'big' } } })).toEqual([
    'stored-shape-unknown Query.f',
    'stored-type-mismatch Pot.size',
  ]);
});

test('the root record is checked against the root type, whatever its name', () => {
  const snapshot = { ROOT_QUERY: { __typename: 'Query', a: 'x' }, ROOT_MUTATION: { __typename: 'Mutation' } };
  const sdl = 'schema { query: query_root } type query_root { a: Int }';
  expect(codesOf(check(sdl, snapshot))).toEqual(['stored-type-mismatch query_root.a']);
});

test('one cause is one finding, at its first place, and quotes no stored value', () => {
  const pot = { __typename: 'Pot', size: 'private' };
  const { findings } = check(`type Query { f: Pot } ${TYPES}`, { 'Pot:1': pot, 'Pot:2': pot, 'Pot:3': pot });
  expect(findings).toMatchObject([
    {
      message: 'Pot.size is of type Int, but the snapshot holds a string (in Pot:1 and 2 other records).',
      file: 'snapshot.json',
      line: 4,
      column: 5,
      related: [{ file: 'schema.graphql', line: 5 }],
    },
  ]);
  expect(JSON.stringify(findings)).not.toContain('private');
});

test('__proto__ is an ordinary id and key', () => {
  const snapshot = JSON.parse('{"ROOT_QUERY": {"__proto__": 1}, "__proto__": {"__typename": "Query"}}');
  expect(JSON.stringify(check('type Query { a: Int }', snapshot).pruned)).toBe(JSON.stringify(snapshot));
});

test('an empty cache fits', () => {
  expect(check('type Query { a: Int }', {})).toMatchObject({ failed: false, findings: [], pruned: {} });
});

test.each([
  ['{"data": {"__typename": "Query"}}', 'GraphQL response'],
  ['{"user": {"__typename": "User", "id": 1}}', 'no ROOT_QUERY'],
  ['[]', 'not a JSON object'],
  ['"{}"', 'one JSON string'],
  ['{"apollo-cache-persist": "{}"}', 'has the snapshot inside'],
  ['{"ROOT_QUERY": {}, "version": 3}', 'version is not an object'],
  ['{"__META": {}}', 'extraRootIds'],
  ['{"ROOT_QUERY": {"a": ', 'cut off'],
  ['', 'empty'],
])('%s is no snapshot', (text, cause) => {
  expect(() => readText(text)).toThrow(cause);
});

test('nesting past the limit is refused', () => {
  const text = `{"ROOT_QUERY": {"a": ${'['.repeat(100_000)}${']'.repeat(100_000)}}}`;
  expect(() => readText(text)).toThrow('nesting limit');
});

test.each(APOLLOS)('%s: a cached introspection query and a default pageInfo fit', (_, apollo) => {
  const cache = new apollo.InMemoryCache({
    typePolicies: {
      __Type: { keyFields: ['name'] },
      Query: { fields: { feed: apollo.relayStylePagination() } },
    },
  });
  store(cache, parse('{ __type(name: "Feed") { name } feed { edges { cursor } } }'), {
    __type: { __typename: '__Type', name: 'Feed' },
    feed: { __typename: 'Feed', edges: [{ __typename: 'Edge', cursor: 'a' }] },
  });
  const sdl = `
    type Query { feed(after: String): Feed }
    type Feed { edges: [Edge] pageInfo: PageInfo }
    type Edge { cursor: String }
    type PageInfo { hasNextPage: Boolean }`;
  expect(codesOf(check(sdl, cache.extract()))).toEqual([]);
});

test('a snapshot of Apollo Client 2 is refused, not said to fit', () => {
  const snapshot = { ROOT_QUERY: { pots: [{ type: 'id', generated: false, id: 'Pot:1' }] }, 'Pot:1': POT };
  expect(() => readText(JSON.stringify(snapshot))).toThrow('Apollo Client 2');
});
