import { readFileSync } from 'node:fs';
import { buildSubgraphSchema } from '@apollo/subgraph';
import {
  buildClientSchema,
  buildSchema,
  findBreakingChanges,
  GraphQLError,
  NoSchemaIntrospectionCustomRule,
  parse,
} from 'graphql';
import graphql14 from 'graphql-14/index.js';
import { describe, expect, test } from 'vitest';
import { gqlt } from '../../support/cli.js';
import { startApollo, startYoga } from '../../support/real-servers.js';
import { GITHUB_15 } from '../../support/schema.js';
import { fetchSdl, MODERN_SDL, send, serverWith } from '../../support/servers.js';

const DEPRECATED_AT_GITHUB = `directive @deprecated(reason: String = "No longer supported")
  on FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE`;

describe('Apollo Server', () => {
  test("gives GitHub's schema for the right token, and only a status for a wrong one", async () => {
    const saved = JSON.parse(readFileSync(GITHUB_15.replace(/graphql$/, 'json'), 'utf8'));
    const schema = buildClientSchema(saved.data ?? saved, { assumeValid: true });
    const { url, requests } = await startApollo({ schema }, ({ authorization }) => {
      if (authorization === 'Bearer right:token') return;
      throw new GraphQLError(`Bad credentials: ${authorization}`, { extensions: { http: { status: 401 } } });
    });

    const right = await gqlt(['introspect', url, '-H', 'Authorization: Bearer right:token']);
    expect(right.status).toBe(0);
    expect(requests).toHaveLength(2);
    // Built-in directives are not printed, and graphql 17's own @deprecated differs from GitHub's.
    const fetched = buildSchema(`${right.stdout}\n${DEPRECATED_AT_GITHUB}`, { assumeValid: true });
    expect(Object.keys(fetched.getTypeMap()).length).toBeGreaterThan(1500);
    expect(findBreakingChanges(schema, fetched)).toEqual([]);

    const wrong = await gqlt(['introspect', url, '-H', 'Authorization: Bearer ghp_wrong123', '--verbose']);
    expect(wrong).toMatchObject({ status: 2, stdout: '' });
    expect(wrong.stderr).toContain('HTTP 401 Unauthorized with an error: "Bad credentials: ***"');
    expect(wrong.stderr).not.toContain('ghp_wrong123');
  });

  test.each([undefined, 'GET'])(
    'loses nothing in one request and one for its directives, with the method %s',
    async (method) => {
      const { url, requests } = await startApollo({ schema: buildSchema(MODERN_SDL) });
      expect(await fetchSdl(url, { method })).toEqual({ sdl: MODERN_SDL, warnings: [] });
      expect(requests).toHaveLength(2);
    },
  );

  test('with introspection off is quoted, and not taken for a subgraph', async () => {
    const { url, requests } = await startApollo({ schema: buildSchema(MODERN_SDL), introspection: false });
    const { error } = await fetchSdl(url);
    expect(error.message).toContain('introspection is not allowed by Apollo Server');
    expect(error.help).toMatch(/switched off.*SDL file/);
    expect(requests).toHaveLength(2);
    expect((await fetchSdl(url, { subgraph: true })).error.help).toContain('not a federation subgraph');
  });
});

describe('a subgraph with introspection off', () => {
  const link = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])';
  test.each([
    ['Federation 1', ''],
    ['Federation 2', link],
  ])('%s is pointed to --subgraph, which keeps @key', async (_name, preamble) => {
    const typeDefs = parse(
      `${preamble} type Query { plant: Plant } type Plant @key(fields: "id") { id: ID! }`,
    );
    const { url } = await startApollo({ schema: buildSubgraphSchema({ typeDefs }), introspection: false });
    expect((await fetchSdl(url)).error.help).toContain('--subgraph');
    const { sdl, warnings } = await fetchSdl(url, { subgraph: true });
    expect(sdl).toContain('type Plant @key(fields: "id")');
    expect(warnings).toEqual([]);
  });
});

describe('Yoga', () => {
  test.each([undefined, 'GET'])('loses nothing, with the method %s', async (method) => {
    const { url } = await startYoga({ schema: buildSchema(MODERN_SDL) });
    expect(await fetchSdl(url, { method })).toEqual({ sdl: MODERN_SDL, warnings: [] });
  });

  test("is understood when graphql-js's rule forbids introspection", async () => {
    const plugins = [
      { onValidate: ({ addValidationRule }) => addValidationRule(NoSchemaIntrospectionCustomRule) },
    ];
    const { url } = await startYoga({ schema: buildSchema(MODERN_SDL), plugins });
    const { error } = await fetchSdl(url);
    expect(error.message).toContain('introspection has been disabled');
    expect(error.help).toContain('switched off');
  });

  test('at the wrong path gives a 404 and a hint', async () => {
    const { origin } = await startYoga({ schema: buildSchema(MODERN_SDL) });
    const { error } = await fetchSdl(`${origin}/api`);
    expect(error.message).toContain('HTTP 404');
    expect(error.help).toContain('/graphql');
  });
});

describe('graphql-js 14', () => {
  const sdl = 'type Query {\n  plants(first: Int = 3): [String!] @deprecated(reason: "Old.")\n}\n';
  const schema = graphql14.buildSchema(sdl);

  test.each([
    ['names all that it refuses', (errors) => errors, 2],
    ['names one thing at a time', (errors) => errors.slice(0, 1), 7],
    ['names nothing', () => [{ message: 'Invalid query' }], 2],
  ])('yields its schema and a warning when it %s', async (_name, censor, count) => {
    const { url, requests } = await serverWith(({ query }, response) => {
      const { data, errors } = graphql14.graphqlSync(schema, query);
      send(response, errors ? 400 : 200, errors ? { errors: censor(errors) } : { data });
    });
    const result = await fetchSdl(url);
    expect(result.sdl).toBe(sdl);
    expect(result.warnings).toMatchObject([{ code: 'limited-introspection' }]);
    expect(result.warnings[0].message).toContain(
      "deprecated arguments and input fields, @oneOf, whether directives are repeatable, @specifiedBy and the schema's description.",
    );
    expect(requests).toHaveLength(count);
  });
});
