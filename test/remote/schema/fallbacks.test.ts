import { parse } from 'graphql';
import { describe, expect, test } from 'vitest';
import { MODERN_FEATURES } from '../../../src/remote/schema/features.js';
import { introspectionQuery } from '../../../src/remote/schema/query.js';
import { MAX_TYPE_DEPTH } from '../../../src/remote/schema/refusal.js';
import {
  answering,
  errorsOf,
  execute,
  fetchSdl,
  MODERN_SDL,
  send,
  serverWith,
} from '../../support/servers.js';

/** Every field that a query selects, as its path, with fragments spread. */
function pathsOf(query) {
  const [operation, ...fragments] = parse(query).definitions;
  const walk = ({ selectionSet }, path) =>
    (selectionSet?.selections ?? []).flatMap((node) => {
      if (node.kind === 'Field')
        return [[...path, node.name.value], ...walk(node, [...path, node.name.value])];
      return walk(
        fragments.find(({ name }) => name.value === node.name.value),
        path,
      );
    });
  return walk(operation, []);
}
const depthOf = (query) => Math.max(...pathsOf(query).map((path) => path.length));

/** A modern server, but for the queries for which `refuse` gives a message. */
const refusing = (refuse, sdl = MODERN_SDL) =>
  serverWith(({ query }, response) => {
    const message = refuse(query);
    send(response, 200, message ? errorsOf(message) : execute(query, sdl));
  });

const listOf = (lists) => `type Query {\n  grid: ${'['.repeat(lists)}Int!${']!'.repeat(lists)}\n}\n`;

test("the deepest query stays within graphql-java's good-faith check", () => {
  const { query } = introspectionQuery({ features: new Set(MODERN_FEATURES), typeDepth: MAX_TYPE_DEPTH });
  expect(depthOf(query)).toBe(20);
  expect(pathsOf(query).length).toBeLessThanOrEqual(500);
  for (const name of ['__schema', 'fields', 'inputFields', 'interfaces', 'possibleTypes']) {
    expect(pathsOf(query).filter((path) => path.at(-1) === name)).toHaveLength(1);
  }
});

describe('a server that lacks one feature loses only that', () => {
  test.each([
    [
      'graphql-java',
      "Validation error (FieldUndefined@[__schema/types/isOneOf]) : Field 'isOneOf' in type '__Type' is undefined",
    ],
    ['graphql-ruby', "Field 'isOneOf' doesn't exist on type '__Type'"],
    ['one that names nothing', 'Something went wrong'],
  ])('%s', async (_name, message) => {
    const { url } = await refusing((query) => query.includes('isOneOf') && message);
    const { sdl, warnings } = await fetchSdl(url);
    expect(sdl).toBe(MODERN_SDL.replace(' @oneOf', ''));
    expect(warnings.map((warning) => warning.message)).toEqual([
      expect.stringMatching(/asked for: @oneOf\.$/),
    ]);
  });

  test('deprecated arguments of fields stay when only those of directives are refused', async () => {
    const message = 'Unknown argument "includeDeprecated" on field "__Directive.args".';
    const { url } = await refusing((query) => query.includes('locations args(') && message);
    expect((await fetchSdl(url)).sdl).toBe(MODERN_SDL.replace(', label: String @deprecated', ''));
  });

  test("graphql-js 15's spelling of specifiedByUrl is found", async () => {
    const { url } = await serverWith(({ query }, response) => {
      const refusal = 'Cannot query field "specifiedByURL" on type "__Type". Did you mean "specifiedByUrl"?';
      if (query.includes('specifiedByURL')) return send(response, 400, errorsOf(refusal));
      const reply = JSON.stringify(execute(query.replace('specifiedByUrl', 'specifiedByURL')));
      return send(response, 200, reply.replaceAll('specifiedByURL', 'specifiedByUrl'));
    });
    expect(await fetchSdl(url)).toEqual({ sdl: MODERN_SDL, warnings: [] });
  });

  test('a server from before `locations` is asked for the flags', async () => {
    const { url } = await serverWith(({ query }, response) => {
      if (query.includes('locations')) return send(response, 400, errorsOf('Cannot query field "locations"'));
      const reply = execute(query.replace('onOperation onFragment onField', ''));
      for (const directive of reply.data.__schema.directives) directive.onField = query.includes('onField');
      return send(response, 200, reply);
    });
    expect((await fetchSdl(url)).sdl).toBe(MODERN_SDL);
  });
});

