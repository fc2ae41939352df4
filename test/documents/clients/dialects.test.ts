import { print } from 'graphql';
import { describe, expect, test } from 'vitest';
import { measureCoverage } from '../../../src/coverage/index.js';
import { ServerDocumentBuilder } from '../../../src/documents/clients/sent.js';
import { documentsOf } from '../../support/documents.js';
import { schemaOf } from '../../support/schema.js';
import { codes, houdini, relay, SDL, schema } from './harness.js';

const installed = (...packages) => ({ client: { packages } });

describe('a dialect applies only on evidence', () => {
  test.each([
    ['urql', '{ farm @_relayPagination { id } }'],
    ['@urql/exchange-populate', 'mutation { buy @populate }'],
    [
      'apollo-link-rest',
      'query ($day: Int) { farm { id } rain(day: $day) @rest(path: "/") { wet @type(name: "W") } }',
    ],
    ['houdini', '{ goats @list(name: "All") @loading { id } }'],
    ['react-relay', 'query ($a: Int) @DEPRECATED__relay_ignore_unused_variables_error { farm { id } }'],
  ])('%s', async (name, text) => {
    expect(await codes(text, installed(name))).toEqual([]);
    expect(await codes(text, installed('@apollo/client'))).toContain('unknown-directive');
  });

  test("another client's directives are allowed only while no client shows", async () => {
    const [ofRelay, ofApollo] = ['{ farm @required(action: THROW) { __id } }', '{ farm { id a @client } }'];
    expect([await codes(ofRelay), await codes(ofApollo)]).toEqual([[], []]);
    expect(await codes(ofRelay, installed('@apollo/client'))).toEqual(['unknown-directive', 'unknown-field']);
    expect(await codes(ofApollo, relay)).toEqual(['unknown-field', 'unknown-directive']);
    expect(await codes(ofApollo, installed('relay-runtime', 'apollo-angular'))).toEqual([]);
    expect(await codes(ofApollo, installed('graphql-relay'))).toEqual([]);
  });

  test('Apollo Kotlin and iOS show by their folders, build files and schema extensions', async () => {
    const [kotlin, ios] = [
      'query A($a: Order @optional) { search(order: $a) @nonnull { __typename } }',
      'query A @import(module: "B") { farm { id } }',
    ];
    const only = { only: ['app/a/A.graphql'] };
    expect(await codes({ 'app/src/main/graphql/A.graphql': kotlin })).toEqual([]);
    expect(await codes({ 'app/a/A.graphql': kotlin, 'app/build.gradle.kts': 'apollo {}' }, only)).toEqual([]);
    expect(await codes({ 'app/a/A.graphql': kotlin, 'app/build.gradle.kts': 'java {}' }, only)).toHaveLength(
      2,
    );
    expect(
      await codes(kotlin, {}, { schema: schemaOf(`${SDL} extend type Goat @typePolicy(keyFields: "id")`) }),
    ).toEqual([]);
    expect(await codes({ 'app/a/A.graphql': ios, 'apollo-codegen-config.json': '{}' }, only)).toEqual([]);
    expect(await codes(ios)).toEqual(['unknown-directive']);
  });

  test('each file is sent by the client that it imports', async () => {
    const files = {
      'a.js': "import { gql } from '@apollo/client'; gql`query A { viewer { farm { name } } }`",
      'b.js': "import { graphql } from 'react-relay'; graphql`query B { goats { name } }`",
    };
    const { unused } = measureCoverage(schema, await documentsOf(files));
    expect(unused).toContain('Farm.id');
    expect(unused).not.toContain('Goat.id');
  });
});

test.each([
  [relay, 'useLocal<State>(graphql`F`)', []],
  [relay, 'waitFor(environment,\n graphql`F`, done)', []],
  [relay, 'useFragment(graphql`F`, key)', ['unused-fragment']],
  [relay, 'createFragmentContainer(View, { farm: graphql`F` })', ['unused-fragment']],
  [{}, 'const PART = gql`F`; useFarm({ fragment: PART })', []],
  [{}, 'const PART = gql`F`; useFarm({ id: 1 })', ['unused-fragment']],
  [houdini(), 'record.read({ fragment: graphql(`F`) })', []],
  [houdini(), 'fragment(farm, graphql(`F`))', ['unused-fragment']],
])('a fragment that is read from the store needs no spread: %j %s', async (options, code, expected) => {
  expect(await codes({ 'a.ts': code.replace('`F`', '`fragment F on Farm { id }`') }, options)).toEqual(
    expected,
  );
});

describe('Apollo Client', () => {
  test('sends @export unless a @client field holds it', async () => {
    const held =
      'query ($id: ID!) { pick @client { ...Key } node(id: $id) { id } } fragment Key on Goat { id @export(as: "id") }';
    expect(await codes(held)).toEqual([]);
    expect(await codes(held.replace('pick @client', 'goats'))).toEqual(['unknown-directive']);
  });

  test('does not send what apollo-link-rest answers', async () => {
    const documents = await documentsOf(
      '{ shed { size } farm @rest(path: "/") { name } }',
      installed('apollo-link-rest'),
    );
    expect(
      print(new ServerDocumentBuilder(documents, schema).documentOf(documents.operations[0])),
    ).not.toContain('farm');
    expect(measureCoverage(schema, documents).unused).toContain('Query.farm');
  });
});
