import { createServer } from 'node:http';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { lint } from '../../src/index.js';
import { concludeLint } from '../../src/lint/result.js';
import { gqlt } from '../support/cli.js';
import { folderWith, readIn, repositoryWith, writeFiles } from '../support/folder.js';

const SLIPS = 'type Query {\n  shelf_count: Int\n  total: Int\n}';
const ANONYMOUS = '{ total }';

const labels = ({ findings }) =>
  findings.map(({ code, coordinate, file }) => `${code} ${coordinate ?? file}`);
const linted = async (files, options = {}, paths = undefined) =>
  labels(await lint(paths, { cwd: folderWith(files), ...options }));
const ofSchema = (sdl, options = {}) => linted({ 'schema.graphql': sdl }, options);

describe('what is linted', () => {
  test('a GraphQLSchema, alone or with files that extend it', async () => {
    const schema = buildSchema(SLIPS);
    expect(await linted({}, {}, schema)).toEqual(['naming-convention Query.shelf_count']);
    const files = { 'more.graphql': 'extend type Query { a_b: Int }' };
    expect(await linted(files, {}, [schema, 'more.graphql'])).toContain('naming-convention Query.a_b');
    await expect(linted({}, { schema }, schema)).rejects.toThrow('given twice');
    await expect(linted({}, {}, { kind: 'Document' })).rejects.toThrow('a string or a GraphQLSchema');
  });

  test("with no paths, every project's schema and documents, even where it has none", async () => {
    const files = {
      '.graphqlrc.yml': `projects:
  server: { schema: server.graphql }
  app: { schema: app.graphql, documents: src }
  twin: { schema: app.graphql, documents: src }`,
      'server.graphql': 'type Query { a_b: Int }',
      'app.graphql': SLIPS,
      'src/a.graphql': ANONYMOUS,
    };
    expect(await linted(files)).toEqual([
      'naming-convention Query.shelf_count',
      'naming-convention Query.a_b',
      'no-anonymous-operations src/a.graphql',
    ]);
  });

  test('paths that hold only SDL are the schema', async () => {
    const files = { 'api/a.graphql': SLIPS, 'schema.graphql': 'type Query { other_name: Int }' };
    expect(await linted(files, {}, 'api')).toEqual(['naming-convention Query.shelf_count']);
  });

  test("one file of a project's schema stands for the whole", async () => {
    const files = {
      '.graphqlrc.yml': 'schema: api',
      'api/a.graphql': 'type Query { a: A }',
      'api/b.graphql': 'type A { b_c: Int }',
    };
    expect(await linted(files, {}, 'api/a.graphql')).toEqual(['naming-convention A.b_c']);
  });

  test("a file beside one of a project's schema is not passed over", async () => {
    const files = {
      '.graphqlrc.yml': 'schema: a.graphql',
      'a.graphql': 'type Query { a: Int }',
      'b.graphql': 'extend type Query { b_c: Int }',
    };
    expect(await linted(files, {}, ['a.graphql', 'b.graphql'])).toEqual(['naming-convention Query.b_c']);
  });

  test("a project's schema file at a revision is linted as it was then", async () => {
    const cwd = repositoryWith({ '.graphqlrc.yml': 'schema: api.graphql', 'api.graphql': SLIPS });
    writeFiles(cwd, { 'api.graphql': 'type Query { a_b: Int }' });
    expect(labels(await lint('git:HEAD:api.graphql', { cwd }))).toEqual([
      'naming-convention Query.shelf_count',
    ]);
  });

  test.each([
    [SLIPS, 'naming-convention'],
    [ANONYMOUS, 'no-anonymous-operations'],
  ])('standard input may hold a schema or a document (%#)', async (input, code) => {
    const cwd = folderWith({ 'schema.graphql': 'type Query { total: Int }' });
    const { stdout } = await gqlt(['lint', '-', '--format', 'json'], { cwd, input });
    expect(JSON.parse(stdout).findings.map((each) => each.code)).toEqual([code]);
  });

  test('paths with no GraphQL in them are an error', async () => {
    const files = { 'schema.graphql': SLIPS, 'src/a.ts': 'export {};' };
    await expect(linted(files, {}, 'src')).rejects.toThrow('No documents were found in src');
  });

  test('a document that does not parse fails the run, and an unknown fragment is named', async () => {
    const files = {
      'schema.graphql': 'type Query { a: Int }',
      'a.graphql': 'query A {',
      'b.graphql': 'query B { ...F }',
    };
    const { findings, failed, projects } = await lint(undefined, { cwd: folderWith(files) });
    expect(findings.map(({ code, severity }) => `${code} ${severity}`)).toEqual([
      'syntax-error error',
      'unknown-fragment warning',
    ]);
    expect([failed, projects[0].unchecked]).toEqual([true, 2]);
  });

  test('a schema from a URL is left alone, and the report says so', async () => {
    const server = createServer((_, response) => response.end(SLIPS));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const schema = `http://127.0.0.1:${server.address().port}/schema.graphql`;
    const result = await lint('a.graphql', { cwd: folderWith({ 'a.graphql': ANONYMOUS }), schema, env: {} });
    expect(labels(result)).toEqual(['no-anonymous-operations a.graphql']);
    expect(concludeLint(result)).toBe(
      '1 warning in 1 operation. Not linted, because fetched or generated: 1 type.',
    );
  });

  test('generated files are left alone, but for a schema that is named alone', async () => {
    const files = {
      'schema.graphql': `# Do not edit.\n${SLIPS}`,
      'src/__generated__/a.graphql': ANONYMOUS,
      'src/b.graphql': 'query B { total }',
    };
    expect(await linted(files)).toEqual([]);
    expect(await linted(files, {}, 'schema.graphql')).toEqual(['naming-convention Query.shelf_count']);
  });

  test('a name that merely holds the word generated is linted', async () => {
    const files = {
      'schema.graphql': 'type Query { total: Int }',
      'list-generated-tasks.graphql': ANONYMOUS,
    };
    expect(await linted(files)).toEqual(['no-anonymous-operations list-generated-tasks.graphql']);
  });

  test('no-unused-fields judges a generated schema too, since it cannot be run on a schema alone', async () => {
    const files = { 'schema.graphql': `# Do not edit.\n${SLIPS}`, 'a.graphql': 'query A { total }' };
    const rules = { 'no-unused-fields': 'warning' };
    expect(await linted(files, { rules })).toEqual(['no-unused-fields Query.shelf_count']);
  });

  test.each([
    ['a script downloads it', 'fetch-schema:main', SLIPS, {}, []],
    ['it has a comment', 'fetch-schema', `# Shelves.\n${SLIPS}`, {}, ['naming-convention Query.shelf_count']],
    [
      'a flag names it',
      'fetch-schema',
      SLIPS,
      { schema: 'schema.graphql' },
      ['naming-convention Query.shelf_count'],
    ],
    ['the script is for a database', 'schema:sync', SLIPS, {}, ['naming-convention Query.shelf_count']],
  ])("whether a client's schema is linted when %s", async (_, script, sdl, options, expected) => {
    const files = {
      'package.json': JSON.stringify({ scripts: { [script]: 'true' } }),
      'schema.graphql': sdl,
      'a.graphql': 'query A { total }',
    };
    expect(await linted(files, options)).toEqual(expected);
  });

  test('a project that lists documents is a client before it has any', async () => {
    const files = {
      '.graphqlrc.yml': 'schema: api.generated.graphql\ndocuments: "*.gql"',
      'api.generated.graphql': SLIPS,
    };
    expect(await linted(files)).toEqual(['empty-path .graphqlrc.yml']);
  });

  test.each(['api.json', 'supergraph.yaml', 'module:api.mjs'])('the path %s is the schema', async (path) => {
    const files = {
      'api.json': JSON.stringify(introspectionFromSchema(buildSchema(SLIPS))),
      'api.mjs': `export default ${JSON.stringify(SLIPS)};`,
      'supergraph.yaml': 'subgraphs: { shelves: { schema: { file: shelves.graphql } } }',
      'shelves.graphql': SLIPS,
      'a.graphql': ANONYMOUS,
    };
    expect(await linted(files, {}, path)).toEqual(['naming-convention Query.shelf_count']);
  });

  test('what several projects share is counted once', async () => {
    const files = {
      '.graphqlrc.yml': `projects:
  one: { schema: schema.graphql, documents: [a.graphql, f.graphql] }
  two: { schema: schema.graphql, documents: [b.graphql, f.graphql] }`,
      'schema.graphql': 'type Query { total: Int }',
      'a.graphql': 'query A { ...F }',
      'b.graphql': 'query B { ...F }',
      'f.graphql': 'fragment F on Query { total }',
    };
    const result = await lint(undefined, { cwd: folderWith(files) });
    expect(concludeLint(result)).toBe('No problems in 1 type, 2 operations and 1 fragment.');
  });

  test('the names in tests are judged only when asked', async () => {
    const files = { 'schema.graphql': 'type Query { total: Int }', 'src/a.test.ts': `gql\`${ANONYMOUS}\`;` };
    expect(await linted(files)).toEqual([]);
    const rules = { 'no-anonymous-operations': ['warning', { checkTests: true }] };
    expect(await linted(files, { rules })).toEqual(['no-anonymous-operations src/a.test.ts']);
  });
});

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
