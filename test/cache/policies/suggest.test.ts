import { transformSync } from 'esbuild';
import { buildSchema, parse } from 'graphql';
import { describe, expect, test } from 'vitest';
import { readCacheConfig } from '../../../src/cache/config/read.js';
import { suggestPolicies } from '../../../src/cache/policies/index.js';
import { printPolicies } from '../../../src/cache/policies/print.js';
import { documentsOf, inputOf } from '../../support/documents.js';
import { seeds } from '../../support/random.js';
import { schemaOf } from '../../support/schema.js';
import { lintWith } from '../lint/harness.js';
import { fails, write } from '../oracle/judge.js';
import { randomApp } from '../oracle/random-app.js';
import { worldOf } from '../oracle/world.js';
import { APOLLOS } from '../snapshot/harness.js';

async function suggest(sdl, operations = '') {
  const documents = await documentsOf(operations);
  const [ts, json] = ['ts', 'json'].map((format) => {
    const { suggestions, remaining } = suggestPolicies(schemaOf(sdl), documents, format);
    return { text: printPolicies(suggestions, format), remaining };
  });
  const settings = JSON.parse(json.text, (key, value) => (key === '//' ? undefined : value));
  return { ts: ts.text, json: json.text, settings, remaining: json.remaining };
}

function load(module, apollo) {
  const exported = { exports: {} };
  new Function('module', 'require', transformSync(module, { loader: 'ts', format: 'cjs' }).code)(
    exported,
    () => apollo,
  );
  return exported.exports.typePolicies;
}

describe('keys', () => {
  test.each([
    ['type Book { uuid: ID! slug: String! }', ['uuid'], true],
    ['type Book { book_id: Int! }', ['book_id'], true],
    ['type Book { code: String! } extend type Query { byCode(code: String!): Book }', ['code'], true],
    [
      'type Book @key(fields: "title shelf { id }") { title: String! shelf: Shelf! } type Shelf { id: ID! }',
      ['title', 'shelf', ['id']],
      false,
    ],
  ])('%s', async (types, keyFields, isGuess) => {
    const { settings, ts } = await suggest(`type Query { books: [Book] } ${types}`);
    expect(settings).toEqual({ Book: { keyFields } });
    expect(ts.includes('// Guess: ')).toBe(isGuess);
  });

  test('go on object types, not on their interface', async () => {
    const sdl =
      'type Query { all: [Keyed] } interface Keyed { uuid: ID! } type A implements Keyed { uuid: ID! } type B implements Keyed { uuid: ID! }';
    expect((await suggest(sdl)).settings).toEqual({ A: { keyFields: ['uuid'] }, B: { keyFields: ['uuid'] } });
  });

  test('are only a comment while an operation would throw', async () => {
    const sdl =
      'type Query { book: Book } type Mutation { save: Book } type Book { uuid: ID! title: String }';
    const { settings, ts } = await suggest(
      sdl,
      'query Page { book { uuid } } mutation Save { save { title } }',
    );
    expect(settings).toEqual({ Book: {} });
    expect(ts).toContain(
      "// Not yet: first select the key in Save, or the write throws.\n    // keyFields: ['uuid'],",
    );
  });
});

describe('merge: true', () => {
  const PART = 'type Part { a: Int b: Int }';

  test('goes on a type that always belongs to its parent', async () => {
    const { settings } = await suggest(
      `type Query { part: Part user: User } type User { id: ID! part: Part } ${PART}`,
    );
    expect(settings).toEqual({ Part: { merge: true } });
  });

  test('goes on the field where the type could be mixed elsewhere', async () => {
    const { settings } = await suggest(`type Query { part: Part latestPart: Part } ${PART}`);
    expect(settings).toEqual({ Query: { fields: { part: { merge: true } } } });
  });

  test.each([
    ['one of a list', `type Query { part: Part parts: [Part] } ${PART}`, ''],
    ['a type with a nullable key', 'type Query { part: Part } type Part { uuid: String a: Int }', ''],
    ['a type with an id', 'type Query { part: Part } type Part { id: ID a: Int }', '{ part { a } }'],
    [
      'a part of an object that changes',
      `type Query { nextStep: Step } type Step { part: Part } ${PART}`,
      '',
    ],
    [
      'a part of a record that is selected with no id',
      `type Query { user: User } type User { id: ID! part: Part } ${PART}`,
      '{ user { part { a } } }',
    ],
    [
      'a slot that @connection shares',
      `type Query { part(n: Int): Part } ${PART}`,
      'query ($n: Int) { part(n: $n) @connection(key: "k") { a } }',
    ],
    ['a payload', `type Query { a: Int } type Mutation { save: Part } ${PART}`, ''],
  ])('is not suggested for %s', async (_, sdl, operations) => {
    expect((await suggest(sdl, operations)).settings).toEqual({});
  });
});

