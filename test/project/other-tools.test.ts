import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { run } from '../../src/index.js';
import { gqlt, LAUNCHER } from '../support/cli.js';
import { failureOf } from '../support/load.js';
import { APP, tada } from './other-tools-support.js';
import { BLOG, check, MARK, SHOP, shopServer, topWith } from './support.js';

/** Each tool's config, for a schema that is given as a JavaScript string. */
const CONFIGS = {
  'codegen.ts': (schema) =>
    `${MARK} export default { schema: ${schema}, documents: 'src/*.ts', generates: { 'o.ts': {} } };`,
  'codegen.yml': (schema) => `generates: { o.ts: { schema: ${schema}, documents: src } }`,
  'codegen.json': (schema) => `{ "schema": { ${schema}: {} }, "generates": { "o.ts": [] } }`,
  'relay.config.js': (schema) => `${MARK} export const src = './src', schema = ${schema};`,
  '.relayrc': (schema) => `{ "src": "src", "schema": ${schema} }`,
  '.relayrc.yml': (schema) => `{ src: src, schema: ${schema} }`,
  'package.json': (schema) =>
    `{ "scripts": { "relay": "x" }, "relay": { "src": "src", "schema": ${schema} } }`,
  'tsconfig.json': (schema) => tada(`"schema": ${schema}`),
  'houdini.config.js': (schema) =>
    `${MARK} const config = { schemaPath: ${schema}, f() {} }; export default config;`,
  'apollo.config.js': (schema) =>
    `${MARK} module.exports = { client: { service: { ${schema.includes('http') ? 'url' : 'localSchemaFile'}: ${schema} } } };`,
  '.graphqlconfig': (schema) => `{ "schemaPath": ${schema}, "includes": ["*.ts"] }`,
};

describe.each(Object.keys(CONFIGS))('%s', (name) => {
  const config = CONFIGS[name];

  test('names the schema from any folder, in UTF-16 too, and is not run', async () => {
    const text = Buffer.from(`\ufeff${config('"api/shop.graphql"').replaceAll('\n', '\r\n')}`, 'utf16le');
    const top = topWith({ ...APP, [name]: text });
    expect((await check(top)).errors).toEqual(['src/a.ts Query.lids']);
    expect((await check(top, { at: 'src' })).projects).toMatchObject([{ origin: { file: `../${name}` } }]);
    expect((await check(top, { config: name })).errors).toEqual(['src/a.ts Query.lids']);
    expect(existsSync(join(top, 'ran'))).toBe(false);
  });

  test('has its URL called only when it is named', async () => {
    const { url, requests } = await shopServer();
    const top = topWith({ ...APP, [name]: config(`"${url}"`) });
    expect((await failureOf(check(top))).help).toContain(`gqlt validate --config ${name}`);
    await expect(run('{ jars }', { cwd: top, env: {} }).next()).rejects.toThrow('No endpoint');
    expect(requests).toEqual([]);
    expect((await check(top, { config: name })).errors).toEqual(['src/a.ts Query.lids']);
    expect(requests.length).toBeGreaterThan(0);
  });
});

test('the marker shows when a config is run', async () => {
  const { top } = await check({
    ...APP,
    'graphql.config.cjs': `${MARK} module.exports = { schema: 'api/shop.graphql' };`,
  });
  expect(existsSync(join(top, 'ran'))).toBe(true);
});

test("another tool's config gives no endpoint and runs no module, even when it is named", async () => {
  const { url, requests } = await shopServer();
  const cwd = topWith({
    ...APP,
    'codegen.yml': CONFIGS['codegen.yml'](url),
    'admin.yml': CONFIGS['codegen.yml']('module:s.cjs'),
    's.cjs': MARK,
  });
  await expect(run('{ jars }', { cwd, env: {}, config: 'codegen.yml' }).next()).rejects.toThrow(
    'No endpoint',
  );
  await expect(check(cwd, { config: 'admin.yml' })).rejects.toThrow('does not run');
  expect([requests.length, existsSync(join(cwd, 'ran'))]).toEqual([0, false]);
});

describe('the order', () => {
  const files = { ...APP, 'codegen.yml': CONFIGS['codegen.yml']('api/shop.graphql') };
  const OF_BLOG = ['src/a.ts Query.jars', 'src/a.ts Query.lids'];

  test('a flag, a graphql-config and a schema with a usual name each come first', async () => {
    expect((await check(files, { schema: 'api/blog.graphql' })).errors).toEqual(OF_BLOG);
    expect((await check({ ...files, '.graphqlrc': 'schema: api/blog.graphql' })).errors).toEqual(OF_BLOG);
    expect((await check({ ...files, 'schema.graphql': BLOG })).errors).toEqual(OF_BLOG);
  });

  test('a graphql-config that names no schema leaves it to the others', async () => {
    expect((await check({ ...files, '.graphqlrc': 'documents: src' })).errors).toEqual([
      'src/a.ts Query.lids',
    ]);
  });

  test('a config that can be used comes before one that cannot', async () => {
    const { errors } = await check({
      ...APP,
      'codegen.ts': CONFIGS['codegen.ts']('find()'),
      'apollo.config.js': CONFIGS['apollo.config.js']('"api/shop.graphql"'),
    });
    expect(errors).toEqual(['src/a.ts Query.lids']);
  });

  test('a broken one is not heard of where flags name everything', async () => {
    const broken = { ...APP, 'codegen.yml': 'a: [', 'relay.config.js': 'a b' };
    expect((await check(broken, { paths: ['src'], schema: 'api/shop.graphql' })).warnings).toEqual([]);
    await expect(check(broken)).rejects.toThrow('codegen.yml is not valid YAML');
  });

  test('a piped schema comes first, and other input is left alone', async () => {
    const cwd = topWith(files);
    expect((await gqlt(['introspect'], { cwd, input: BLOG })).stdout).toContain('posts');
    const { stdout } = await gqlt(['validate', '-'], { cwd, input: '{ jars }' });
    expect(stdout).toContain('No problems');
  });

  test('input that is left open is not waited for', async () => {
    const child = spawn(process.execPath, [LAUNCHER, 'validate'], { cwd: topWith(files), timeout: 30_000 });
    expect(await once(child, 'exit')).toEqual([1, null]);
  });
});

test.each([
  ['process.env.UNSET', '`schema` has no value'],
  ['await find()', '`schema` is known only by running the file'],
])('the schema %s is named as unknown, at its line', async (schema, message) => {
  const error = await failureOf(check({ ...APP, 'codegen.ts': `\n${CONFIGS['codegen.ts'](schema)}` }));
  expect(error).toMatchObject({
    message: expect.stringContaining(message),
    place: { file: 'codegen.ts', line: 2 },
  });
});

test('a config that exports nothing is not taken for one that has to be run', async () => {
  const files = { 'api/shop.graphql': SHOP, 'a.graphql': '{ lids }', 'apollo.config.js': '// To do.' };
  expect((await check(files)).errors).toEqual(['a.graphql Query.lids']);
  const hidden = { ...files, 'apollo.config.js': "require('./setup')(module);" };
  expect((await failureOf(check(hidden))).message).toContain('only by running');
});
