import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { init } from '../../src/index.js';
import { readIn } from '../support/folder.js';
import { BLOG, check, SHOP, script, shopServer, topWith } from './support.js';

const FILE = 'graphql.config.yml';
const APP = { 'api/shop.graphql': SHOP, 'src/a.ts': script('query A { jars lids }') };

test.each([
  ['no config', APP],
  [
    "Relay's config",
    {
      ...APP,
      'src/__mocks__/m.ts': script('query M { mock }'),
      'relay.config.json': '{ "src": "./src", "schema": "api/shop.graphql" }',
    },
  ],
  [
    'packages',
    {
      'blog/api.graphqls': BLOG,
      'blog/b.ts': script('query B { jars }', 'ask'),
      'blog/apollo.config.js':
        "module.exports = { client: { tagName: 'ask', includes: ['*.ts'], service: { localSchemaFile: 'api.graphqls' } } };",
      ...APP,
      'src/.graphqlrc': 'schema: ../api/shop.graphql\nexclude: old.ts',
      'src/deep/old.ts': script('query Old { gone }'),
    },
  ],
  [
    'an output whose name a source has too',
    { ...APP, 'codegen.yml': 'schema: api/shop.graphql\ndocuments: src\ngenerates: { a.ts: [] }' },
  ],
  [
    'a nearer config',
    {
      ...APP,
      'codegen.yml': 'schema: api/shop.graphql\ndocuments: src\ngenerates: { o.ts: [] }',
      'src/blog/.graphqlconfig': '{ "schemaPath": "api.graphqls", "includes": ["*.ts"] }',
      'src/blog/api.graphqls': BLOG,
      'src/blog/b.ts': script('query B { posts }'),
    },
  ],
])('with %s, the file that is written finds the same errors alone', async (_, files) => {
  const before = await check(files);
  await init([], { cwd: before.top });
  const after = await check(before.top, { config: FILE });
  expect(before.errors.length).toBeGreaterThan(0);
  expect([after.errors, after.summary]).toEqual([before.errors, before.summary]);
});

test('what is named is written', async () => {
  const cwd = topWith({ ...APP, 'api/blog.graphql': BLOG });
  await expect(init([], { cwd })).rejects.toThrow('several files could be it');
  await init(['src'], { cwd, schema: 'api/blog.graphql' });
  expect(readIn(cwd, FILE)).toBe('schema: api/blog.graphql\ndocuments: src\n');
});

test.each([
  [FILE, ''],
  ['.graphqlrc', 'schema: ['],
  ['package.json', '{ "graphql": { "schema": "a" } }'],
])('%s is neither replaced nor hidden', async (name, text) => {
  const cwd = topWith({ ...APP, [name]: text });
  await expect(init([], { cwd })).rejects.toThrow(`here already: ${name}`);
  expect([readIn(cwd, name), existsSync(join(cwd, FILE))]).toEqual([text, name === FILE]);
});

test('nothing is written through a link', async () => {
  const cwd = topWith(APP);
  symlinkSync('other.yml', join(cwd, FILE));
  await expect(init([], { cwd })).rejects.toThrow('there already');
  expect(existsSync(join(cwd, 'other.yml'))).toBe(false);
});

test('a URL is written only when its config is named, without its token, and is not called', async () => {
  const { url, requests } = await shopServer();
  const schema = `schema: { "${url}": { headers: { X-Key: hunter2 } } }`;
  const cwd = topWith({ ...APP, 'codegen.yml': `${schema}\ndocuments: src\ngenerates: { o.ts: [] }` });
  await expect(init([], { cwd })).rejects.toThrow('does not call');
  const { text } = await init([], { cwd, config: 'codegen.yml' });
  expect(parse(text).schema).toEqual({ [url]: { headers: { 'X-Key': `\${${'X_KEY'}}` } } });
  expect(requests).toEqual([]);
});

test('a module of a config further down is not written, since the next command would run it', async () => {
  const config = 'schema: ../api/shop.graphql\nextensions: { gqlt: { clientSchema: "module:local.js" } }';
  await expect(init([], { cwd: topWith({ ...APP, 'src/.graphqlrc': config }) })).rejects.toThrow(
    'does not run',
  );
});

test('nor is a supergraph.yaml that names a URL', async () => {
  const { url, requests } = await shopServer();
  const cwd = topWith({
    ...APP,
    'src/.graphqlrc': 'schema: supergraph.yaml',
    'src/supergraph.yaml': `subgraphs: { a: { schema: { subgraph_url: "${url}" } } }`,
  });
  await expect(init([], { cwd })).rejects.toThrow('was not named');
  expect(requests).toEqual([]);
});
