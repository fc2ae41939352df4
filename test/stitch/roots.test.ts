import { expect, test } from 'vitest';
import { printSdl } from '../../src/schema/print.js';
import { stitchSources } from '../../src/stitch/index.js';
import { partOf } from '../support/schema.js';
import { schemaFacts } from '../support/schema-facts.js';

/** A string is a file named by itself; a list is a folder. */
function stitched(...sources) {
  return stitchSources(
    sources.map((files, at) => [files].flat().map((sdl, index) => partOf(sdl, `${at}-${index}.graphql`))),
  );
}

test.each([
  [
    'references follow a renamed root',
    [
      'schema { query: R mutation: W } type R { a: Int } type W { go: Done } type Done { then: [R!] }',
      'type Query { b: Int }',
    ],
    'type Query { a: Int b: Int } type Mutation { go: Done } type Done { then: [Query!] }',
  ],
  [
    'a root that only one input has keeps its name when nothing folds',
    [
      'schema { query: R mutation: W } type R { a: Int } type W { a: Int }',
      'schema { query: R } type R { b: Int }',
    ],
    'schema { query: R mutation: W } type R { a: Int b: Int } type W { a: Int }',
  ],
  [
    'a root that only one input has does not fold into an ordinary type',
    [
      'schema { query: R mutation: W } type R { a: Mutation } type W { a: Int } type Mutation { gene: ID }',
      'type Query { b: Int }',
    ],
    'schema { query: Query mutation: W } type Query { a: Mutation b: Int } type W { a: Int } type Mutation { gene: ID }',
  ],
  [
    'two custom names fold into the usual one',
    ['schema { query: A } type A { a: Int }', 'schema { query: B } type B { b: Int }'],
    'type Query { a: Int b: Int }',
  ],
  [
    'the only block of a folder speaks for all its files',
    [['schema { query: R }', 'type R { a: Subscription }', 'type R { b: Int } type Subscription { id: ID }']],
    'schema { query: R } type R { a: Subscription b: Int } type Subscription { id: ID }',
  ],
  [
    'each of several blocks in a folder speaks for its own file',
    [
      [
        'schema { query: A } type A { a: Int }',
        'schema { query: B } type B { b: Int }',
        'type Query { c: Int }',
      ],
    ],
    'type Query { a: Int b: Int c: Int }',
  ],
  [
    "another file's ordinary type keeps a root's old name",
    ['schema { query: Root } type Root { a: Int }', 'type Query { root: Root } type Root { depth: Int }'],
    'type Query { a: Int root: Root } type Root { depth: Int }',
  ],
  [
    'a block alone in its file means the type in the file beside it',
    ['schema { query: R }', 'type R { a: Int }', 'extend type R { b: R }', 'type Query { c: Int }'],
    'type Query { a: Int b: Query c: Int }',
  ],
  [
    'extending an ordinary Subscription does not make it a root',
    [
      'schema { query: Query } type Query { a: Subscription } type Subscription { id: ID }',
      'extend type Subscription { b: ID }',
    ],
    'schema { query: Query } type Query { a: Subscription } type Subscription { id: ID b: ID }',
  ],
  [
    'one name for two kinds of root is not kept',
    ['schema { query: R } type R { a: Int }', 'schema { mutation: R } type R { b: Int }'],
    'type Query { a: Int } type Mutation { b: Int }',
  ],
  [
    '`extend schema` adds a root',
    ['type Query { a: Int }', 'extend schema { mutation: W } type W { b: Int }', 'type Mutation { c: Int }'],
    'type Query { a: Int } type Mutation { b: Int c: Int }',
  ],
  [
    "the schema's description and directives survive",
    ['directive @v on SCHEMA "Ours" schema @v { query: A } type A { a: Int }', 'type Query { b: Int }'],
    'directive @v on SCHEMA "Ours" schema @v { query: Query } type Query { a: Int b: Int }',
  ],
])('%s', (_, sources, expected) => {
  for (const order of [sources, sources.toReversed()]) {
    const { schema, errors } = stitched(...order);
    expect(errors).toEqual([]);
    expect(schemaFacts(printSdl(schema))).toEqual(schemaFacts(expected));
  }
});

test('a root does not swallow an ordinary type of its name', () => {
  const { errors } = stitched(
    'schema { query: Query } type Query { a: Subscription }\ntype Subscription { id: ID }',
    'type Subscription { tick: Int }',
  );
  expect(errors).toMatchObject([
    { code: 'root-conflict', file: '0-0.graphql', line: 2, related: [{ file: '1-0.graphql', line: 1 }] },
  ]);
});

test('a result that graphql-js would refuse is an error with its place', () => {
  const { errors } = stitched(
    'type Query implements Node { id: ID } interface Node { id: ID }',
    'extend interface Node { version: Int }',
  );
  expect(errors).toMatchObject([
    { code: 'invalid-schema', file: '0-0.graphql', related: [{ file: '1-0.graphql' }] },
  ]);
});

test('uniting an ordinary type with a root is a warning', () => {
  const sources = [
    'schema { query: Query } type Query { a: Int } type Mutation { gene: ID }',
    'type Mutation { go: Int }',
  ];
  const { errors, warnings } = stitchSources(
    sources.map((sdl) => [partOf(sdl)]),
    { mergeTypes: true },
  );
  expect(errors).toEqual([]);
  expect(warnings).toMatchObject([{ code: 'root-conflict', severity: 'warning', coordinate: 'Mutation' }]);
});

test("extending a root that the folder's block does not list is a warning", () => {
  const { warnings } = stitched([
    'schema { query: Query } type Query { a: Int }',
    'extend type Mutation { b: Int }',
  ]);
  expect(warnings).toMatchObject([
    { message: expect.stringContaining('does not make it a root'), file: '0-1.graphql' },
  ]);
});

test('one type as two roots is named as the cause', () => {
  const { errors } = stitched('schema { query: R mutation: R } type R { a: Int }', 'type Query { b: Int }');
  expect(errors).toMatchObject([{ message: 'R is both the mutation root and the query root.', line: 1 }]);
});