describe('connections', () => {
  const sdl = `type Query { posts(topic: String, first: Int, after: String): PostConnection! }
    type PostConnection { edges: [PostEdge!]! nodes: [Post!]! pageInfo: PageInfo! total: Int! }
    type PostEdge { cursor: String! node: Post! } type PageInfo { endCursor: String! } type Post { id: ID! }`;
  const feed = (name, selection, directive = '') =>
    `query ${name}($topic: String, $after: String) { posts(topic: $topic, first: 2, after: $after) ${directive} { ${selection} } }`;
  const FEED = feed('Feed', 'edges { node { id } } pageInfo { endCursor }');

  test.each(APOLLOS)('in %s, pages add up and topics stay apart', async (_, apollo) => {
    const { ts } = await suggest(sdl, FEED);
    const cache = new apollo.InMemoryCache({ typePolicies: load(ts, apollo) });
    const query = cache.transformDocument(parse(FEED));
    const server = worldOf(buildSchema(sdl), { seed: 1, keysOf: () => undefined });
    const fetch = (variables) =>
      write(cache, { query, kind: 'query', variables, result: server(query, variables) });
    const postsOf = (topic) => cache.readQuery({ query, variables: { topic } }).posts;

    fetch({ topic: 'a' });
    fetch({ topic: 'b' });
    fetch({ topic: 'a', after: postsOf('a').pageInfo.endCursor });

    expect([postsOf('a').edges.length, postsOf('b').edges.length]).toEqual([4, 2]);
    expect(ts).not.toContain('merge: true');
  });

  test('keep their @connection keys', async () => {
    const { ts } = await suggest(
      sdl,
      feed('Feed', 'edges { node { id } }', '@connection(key: "k", filter: ["topic"])'),
    );
    expect(ts).toContain("posts: relayStylePagination(['topic', '@connection', ['key']]),");
  });

  test.each([
    ['nodes { id }', 'select edges { node }, and no nodes, in Other'],
    ['total', 'select edges { node }, and no nodes, in Other'],
    ['edges { cursor node { id } }', 'select the same edges every time in Feed and Other'],
  ])('wait while another query selects %s', async (selection, obstacle) => {
    const { ts } = await suggest(sdl, FEED + feed('Other', selection));
    expect(ts).toContain(`// Not yet: first ${obstacle}.`);
    expect(ts).not.toContain('import { relayStylePagination }');
  });

  test('are only a comment in JSON, where keyArgs alone would do harm', async () => {
    const { json, settings } = await suggest(sdl, FEED);
    expect(settings.Query).toEqual({ fields: { posts: {} } });
    expect(json).toContain("relayStylePagination(['topic'])");
  });

  test.each(['ts', 'json'])('cache lint reads the %s back with nothing to say', async (format) => {
    const path = `policies.${format}`;
    const { config, warnings } = await readCacheConfig(
      inputOf({ [path]: (await suggest(sdl, FEED))[format] }, path),
    );
    expect([...warnings, ...(await lintWith(config, { sdl, operations: FEED }))]).toEqual([]);
  });
});

test('a root with another name is declared', async () => {
  const { settings } = await suggest('schema { query: query_root } type query_root { a: Int }');
  expect(settings).toEqual({ query_root: { queryType: true } });
});

test('on random apps the real cache takes the policies, and loses nothing unless gqlt says so', async () => {
  let cured = 0;
  for (const seed of seeds(80)) {
    const app = randomApp(seed, { hasPolicies: false });
    const { ts, json, settings, remaining } = await suggest(app.sdl, app.operations);
    expect(JSON.parse(JSON.stringify(load(ts, {})))).toEqual(settings);
    const failed = fails(app, { worlds: 4 });
    // Policies must not break an app that worked.
    if (failed && remaining.length > 0) continue;
    expect(fails({ ...app, options: `typePolicies: ${json}` }, { worlds: 4 }), `seed ${seed}`).toBe(false);
    if (failed) cured += 1;
  }
  expect(cured).toBeGreaterThan(3);
});
