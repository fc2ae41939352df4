import { describe, expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { gqlt } from '../support/cli.js';
import { folderWith, readIn, writeFiles } from '../support/folder.js';
import { labels, linted, SLIPS } from './harness.js';

const ofSchema = (sdl, options = {}) => linted({ 'schema.graphql': sdl }, options);

describe('the default rules make no noise', () => {
  const QUIET = {
    Hasura: `schema { query: query_root } type query_root { todos_by_pk(order_by: order_by): Int }
      enum order_by { asc desc } input todos_inc_input { _eq: Int }`,
    Amplify: `type Query { listPosts(filter: ModelStringInput, sort: SearchableSortDirection): Post }
      type Post { _lastChangedAt: AWSTimestamp } enum SearchableSortDirection { asc desc }
      input ModelStringInput { attributeType: ModelAttributeTypes } enum ModelAttributeTypes { binarySet _null }
      input ModelFloatInput { eq: Float }`,
    'an Amplify model':
      'type Query { a: Int } type Post @model { id: ID! tag: Tag } type Tag { name: String }',
    "a subgraph's own definitions": `directive @key(fields: _FieldSet!) on OBJECT directive @external on FIELD_DEFINITION
      scalar _FieldSet scalar link__Import type Book @key(fields: "id") { id: ID! }`,
    'a part with no root': 'type Book { id: ID! }',
    'operators, versions and underscores': `type Query { _id: ID, _: Int, a(where: Where): Score }
      input Where { AND: [Where] OR: [Where] } enum Score { CVSSv3 }`,
    'a name that was replaced':
      'type Query { old_name: Int @deprecated(reason: "Use newName.") newName: Int }',
    "a team's own style": `type Query { ${[...'abcdefghij'].map((letter) => `${letter}_b: Int`).join(' ')} aB: Int }`,
    'a printed schema with a directive':
      'directive @auth(role: Role) on OBJECT enum Role { A } type Query { a: Int }',
    "a client's directives": `type Query { a: Int } directive @raw_response_type on QUERY
      directive @stream_connection(initial_count: Int) on FIELD`,
    'a field for each value of an enum':
      'type Query { a(side: Side): Sides } type Sides { FAR_END: Int } enum Side { FAR_END }',
    'a webhook': 'type Query { a: Int } type LoanWebhookPayload { loan: Loan } type Loan { id: ID }',
  };
  test.each(Object.entries(QUIET))('%s', async (_, sdl) => {
    expect(await ofSchema(sdl)).toEqual([]);
  });

  test("the team's own names beside Amplify's are still judged", async () => {
    expect(await ofSchema(`${QUIET.Amplify} extend type Post { word_count: Int }`)).toEqual([
      'naming-convention Post.word_count',
    ]);
  });

  test('a type that a field is given for the code generator alone', async () => {
    const files = {
      'codegen.ts': `export default {
        schema: ['api.graphql', 'local.graphql'],
        documents: 'a.graphql',
        config: { onFieldTypeConflict: (existing, other) => other },
        generates: { 'out.ts': { plugins: ['typescript-operations'] } },
      };`,
      'api.graphql': 'scalar Map type Query { settings: Map }',
      'local.graphql': 'scalar Settings scalar Spare extend type Query { settings: Settings }',
      'a.graphql': 'query A { settings }',
    };
    expect(await linted(files)).toEqual(['no-unreachable-types Spare']);
  });

  test('a field under two conditions, and an exact copy of an operation', async () => {
    const operation = 'query A($x: Boolean!, $y: Boolean!) { a @include(if: $x) a @include(if: $y) }';
    const files = {
      'schema.graphql': 'type Query { a: Int }',
      'a.graphql': operation,
      'b.graphql': operation,
    };
    expect(await linted(files)).toEqual([]);
  });
});

test('with no options, require-description asks for types, directives and the fields of every root', async () => {
  const sdl = `"Reads." type Query { a: A } "Writes." type Mutation { b: Int } type A { c: Int }
    directive @d on FIELD`;
  expect(await ofSchema(sdl, { rules: { 'require-description': 'error' } })).toEqual(
    ['Query.a', 'Mutation.b', 'A', '@d'].map((coordinate) => `require-description ${coordinate}`),
  );
});

test('require-import-fragment follows each import to the file that it really names', async () => {
  const files = {
    'schema.graphql': 'type Query { a: Int }',
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@parts": ["./src/parts/f.graphql"] } } }',
    'src/parts/f.graphql': 'fragment F on Query { a } fragment G on Query { a }',
    'src/parts/index.graphql': '#import "./f.graphql"\nfragment H on Query { ...F }',
    'src/alias.graphql': '#import "@parts"\nquery A { ...F }',
    'src/bare.graphql': '#import "./parts/f"\nquery B { ...F }',
    'src/code.ts': 'gql`query C { ...F }`;',
    'src/indirect.graphql': '#import "./parts/index.graphql"\nquery D { ...H ...F }',
    'src/pages/named.graphql': '#import F from "../parts/f.graphql"\nquery E { ...F ...G }',
  };
  const rules = { 'require-import-fragment': 'error' };
  const { findings } = await lint('src', { cwd: folderWith(files), rules });
  expect(findings.map(({ file, message, help }) => `${file}: ${message} ${help}`)).toEqual([
    'src/indirect.graphql: The fragment F is not imported. Add `#import "./parts/f.graphql"`.',
    'src/pages/named.graphql: The fragment G is not imported. Add `#import "../parts/f.graphql"`.',
  ]);
});

describe('since', () => {
  const files = {
    'old.graphql': 'type Query { a_b(c_d: Int): Size } enum Size { BIG } directive @x_y(a_b: Int) on FIELD',
    'schema.graphql': `type Query { a_b(c_d: Int, e_f: Int): Size g_h: Int } enum Size { Big BIG }
      directive @x_y(a_b: Int, c_d: Int) on FIELD`,
    'a.graphql': '{ g_h }',
  };

  test('only what the older schema lacks is reported, and operations are whole', async () => {
    const result = await lint('a.graphql', { cwd: folderWith(files), since: 'old.graphql' });
    expect(labels(result)).toEqual([
      'no-anonymous-operations a.graphql',
      'naming-convention Query.a_b(e_f:)',
      'naming-convention Query.g_h',
      'naming-convention Size.Big',
      'unique-enum-value-names Size.Big',
      'naming-convention @x_y(c_d:)',
    ]);
    expect(result.summary.released).toBe(4);
  });

  test('an accepted entry for a released name is still in use, and an update adds none', async () => {
    const accepted = [{ code: 'naming-convention', coordinate: 'Query.a_b', reason: 'Old.' }];
    const cwd = folderWith({
      'schema.graphql': 'type Query { a_b: Int c_d: Int }',
      'accepted.json': JSON.stringify({ version: 1, check: 'lint', accepted }),
    });
    const options = { cwd, since: 'schema.graphql', accept: 'accepted.json', maxWarnings: 0 };
    const { findings, summary } = await lint(undefined, { ...options, updateAccepted: true });
    expect([findings, summary.released]).toEqual([[], 2]);
    expect(JSON.parse(readIn(cwd, 'accepted.json')).accepted).toEqual(accepted);
  });

  test('a comment on a released name is still in use', async () => {
    const sdl = 'type Query {\n  # gqlt-disable-next-line naming-convention\n  a_b: Int\n}';
    expect(await ofSchema(sdl, { since: 'schema.graphql' })).toEqual([]);
  });
});

test('an accept file keeps old findings from failing, wherever their lines move', async () => {
  const cwd = folderWith({ 'schema.graphql': SLIPS, 'a.graphql': 'query A { total total }' });
  const options = { cwd, accept: 'accepted.json', maxWarnings: 0 };
  expect((await lint(undefined, { ...options, updateAccepted: true })).summary.accepted).toBe(2);
  const accepted = [
    { code: 'no-duplicate-fields', coordinate: 'A', detail: 'field total', reason: 'Old.' },
    { code: 'naming-convention', coordinate: 'Query.shelf_count', reason: 'Old.' },
  ];
  const written = readIn(cwd, 'accepted.json').replaceAll('""', '"Old."');
  expect(JSON.parse(written)).toEqual({ version: 1, check: 'lint', accepted });

  writeFiles(cwd, { 'accepted.json': written, 'a.graphql': '\n\nquery A { total total }' });
  expect((await lint(undefined, options)).failed).toBe(false);
  writeFiles(cwd, { 'b.graphql': 'query B { total total }' });
  expect((await lint(undefined, options)).failed).toBe(true);
});

test('--list-rules shows the levels that the config and --rule choose', async () => {
  const cwd = folderWith({ '.graphqlrc.yml': 'extensions: { gqlt: { rules: { naming-convention: off } } }' });
  const args = ['lint', '--list-rules', '--format', 'json', '--rule', 'max-cost=[error,{max:5}]'];
  const { rules } = JSON.parse((await gqlt(args, { cwd })).stdout);
  expect(Object.fromEntries(rules.map(({ code, level }) => [code, level]))).toMatchObject({
    'naming-convention': 'off',
    'max-cost': 'error',
    'no-duplicate-fields': 'warning',
    'relay-page-info': 'off',
  });
});
