import { describe, expect, test } from 'vitest';
import { cacheWith, fields, inShort, replay, SHOP } from './replay-support.js';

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
