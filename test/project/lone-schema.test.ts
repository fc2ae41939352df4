import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { gqlt } from '../support/cli.js';
import { failureOf } from '../support/load.js';
import { BLOG, check, SHOP, shopServer, topWith } from './support.js';

describe('with no config at all', () => {
  const KOTLIN = {
    'app/graphql/schema.graphqls': '"""extend type A"""\ntype Query { jars: Int }',
    'app/graphql/extra.graphqls': 'extend type Query { local: Int }',
    'app/graphql/A.graphql': 'query type { jars local type: lids }',
  };

  test('the one schema file is taken, with the files that extend it', async () => {
    expect((await check(KOTLIN)).errors).toEqual(['app/graphql/A.graphql Query.lids']);
  });

  test('several are listed', async () => {
    await expect(check({ ...KOTLIN, 'b/schema.json': '{"__schema": {}}' })).rejects.toThrow(
      'app/graphql/schema.graphqls and b/schema.json',
    );
  });

  test.each([
    ['types', { 'api/jar.graphqls': 'type Jar { size: Size }', 'api/size.graphqls': 'enum Size { S }' }],
    ['a folder for each module', { 'jars/jar.graphqls': 'type Jar { size: Int }' }],
    [
      'only an enum',
      { 'api/root.graphqls': 'type Query { jar: Jar } type Jar { size: S }', 'api/s.gql': 'enum S { S }' },
    ],
    [
      'its roots named apart',
      { 'api/a.gql': 'schema { query: Query }', 'api/b.gql': 'type Jar { size: Int }' },
    ],
  ])('a schema in several files is one schema: %s', async (_, files) => {
    const app = { 'api/root.graphqls': 'type Query { jar: Jar }', 'a.graphql': '{ jar { size lid } }' };
    expect((await check({ ...app, ...files })).errors).toEqual(['a.graphql Jar.lid']);
  });

  test.each([
    ['one type', BLOG],
    ['two query types', 'schema { query: Root } type Root { posts: Int }'],
  ])('files that define %s twice are not joined', async (_, other) => {
    const files = {
      'api/a.gql': SHOP,
      'api/b.gql': other,
      'api/c.gql': 'type Lid { id: ID }',
      'q.gql': '{ jars }',
    };
    await expect(check(files)).rejects.toThrow('could be it: api/a.gql and api/b.gql.');
  });

  test("Hasura's file of actions is no schema", async () => {
    const actions = { 'metadata/actions.graphql': BLOG, 'metadata/actions.yaml': '' };
    expect((await check({ ...actions, 'api/a.gql': SHOP, 'q.gql': '{ posts }' })).errors).toEqual([
      'q.gql Query.posts',
    ]);
  });
});

describe('where the schema of a config cannot be had', () => {
  const codegen = (schema) => `schema: ${schema}\ndocuments: src\ngenerates: { o.ts: [] }`;
  const DOCUMENT = { 'web/src/a.graphql': '{ jars lids }' };

  test.each(['.', 'web', 'web/src'])('a schema.graphql beside it is taken from %s', async (at) => {
    const { url, requests } = await shopServer();
    const files = { ...DOCUMENT, 'web/codegen.yml': codegen(url), 'web/schema.graphql': SHOP };
    expect((await check(files, { at })).errors).toEqual([expect.stringContaining('a.graphql Query.lids')]);
    expect(requests).toEqual([]);
  });

  test('any other schema is only suggested', async () => {
    const { url } = await shopServer();
    const parts = { 'api/sdl/a.gql': SHOP, 'api/sdl/b.gql': 'type Lid { id: ID }' };
    const { help } = await failureOf(check({ ...DOCUMENT, ...parts, 'web/codegen.yml': codegen(url) }));
    expect(help).toContain('`--schema api/sdl`');
    expect(help).toContain('--config web/codegen.yml');
  });

  test.each([
    ['no config', {}],
    ['a config', { 'web/codegen.yml': codegen('built.graphql') }],
  ])('in a package with %s, so is the schema of the server beside it', async (_, config) => {
    const files = { ...DOCUMENT, ...config, 'api/shop.graphqls': SHOP };
    const errorIn = async (all) => (await gqlt(['check'], { cwd: join(topWith(all), 'web') })).stderr;
    expect(await errorIn(files)).toContain('`--schema ../api/shop.graphqls`');
    expect(await errorIn({ ...files, 'blog/blog.graphqls': BLOG })).not.toContain('graphqls');
  });

  test('a missing file that git ignores is said to be generated', async () => {
    const files = { ...DOCUMENT, 'web/codegen.yml': codegen('built/api.graphql') };
    expect((await failureOf(check(files))).help).toBe('Check the path.');
    expect((await failureOf(check({ ...files, '.gitignore': 'built/' }))).help).toContain('generated');
  });

  test('so is a glob in such a folder, which is shown from the working folder', async () => {
    const config = `import { resolve } from 'node:path';
      export default { schema: resolve(__dirname, '../built/*.gql'), documents: 'src', generates: { 'o.ts': [] } };`;
    const files = { ...DOCUMENT, 'web/codegen.ts': config, '.gitignore': 'built/' };
    expect(await failureOf(check(files))).toMatchObject({
      message: 'No file matches built/*.gql.',
      help: expect.stringContaining('generated'),
    });
  });

  test('so is a missing file of documents', async () => {
    const config = { '.graphqlrc': 'schema: s.gql\ndocuments: [web, built.gql]', '.gitignore': 'built.gql' };
    const { findings } = await check({ ...DOCUMENT, ...config, 's.gql': SHOP });
    expect(findings.find(({ code }) => code === 'empty-path').help).toContain('generated');
  });
});
