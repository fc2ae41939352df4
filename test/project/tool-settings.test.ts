import { describe, expect, test } from 'vitest';
import { Workspace } from '../../src/load/workspace.js';
import { LoadedProject } from '../../src/project/loaded.js';
import { APP, tada } from './other-tools-support.js';
import { BLOG, check, SHOP, script, shopServer, topWith } from './support.js';

test("the generator's saved copy stands in for its URL, and its outputs are no documents", async () => {
  const { url, requests } = await shopServer();
  const { errors } = await check({
    ...APP,
    'src/gql/gql.ts': script('query Old { gone }'),
    'codegen.yml': `schema: ${url}\ndocuments: src/**/*.ts
generates: { src/gql/: { preset: client }, api/shop.graphql: { plugins: [schema-ast] } }`,
  });
  expect({ errors, requests }).toEqual({ errors: ['src/a.ts Query.lids'], requests: [] });
});

test("Relay's inner source folder beats the outer one, and a project has its base's fragments", async () => {
  const { errors, projects } = await check({
    ...APP,
    'src/a.ts': script('query A { ...Shared }'),
    'lib/b.ts': script('fragment Shared on Query { jars }'),
    'src/blog/c.ts': script('query C { posts jars }'),
    'relay.config.json': JSON.stringify({
      sources: { src: 'shop', lib: 'base', 'src/blog': ['blog'] },
      projects: {
        base: { schema: 'api/shop.graphql' },
        shop: { base: 'base', schema: 'api/shop.graphql' },
        blog: { schema: 'api/blog.graphql' },
      },
    }),
  });
  expect(errors).toEqual(['src/blog/c.ts Query.jars']);
  expect(projects.map(({ name }) => name)).toEqual(['base', 'shop', 'blog']);
});

test("Relay's config gives the client and the local schema, whatever names the server's", async () => {
  const cwd = topWith({
    ...APP,
    'tools/b.ts': script('{ jars }'),
    'package.json': '{ "dependencies": { "react-relay": "1" } }',
    'local/a.graphql': 'extend type Query { lids: Int }',
    'relay.config.js': `module.exports = { src: 'src', schema: find(), schemaExtensions: ['local', 'absent'],
      schemaConfig: { nodeInterfaceIdField: 'key' } };`,
  });
  const projectOf = (paths) =>
    new LoadedProject(new Workspace({ cwd }), { paths, schema: 'api/shop.graphql' });
  expect(await projectOf('src').clientHint()).toMatchObject({
    client: 'relay',
    config: { schemaConfig: { nodeInterfaceIdField: 'key' } },
    packages: ['react-relay'],
  });
  expect(await projectOf('src').clientSchema()).toBeDefined();
  expect((await projectOf('tools').clientHint()).client).toBeUndefined();
});

test("each of gql.tada's schemas has the files that use its function", async () => {
  const setup = (name) =>
    `import type { introspection } from './${name}-env.d.ts';\nexport const graphql = initGraphQLTada<{ introspection: introspection }>();`;
  const entry = (name) => ({
    name,
    schema: `api/${name}.graphql`,
    tadaOutputLocation: `src/${name}-env.d.ts`,
  });
  const { errors } = await check({
    ...APP,
    'src/shop.ts': setup('shop'),
    'src/blog.ts': setup('blog'),
    'src/a.ts': "import { graphql } from './shop'; graphql(`query A { jars lids }`);",
    'src/b.ts': "import { graphql } from './blog'; graphql(`query B { posts jars }`);",
    'tsconfig.json': '{ "extends": "./tsconfig.base" }',
    'tsconfig.base.json': tada(`"schemas": ${JSON.stringify([entry('shop'), entry('blog')])}`),
  });
  expect(errors).toEqual(['src/a.ts Query.lids', 'src/b.ts Query.jars']);
});

describe("the generator's config that a script of the package names", () => {
  const config = (schema, documents) => `schema: ${schema}\ndocuments: ${documents}\ngenerates: { o.ts: [] }`;
  const manifest = (...commands) => JSON.stringify({ scripts: { ...commands } });
  const FILES = {
    'api/shop.gql': SHOP,
    'api/blog.gql': BLOG,
    'shop/a.gql': 'query A { jars posts }',
    'blog/b.gql': 'query B { jars posts }',
    'tools/shop.yml': config('api/shop.gql', 'shop'),
    'tools/blog.yml': config('api/blog.gql', 'blog'),
  };

  test('is a project, with its paths from the package', async () => {
    const { errors, projects } = await check({
      ...FILES,
      'tools/fetch.yml': 'schema: absent.json\ngenerates: { api/shop.gql: [schema-ast] }',
      'package.json': manifest(
        'graphql-codegen -c tools/fetch.yml && graphql-codegen --watch --config "tools/shop.yml"',
        'graphql-codegen-esm --config=./tools/blog.yml',
      ),
    });
    expect(errors).toEqual(['blog/b.gql Query.jars', 'shop/a.gql Query.posts']);
    expect(projects.map(({ name }) => name)).toEqual(['shop.yml', 'blog.yml']);
  });

  test('has its URL called only when it is named itself', async () => {
    const { url, requests } = await shopServer();
    const files = {
      ...FILES,
      'tools/shop.yml': config(url, 'shop'),
      'package.json': manifest('graphql-codegen -c tools/shop.yml'),
    };
    await expect(check(files, { config: 'package.json' })).rejects.toMatchObject({
      help: expect.stringContaining('--config tools/shop.yml'),
    });
    expect(requests).toEqual([]);
  });
});

test.each([
  ['a module that builds it', 'export const schema = builder.toSchema();', 'a.gql Query.posts'],
  ['no module that holds its text', script(BLOG, 'gql'), 'a.gql Query.jars'],
])('the schema that the generator has saved stands in for %s', async (_, code, error) => {
  const { errors } = await check({
    'codegen.yml': 'schema: schema.ts\ndocuments: a.gql\ngenerates: { saved.gql: [schema-ast] }',
    'schema.ts': code,
    'saved.gql': SHOP,
    'a.gql': '{ jars posts }',
  });
  expect(errors).toEqual([error]);
});

test.each([
  [
    "the generator's pluckConfig",
    {
      'codegen.yml':
        'schema: api.gql\ndocuments: src\npluckConfig: { globalGqlIdentifierName: shop }\ngenerates: { o.ts: [] }',
      'src/a.ts': script('query A { lids }', 'shop'),
      'src/b.ts': script('query B { site }'),
    },
  ],
  [
    "the server preset's defineConfig",
    {
      'codegen.ts': `import { defineConfig } from '@eddeee888/gcg-typescript-resolver-files';
        export default { schema: 'api.gql', generates: { 'src/schema': defineConfig() } };`,
      'src/a.ts': script('query A { lids }'),
    },
  ],
  [
    'a package that is installed further up',
    {
      'src/codegen.cjs':
        "module.exports = { schema: require.resolve('api/s.gql'), documents: '*.ts', generates: { 'o.ts': [] } };",
      'node_modules/api/s.gql': SHOP,
      'src/a.ts': script('query A { lids }'),
    },
  ],
  [
    "an older Relay's include",
    {
      'relay.config.json': '{ "src": ".", "schema": "api.gql", "include": ["src/**"] }',
      'src/a.ts': script('query A { lids }'),
      'server/b.ts': script('query B { site }'),
    },
  ],
])('%s is understood', async (_, files) => {
  expect((await check({ 'api.gql': SHOP, 'other.gql': BLOG, ...files })).errors).toEqual([
    'src/a.ts Query.lids',
  ]);
});
