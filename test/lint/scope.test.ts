import { createServer } from 'node:http';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { lint } from '../../src/index.js';
import { concludeLint } from '../../src/lint/result.js';
import { gqlt } from '../support/cli.js';
import { folderWith, repositoryWith, writeFiles } from '../support/folder.js';
import { labels, linted, SLIPS } from './harness.js';

const ANONYMOUS = '{ total }';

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
