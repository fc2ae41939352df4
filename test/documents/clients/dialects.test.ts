import { print } from 'graphql';
import { describe, expect, test } from 'vitest';
import { measureCoverage } from '../../../src/coverage/index.js';
import { ServerDocumentBuilder } from '../../../src/documents/clients/sent.js';
import { withClientSchema } from '../../../src/load/schema/client.js';
import { validateDocuments } from '../../../src/validation/validate.js';
import { documentsOf, inputOf } from '../../support/documents.js';
import { seededRandom, seeds } from '../../support/random.js';
import { partOf, schemaOf } from '../../support/schema.js';
import { FARM_SDL } from './relay-app.js';

const SDL = `${FARM_SDL} type Mutation { buy: Goat, sell: ID } extend type Query { goats(limit: Int, offset: Int): [Goat], goat(key: ID!): Goat }`;
const schema = schemaOf(SDL);

async function codes(files, options = {}, schemas = { schema }) {
  return validateDocuments(schemas, await documentsOf(files, options)).map(({ code }) => code);
}

const installed = (...packages) => ({ client: { packages } });
const houdini = (config = {}) => ({ client: { client: 'houdini', config } });
const relay = { client: { client: 'relay' } };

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

describe('Houdini', () => {
  const LIST = 'query A { goats(limit: 1) @paginate(name: "Herd") { name } }';

  test('generates fragments and directives for a list, wherever in the project it is', async () => {
    const elsewhere = async () => [inputOf({ 'a.gql': LIST }, 'a.gql')];
    const check = (text) => codes(text, { ...houdini(), elsewhere });
    expect(await check('mutation B { buy { ...Herd_insert @prepend } sell @Goat_delete }')).toEqual([]);
    expect(await check('mutation B { buy { ...Flock_insert } }')).toEqual(['unknown-fragment']);
    expect(await check('mutation B { sell @Gaot_delete }')).toEqual(['unknown-directive']);
    expect(await codes(`${LIST} query B { farm { ...Herd_remove } }`, houdini())).toEqual([
      'impossible-spread',
    ]);
  });

  test('checks what @with passes to @arguments', async () => {
    const text = (given) =>
      `{ farm { ...P @with(${given}) } } fragment P on Farm @arguments(wide: { type: "Boolean", default: true }) { photo(wide: $wide) }`;
    expect(await codes(text('wide: false'), houdini())).toEqual([]);
    expect(await codes(text('wide: 1'), houdini())).toEqual(['invalid-value']);
    expect(await codes(text('wdie: true'), houdini())).toEqual(['unknown-argument']);
  });

  test('sends keys, what paging needs, and a query for a paginated fragment', async () => {
    const text = `${LIST} query B { farm { ...F } } fragment F on Farm { goats(first: 1) @paginate { edges { node { name } } } }`;
    const { unused } = measureCoverage(
      schema,
      await documentsOf(text, houdini({ types: { Goat: { keys: ['horn'] } } })),
    );
    const sent = [
      'Query.node',
      'Query.goats(offset:)',
      'Farm.id',
      'Farm.goats(after:)',
      'Goat.horn',
      'GoatEdge.cursor',
      'PageInfo',
    ];
    expect(
      unused.filter((each) => sent.some((name) => each === name || each.startsWith(`${name}.`))),
    ).toEqual([]);
    expect(unused).toContain('Goat.id');
  });

  test('loads a fragment on a type that is no Node through a field of that type', async () => {
    const text = 'query A { shed { ...F } } fragment F on Shed @refetchable { size }';
    expect(await codes(text, houdini())).toEqual([]);
    expect(await codes(text, houdini({ types: { Shed: { resolve: { queryField: 'barn' } } } }))).toEqual([
      'unknown-field',
    ]);
  });

  test('reads a component field from the type of a prop', async () => {
    const prop = (field) =>
      `import type { GraphQL } from '$houdini';\ntype Props = { farm: GraphQL<\`{ ... on Farm @componentField(field: "Photo") @arguments(wide: { type: "Boolean" }) { ${field}(wide: $wide) } }\`> }`;
    const files = (field) => ({
      'Photo.tsx': prop(field),
      'page.gql': 'query A { farm { Photo(wide: true) } }',
    });
    expect(await codes(files('photo'))).toEqual([]);
    expect(validateDocuments({ schema }, await documentsOf(files('foto')))).toContainEqual(
      expect.objectContaining({
        code: 'unknown-field',
        file: 'Photo.tsx',
        line: 2,
        column: prop('foto').split('\n')[1].indexOf('foto') + 1,
      }),
    );
  });

  test('knows component fields and runtime scalars', async () => {
    const text =
      'query ($id: Session!) { goat(key: $id) { Portrait } } fragment P on Goat @componentField(field: "Portrait") { name }';
    expect(await codes(text, houdini({ runtimeScalars: { Session: { type: 'ID' } } }))).toEqual([]);
    expect(await codes(text, houdini())).toEqual(['unknown-type']);
  });
});