test('a bare 500 for the full query still leads to the schema', async () => {
  const { url } = await serverWith((request, response) =>
    request.query.includes('isRepeatable') ? send(response, 500, 'Oops') : answering()(request, response),
  );
  expect((await fetchSdl(url)).sdl).toBe(MODERN_SDL.replace(' repeatable', ''));
});

test('being turned away halfway is a failure, never a smaller schema', async () => {
  const { url } = await serverWith((request, response, count) => {
    if (count === 2) return answering()(request, response);
    return send(response, count === 1 ? 400 : 429, errorsOf('No'));
  });
  expect((await fetchSdl(url, { retries: 0 })).error.message).toContain('HTTP 429');
});

describe('depth', () => {
  const limitTo = (most) => (query) =>
    depthOf(query) > most && `Query has depth of ${depthOf(query)}, which exceeds max depth of ${most}`;

  test.each([13, 10])('a limit of %i costs no feature', async (most) => {
    const { url } = await refusing(limitTo(most));
    expect(await fetchSdl(url)).toEqual({ sdl: MODERN_SDL, warnings: [] });
  });

  test('a limit that no query meets is quoted', async () => {
    const { error } = await fetchSdl((await refusing(limitTo(5))).url);
    expect(error.message).toContain('exceeds max depth of 5');
    expect(error.help).toContain('past its limits');
  });

  test('a cut-off list type is asked for again', async () => {
    const { url, requests } = await serverWith(answering(listOf(6)));
    expect((await fetchSdl(url)).sdl).toBe(listOf(6));
    const forTypes = requests.filter(({ query }) => query.includes('FullType'));
    expect(forTypes.map(({ query }) => depthOf(query))).toEqual([15, 20]);
  });

  test.each([
    [7, 99, 'asks no deeper'],
    [4, 13, 'refuses a deeper query'],
  ])('%i lists under a limit of %i name the field', async (lists, most, help) => {
    const { error } = await fetchSdl((await refusing(limitTo(most), listOf(lists))).url);
    expect(error.message).toContain('the type of Query.grid is cut off');
    expect(error.help).toContain(help);
  });
});

test.each([
  ['graphql-java', errorsOf('Introspection has been disabled for this request')],
  ['gqlgen', { ...errorsOf('introspection disabled'), data: { __schema: null } }],
  ['graphql-ruby', errorsOf("Field '__schema' doesn't exist on type 'Query'")],
])('introspection that %s has switched off is not asked for twice', async (_name, body) => {
  const { url, requests } = await serverWith((_request, response) => send(response, 200, body));
  const { error } = await fetchSdl(url);
  expect(error.message).toContain(body.errors[0].message);
  expect(error.help).toContain('switched off');
  expect(requests.filter(({ query }) => query.includes('__schema'))).toHaveLength(1);
});

test('errors beside a whole schema are warnings', async () => {
  // What graphql-js 16 answers for `b: Json = {c: 1}`, a default that it cannot print.
  const errors = [{ message: 'Cannot convert value to AST: { c: 1 }.' }];
  const { url } = await serverWith(({ query }, response) =>
    send(response, 200, { ...execute(query, 'scalar Json type Query { a(b: Json): Int }'), errors }),
  );
  const { sdl, warnings } = await fetchSdl(url);
  expect(sdl).toContain('a(b: Json): Int');
  expect(warnings).toMatchObject([{ code: 'server-error' }]);
});

test.each([
  ['Query', (type) => Object.assign(type, { fields: null })],
  ['Query', (type) => Object.assign(type, { interfaces: null })],
  ['Query', (type) => type.fields.fill(null)],
  ['Query', (type) => Object.assign(type.fields[0], { args: null })],
  ['Pick', (type) => Object.assign(type, { inputFields: null })],
])('a hole that an error left in %s is a failure, never a smaller schema (%#)', async (name, spoil) => {
  const { url } = await serverWith(({ query }, response) => {
    const { data } = execute(query);
    spoil(data.__schema.types.find((type) => type.name === name));
    send(response, 200, { data, ...errorsOf('Out of memory') });
  });
  const { error } = await fetchSdl(url);
  expect(error.message).toContain('"Out of memory"');
  expect(error.help).toContain('left parts of its schema out');
});

test("a parser's complaint about a token is not taken for one about credentials", async () => {
  const { url } = await refusing((query) => query.includes('isRepeatable') && 'Unexpected token');
  expect((await fetchSdl(url)).sdl).toBe(MODERN_SDL.replace(' repeatable', ''));
});
