import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { CheckFailure, compose, validate } from '../../src/index.js';
import { folderWith } from '../support/folder.js';
import { edited, filesOf, GRAPH, LINK, link } from './graph.js';

const composed = (graph, options = {}) =>
  compose('supergraph.yaml', { cwd: folderWith(filesOf(graph)), ...options });

/** Each error as its code and its places. */
async function errorsOf(graph, options = {}) {
  const failure = await composed(graph, options).catch((error) => error);
  expect(failure).toBeInstanceOf(CheckFailure);
  const placesOf = (error) => [error, ...(error.related ?? [])].map(({ file, line }) => `${file}:${line}`);
  return failure.findings.map((error) =>
    [error.code, ...placesOf(error)].join(' ').replaceAll('.graphql', ''),
  );
}

describe('errors', () => {
  test.each([
    ['field-type-mismatch books:31 loans:28', 'loans', 'height: Int', 'height: String'],
    ['field-argument-default-mismatch books:30 loans:27', 'loans', '"mm"', '"cm"'],
    [
      'required-input-field-missing-in-some-subgraph loans:36 books:38',
      'loans',
      'word: String',
      'from: Day!',
    ],
    ['type-kind-mismatch books:29 loans:26 ratings:2', 'ratings', '\n\n', '\nscalar Size\n'],
    ['external-unused loans:19', 'loans', ' @requires(fields: "pages")', ''],
    ['invalid-graphql ratings:9 ratings:8', 'ratings', 'stars: Int', '$&\n  stars: Int'],
    ['invalid-graphql ratings:8', 'ratings', 'stars: Int', 'stars: Stars'],
    ['unknown-federation-link-version ratings:1', 'ratings', 'v2.9', 'v3.0'],
  ])('%s', async (expected, name, from, to) => {
    expect(await errorsOf(edited(name, from, to))).toEqual([expected]);
  });

  test('an unsatisfiable path keeps its query, and points at the field and at the start of the path', async () => {
    const graph = {
      a: `${LINK}type Query {\n  book: Book\n}\ntype Book @key(fields: "id") { id: ID! }`,
      b: `${LINK}type Book {\n  id: ID! @shareable\n  days: Int\n}`,
    };
    expect(await errorsOf(graph)).toEqual(['satisfiability-error b:4 a:5 b:2 a:3']);
    const { findings } = await composed(graph).catch((error) => error);
    expect(findings[0]).toMatchObject({
      coordinate: 'Book.days',
      message: expect.stringMatching(/book \{\s+days/),
    });
  });

  test('a broken subgraph hides neither another one nor a contradiction between the rest', async () => {
    let graph = edited('ratings', '"@key"', '"@kye"');
    graph = edited('reviews', 'Review @key(fields: "id")', 'Review @key(fields: "sku")', graph);
    graph = edited('loans', 'height: Int', 'height: String', graph);
    expect(await errorsOf(graph)).toEqual([
      'invalid-link-directive-usage ratings:1',
      'key-invalid-fields reviews:5',
      'field-type-mismatch books:31 loans:28',
    ]);
  });

  test('a root with a name of its own is found under the usual one', async () => {
    const graph = {
      a: `${LINK}schema { query: Reads }\ntype Reads {\n  count: Int\n}`,
      b: `${LINK}type Query { count: Int }`,
    };
    expect(await errorsOf(graph)).toEqual(['invalid-field-sharing a:4 b:2']);
  });

  test('an input field may not have a hidden type', async () => {
    const a = `${LINK}type Query { a(by: By): Int }\ninput By { id: ID day: Day }\nscalar Day @inaccessible`;
    expect(await errorsOf({ a })).toEqual(['referenced-inaccessible a:3 a:4']);
  });
});

test('the files of one subgraph may each have a @link and a Query, and keep what their blocks say', async () => {
  const cwd = folderWith({
    'a/one.graphql': `${link(['@key'])} type Query { a: Size } type Size { depth: Int }`,
    'a/two.graphql': `${link(['@shareable'], 'v2.3')} type Query { b: Int } extend type Size @shareable { width: Int }`,
    'b.graphql': `${LINK} type Size @shareable { width: Int }`,
    'c.graphql': `${LINK} type Size @shareable { depth: Int }`,
  });
  const api = await compose(['a=a', 'b=b.graphql'], { cwd, apiSchema: true });
  expect(Object.keys(buildSchema(api).getQueryType().getFields())).toEqual(['a', 'b']);
  await expect(compose(['a=a', 'c=c.graphql'], { cwd })).rejects.toMatchObject({
    findings: [{ code: 'invalid-field-sharing', coordinate: 'Size.depth' }],
  });
});

test('a later federation composes, and says what it leaves out', async () => {
  const warnings = [];
  const a = `${link(['@cacheTag'], 'v2.12')}type Query { a: Int @cacheTag(format: "a") }`;
  const b = `${link([], 'v2.10')}type Query { b: Int }`;
  const api = await composed({ a, b }, { apiSchema: true, onWarning: (warning) => warnings.push(warning) });
  expect(api).toBe('type Query {\n  a: Int\n  b: Int\n}\n');
  expect(warnings).toMatchObject([{ code: 'directive-left-out', file: 'a.graphql', line: 2 }]);
});

test('a Federation 1 supergraph stands for its API schema too', async () => {
  const cwd = folderWith({
    'supergraph.graphql': `
      schema @core(feature: "https://specs.apollo.dev/core/v0.2") @core(feature: "https://specs.apollo.dev/join/v0.1")
        @core(feature: "https://specs.apollo.dev/inaccessible/v0.1", as: "hidden") { query: Query }
      directive @core(feature: String!, as: String) repeatable on SCHEMA
      directive @hidden on FIELD_DEFINITION
      enum join__Graph { A }
      type Query { a: Int b: Int @hidden }`,
    'query.graphql': 'query Both { a b }',
  });
  const { findings } = await validate('query.graphql', { cwd, schema: 'supergraph.graphql' });
  expect(findings).toMatchObject([{ code: 'unknown-field', column: 16 }]);
});

describe('a contract', () => {
  const shop = `${LINK}type Query {
  book(id: ID!, draft: Boolean @tag(name: "staff")): Book @tag(name: "public")
  report: Report
}
type Mutation { wipe: Int @tag(name: "staff") }
type Book @tag(name: "public") { title: String format: Format cost: Int @tag(name: "staff") }
enum Format { PAPER PROOF @tag(name: "staff") }
type Report { total: Int }`;
  const contract = async (tags) =>
    (await composed({ shop }, { apiSchema: true, ...tags })).replace(/\s+/g, ' ');

  test('without a tag loses what has it, and the types that are left empty', async () => {
    expect(await contract({ excludeTags: ['staff'] })).toBe(
      'type Query { book(id: ID!): Book report: Report } type Book { title: String format: Format } type Report { total: Int } enum Format { PAPER } ',
    );
  });

  test('with a tag keeps its fields whole, and no type that they do not lead to', async () => {
    expect(await contract({ includeTags: ['public'], excludeTags: ['staff'] })).toBe(
      'type Query { book(id: ID!): Book } type Book { title: String format: Format } enum Format { PAPER } ',
    );
  });

  test('that leaves a field without its type is refused', async () => {
    const graph = edited('shop', 'type Report', '$& @tag(name: "staff")', { shop });
    expect(await errorsOf(graph, { excludeTags: ['staff'] })).toEqual([
      'referenced-inaccessible shop:4 shop:9',
    ]);
  });

  test('warns of a tag that nothing has', async () => {
    const warnings = [];
    await contract({ excludeTags: ['staf'], onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toMatchObject([{ code: 'unused-tag', help: 'Did you mean staff?' }]);
  });
});

test('the order of the subgraphs does not show in the supergraph', async () => {
  expect(await composed(Object.fromEntries(Object.entries(GRAPH).reverse()))).toBe(await composed(GRAPH));
});
