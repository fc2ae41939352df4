import { ApolloGateway } from '@apollo/gateway';
import { ApolloServer } from '@apollo/server';
import { buildSchema, lexicographicSortSchema, printSchema, versionInfo } from 'graphql';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CheckFailure, compose, diff } from '../../src/index.js';
import { folderWith, writeFiles } from '../support/folder.js';
import { seededRandom } from '../support/random.js';
import { served } from '../support/serve.js';
import { randomEdit } from './edits.js';
import { composeWithApollo, edited, filesOf, GRAPH, LINK } from './graph.js';

const inOrder = (schema) => printSchema(lexicographicSortSchema(schema));
const apiOfApollo = ({ schema }) => inOrder(schema.toAPISchema().toGraphQLJSSchema());

async function composeHere(cwd, graph) {
  writeFiles(cwd, filesOf(graph));
  try {
    return { api: await compose('supergraph.yaml', { cwd, apiSchema: true }), errors: [] };
  } catch (error) {
    if (!(error instanceof CheckFailure)) throw error;
    return { errors: error.findings };
  }
}

/** The differences that docs/federation.md lists. Each is told by the codes of the side that refuses. */
const KNOWN_DIFFERENCES = [
  ({ edit, ours }) => /^reviews.*@provides/.test(edit) && ours === 'provides-on-non-object-field',
  ({ edit, ours }) => /extend type .*@interfaceObject/.test(edit) && ours === 'type-kind-mismatch',
  ({ edit, ours }) => edit.includes('=> interface Mutation') && ours === 'wrong-kind-of-type',
];

// Apollo's packages run only on graphql 16.
describe.skipIf(versionInfo.major !== 16)("against Apollo's own packages", () => {
  test('the API schema is the one that Apollo makes', async () => {
    const hidden = edited('books', 'type Author @key(fields: "id")', '$& @inaccessible');
    const graphs = [
      GRAPH,
      edited('books', 'minutes: Int', '$& @inaccessible'),
      {
        books: hidden.books.replace('author: Author', '$& @inaccessible'),
        ratings: GRAPH.ratings,
      },
    ];
    for (const graph of graphs) {
      const { api } = await composeHere(folderWith(), graph);
      expect(inOrder(buildSchema(api))).toBe(apiOfApollo(composeWithApollo(graph)));
    }
  });

  test("a supergraph of Apollo's differs in nothing from its API schema, or from the subgraphs", async () => {
    const graph = edited(
      'books',
      'minutes: Int',
      '$& @inaccessible\n  year: Int @requiresScopes(scopes: [["a"]])',
    );
    const composed = composeWithApollo(graph);
    const cwd = folderWith({
      ...filesOf(graph),
      'apollo.graphql': composed.supergraphSdl,
      'api.graphql': apiOfApollo(composed),
    });
    expect((await diff('apollo.graphql', 'api.graphql', { cwd })).findings).toEqual([]);
    expect((await diff('api.graphql', 'apollo.graphql', { cwd })).findings).toEqual([]);
    expect((await diff('apollo.graphql', 'supergraph.yaml', { cwd })).findings).toEqual([]);
  });

  test('both agree on whether a randomly edited graph composes, and every error has a line', async () => {
    const cwd = folderWith();
    const { pick } = seededRandom(1);
    const verdicts = { composes: 0, refused: 0, known: 0 };
    for (let round = 0; round < 120; round += 1) {
      const { graph, edit } = randomEdit(GRAPH, pick);
      const { errors } = await composeHere(cwd, graph);
      for (const error of errors) {
        const help = expect.any(String);
        expect(error, edit).toMatchObject({ file: expect.stringMatching(/\.graphql$/), help });
        // The first line is only a @link, which is where an error with no better place would stand.
        expect(error.line, `${edit}: ${error.message}`).toBeGreaterThan(1);
      }
      const outcome = {
        edit,
        ours: errors[0]?.code,
        apollo: composeWithApollo(graph).errors?.[0].extensions.code,
      };
      if (Boolean(outcome.ours) === Boolean(outcome.apollo))
        verdicts[outcome.ours ? 'refused' : 'composes'] += 1;
      else if (KNOWN_DIFFERENCES.some((isKnown) => isKnown(outcome))) verdicts.known += 1;
      else expect.unreachable(JSON.stringify(outcome));
    }
    expect(verdicts.composes).toBeGreaterThan(30);
    expect(verdicts.refused).toBeGreaterThan(30);
    expect(verdicts.known).toBeLessThan(5);
  });

  test.each([
    ['invalid-field-sharing', 'books', 'title: String @shareable', 'title: String'],
    ['external-on-interface', 'books', 'title: String', '$& @external'],
    ['key-invalid-fields', 'loans', 'id: ID!\n  due', 'id: Size\n  due'],
    ['field-type-mismatch', 'ratings', 'id: ID!', 'id: Int!'],
    ['override-collision-with-another-directive', 'ratings', 'stars: Int', '$& @override(from: "loans")'],
    ['merged-directive-application-on-external', 'loans', 'pages: Int @external', '$& @deprecated'],
    [
      'interface-key-not-on-implementation',
      'books',
      'Film implements Item @key(fields: "id"',
      '$&, resolvable: false',
    ],
    ['invalid-shareable-usage', 'loans', 'Size @shareable', '$& @shareable'],
    ['invalid-graphql', 'reviews', 'text: String', '$& @inaccessible'],
  ])('%s, which the composer lets through, is refused as Apollo refuses it', async (code, name, from, to) => {
    const graph = edited(name, from, to);
    const { errors } = await composeHere(folderWith(), graph);
    expect(errors).toMatchObject([{ code, file: `${name}.graphql` }]);
    expect(composeWithApollo(graph).errors[0].extensions.code).toBe(code.toUpperCase().replaceAll('-', '_'));
  });

  test('the gateway answers a query across two served subgraphs, and honours a contract', async () => {
    // Left on, the gateway asks cloud metadata services where it runs, and reports that to Apollo.
    vi.stubEnv('APOLLO_TELEMETRY_DISABLED', 'true');
    for (const name of ['APOLLO_KEY', 'APOLLO_GRAPH_REF', 'APOLLO_SCHEMA_REPORTING'])
      vi.stubEnv(name, undefined);
    onTestFinished(() => void vi.unstubAllEnvs());
    const books = await served(
      `${LINK} type Query { book(by: By): Book } input By @oneOf { id: ID }
      directive @oneOf on INPUT_OBJECT type Book @key(fields: "id") { id: ID! title: String }`,
      {
        resolvers: { resolvers: { Query: { book: () => ({ id: '7', title: 'Emma' }) } } },
      },
    );
    const loans = await served(
      `${LINK} type Book @key(fields: "id") { id: ID! shelf: String cost: Int @tag(name: "staff") }`,
      { resolvers: { resolvers: { Book: { shelf: ({ id }) => `Shelf ${id}` } } } },
    );

    const supergraphSdl = await compose({ books: books.url, loans: loans.url }, { excludeTags: ['staff'] });
    const server = new ApolloServer({ gateway: new ApolloGateway({ supergraphSdl }) });
    await server.start();
    onTestFinished(() => server.stop());
    const ask = async (query) => (await server.executeOperation({ query })).body.singleResult;
    expect(await ask('{ book { title shelf } }')).toEqual({
      data: { book: { title: 'Emma', shelf: 'Shelf 7' } },
    });
    expect((await ask('{ book { cost } }')).errors[0].message).toContain('Cannot query field "cost"');
  });
});