describe('Relay', () => {
  test('selects local fields with no directive', async () => {
    const clientSchema = withClientSchema(schema, [
      partOf('extend type Farm { pin: Pin } type Pin { at: Int }'),
    ]);
    const check = (text) => codes(text, relay, { schema, clientSchema });
    expect(await check('{ farm { pin { at } } } fragment Stored on Pin { at }')).toEqual([]);
    expect(await check('{ farm { pin { ta } } }')).toEqual(['unknown-field']);
  });

  test('adds nothing to a string that its compiler never sees', async () => {
    const { unused } = measureCoverage(
      schema,
      await documentsOf({ 'a.js': 'post(`query A { goats { name } }`)' }, relay),
    );
    expect(unused).toContain('Goat.id');
    expect(unused).not.toContain('Goat.name');
  });

  test('says why it sends a field that the schema lacks', async () => {
    const documents = await documentsOf(
      '{ farm { goats(first: 1) @connection(key: "A_goats") { edges { node { id } } } } }',
      relay,
    );
    const findings = validateDocuments(
      { schema: schemaOf(SDL.replace('cursor: String!, node: Goat', 'node: Goat')) },
      documents,
    );
    expect(findings).toMatchObject([
      { coordinate: 'GoatEdge.cursor', column: 26, help: expect.stringContaining('Relay adds') },
    ]);
  });

  test('checks a variable where its value ends up', async () => {
    const text = (use) =>
      `query ($v: ID) { ...F @arguments(id: $v) } fragment F on Query @argumentDefinitions(id: { type: "ID!" }) { ${use} { id } }`;
    const lenient = { schema: schemaOf(SDL.replace('key: ID!', 'key: ID')) };
    expect(await codes(text('goat(key: $id)'), relay, lenient)).toEqual([]);
    expect(await codes(text('node(id: $id)'), relay, lenient)).toEqual(['variable-type-mismatch']);
  });

  const RESOLVERS = `
    /** @RelayResolver Mood
     * @weak */
    /**
     * @RelayResolver Mood.words(
     *   most: Int!
     * ): [String]
     * Prose may follow.
     */
    /**
     * @RelayResolver
     * @onInterface Named
     * @fieldName mood
     * @outputType Mood
     * @rootFragment moodOf
     */
    graphql\`fragment moodOf on Named { name mood { __typename } ... on Farm { photo(wide: $wide) } }\`;`;

  test('reads resolvers in both forms, with the variables of their fragments', async () => {
    const check = (text) => codes({ 'mood.js': RESOLVERS, 'a.js': `graphql\`${text}\`` }, relay);
    expect(await check('query ($wide: Boolean) { farm { mood { words(most: 1) } } }')).toEqual([]);
    expect(await check('query { farm { mood { words } } }')).toEqual([
      'missing-argument',
      'undefined-variable',
    ]);
  });

  test('reads damaged resolvers and header arguments without a fault', async () => {
    const text = `${RESOLVERS} graphql\`query A { farm { mood { words } ...P(a: [1]) } } fragment P($a: [Int!] = [2]) on Farm { id }\``;
    for (const seed of seeds(200)) {
      const random = seededRandom(seed);
      const at = random.int(0, text.length);
      const damaged =
        text.slice(0, at) +
        random.pick(['', '(', '@', '*/', '\n', '$', '{']) +
        text.slice(at + random.int(0, 9));
      await expect(codes({ 'a.js': damaged }, relay)).resolves.toBeInstanceOf(Array);
    }
  });
});
