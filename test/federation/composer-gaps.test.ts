import { buildSchema, lexicographicSortSchema, printSchema, versionInfo } from 'graphql';
import { describe, expect, test } from 'vitest';
import { compose } from '../../src/index.js';
import { folderWith } from '../support/folder.js';
import { composeWithApollo, filesOf, LINK, link } from './graph.js';

const apiOf = (graph) => compose('supergraph.yaml', { cwd: folderWith(filesOf(graph)), apiSchema: true });
const inOrder = (schema) => printSchema(lexicographicSortSchema(schema));
// Apollo's packages run only on graphql 16.
const hasApollo = versionInfo.major === 16;

const QUERY = `${LINK}type Query { book: Book }\n`;
const book = (fields) => `type Book @key(fields: "id") { id: ID!\n${fields} }\n`;
const renamed = (name, as) => link([{ name, as }]).replace(/"(name|as)":/g, '$1:');

describe('what the composer gets wrong by itself', () => {
  test.each([
    [
      'link-import-name-mismatch a:2 b:3',
      `${LINK}type Query { a: Int b: Int @inaccessible }`,
      `${renamed('@inaccessible', '@hidden')}\ntype Query { c: Int @hidden }`,
    ],
    [
      'link-import-name-mismatch a:1 b:1',
      `${link(['@cost'])}type Query { a: Int @cost(weight: 1) }`,
      `${renamed('@cost', '@price')}type Query { b: Int @price(weight: 1) }`,
    ],
    [
      'shareable-has-mismatched-runtime-types a:2 b:2',
      `${LINK}type Query { hit: Hit @shareable } union Hit = A type A { a: Int }`,
      `${LINK}type Query { hit: Hit @shareable } union Hit = B type B { b: Int }`,
    ],
    [
      'shareable-has-mismatched-runtime-types a:4 b:3',
      `${QUERY}${book('by: Agent @shareable')} interface Agent { a: Int } type A implements Agent { a: Int }`,
      `${LINK}${book('by: Agent @shareable')} interface Agent { a: Int } type B implements Agent { a: Int }`,
    ],
    [
      'invalid-graphql a:2 b:3',
      `${LINK}type Query { a(sort: Sort = DATE): Int } enum Sort { NAME DATE }`,
      `${LINK}type Query { b(sort: Sort): Int }\nenum Sort { NAME }`,
    ],
    [
      'invalid-graphql a:2 b:3',
      `${LINK}type Query { a(by: [By] = [{ day: 1 }]): Int } input By { id: ID day: Int }`,
      `${LINK}type Query { b(by: By): Int }\ninput By { id: ID }`,
    ],
    [
      'external-argument-default-mismatch b:3 a:4',
      `${QUERY}${book('size(unit: Int = 1): Int')}`,
      `${LINK}${book('size(unit: Int): Int @external fits: Int @requires(fields: "size")')}`,
    ],
    [
      'invalid-field-sharing b:2',
      `${LINK}type Query { a: Int }`,
      `${LINK}type Subscription { due: Int @shareable }`,
    ],
    [
      'invalid-field-sharing a:3 b:2',
      `${LINK}type Query { a: Int }\ntype Subscription { due: Int }`,
      `${LINK}type Subscription { due: Int }`,
    ],
    ['invalid-graphql b:2', `${LINK}type Query { a: Int }`, `${link([])}type Query { b: Int @shareable }`],
  ])('is refused: %s', async (expected, a, b) => {
    const { findings } = await apiOf({ a, b }).catch((error) => error);
    const placesOf = (error) =>
      [error, ...(error.related ?? [])].map(({ file, line }) => `${file[0]}:${line}`);
    expect(findings.map((error) => [error.code, ...placesOf(error)].join(' '))).toEqual([expected]);
    if (!hasApollo) return;
    const { code } = composeWithApollo({ a, b }).errors[0].extensions;
    expect(code.toLowerCase().replaceAll('_', '-')).toBe(findings[0].code);
  });

  test.each([
    [
      'a prefix of its own for federation',
      `${link([]).replace('import:', 'as: "fed", import:')}type Query { fed__a: Int b: Int @fed__inaccessible }`,
      `${LINK}type Query { c: Int }`,
      'type Query { c: Int fed__a: Int }',
    ],
    ...[
      ['tag/v0.3") @tag(name: "all"', '@tag(name: "a")', ' b: Int'],
      ['tag/v0.2", as: "label"', '@label(name: "a")', ' b: Int'],
      ['inaccessible/v0.2"', '@inaccessible', ''],
    ].map(([rest, use, shown]) => [
      `a link of its own for ${use}`,
      `${link([])}extend schema @link(url: "https://specs.apollo.dev/${rest}) type Query { a: Int b: Int ${use} }`,
      `${link([])}type Query { c: Int }`,
      `type Query { a: Int${shown} c: Int }`,
    ]),
    [
      'a default that only one subgraph gives',
      `${LINK}type Query { a(n: Int! = 1, m: Int = 2): Int @shareable }`,
      `${LINK}type Query { a(n: Int!, m: Int = 2): Int @shareable }`,
      'type Query { a(m: Int = 2, n: Int!): Int }',
    ],
    [
      'one subscription of two that moves',
      `${LINK}type Query { a: Int } type Subscription { due: Int lent: Int }`,
      `${LINK}type Subscription { due: Int @override(from: "a") }`,
      'type Query { a: Int } type Subscription { due: Int lent: Int }',
    ],
    [
      'the only subscription, which moves',
      `${LINK}schema { query: Query subscription: Feed } type Query { a: Int } type Feed { due: Int }`,
      `${LINK}type Subscription { due: Int @override(from: "a") }`,
      'type Query { a: Int } type Subscription { due: Int }',
    ],
    [
      'a shared union with one member in common',
      `${LINK}type Query { hit: Hit @shareable } union Hit = A type A @shareable { a: Int }`,
      `${LINK}type Query { hit: Hit @shareable } union Hit = B extend union Hit = A type A @shareable { a: Int } type B { b: Int }`,
      'type A { a: Int } type B { b: Int } union Hit = A | B type Query { hit: Hit }',
    ],
  ])('composes: %s', async (_, a, b, expected) => {
    const api = inOrder(buildSchema(await apiOf({ a, b })));
    expect(api.replace(/\s+/g, ' ')).toBe(expected);
    if (hasApollo)
      expect(api).toBe(inOrder(composeWithApollo({ a, b }).schema.toAPISchema().toGraphQLJSSchema()));
  });
});
