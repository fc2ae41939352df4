import { expect, test, vi } from 'vitest';
import { runScript } from '../../src/load/script.js';
import { gqlt } from '../support/cli.js';
import { BLOG, check, SHOP, shopServer, topWith } from './support.js';

vi.mock('../../src/load/script.js', { spy: true });

const APP = { 'shop.graphqls': SHOP, 'blog.graphqls': BLOG, 'a.graphql': '{ jars }' };
const variable = (name) => `\${${name}}`;

test('the environment beats .env.local, which beats .env', async () => {
  const files = {
    ...APP,
    '.graphqlrc': `schema: ${variable('API')}`,
    '.env': '\ufeffAPI="blog.graphqls"\r\n',
  };
  const withLocal = { ...files, '.env.local': 'export API=shop.graphqls # the shop' };
  expect((await check(files)).failed).toBe(true);
  expect((await check(withLocal)).failed).toBe(false);
  expect((await check(withLocal, { env: { API: 'blog.graphqls' } })).failed).toBe(true);
});

test('a script sees .env while it runs, and nothing else does', async () => {
  const config = 'module.exports = { schema: process.env.SHOP_API };';
  expect(
    (await check({ ...APP, 'graphql.config.cjs': config, '.env': 'SHOP_API=shop.graphqls' })).failed,
  ).toBe(false);
  expect(process.env.SHOP_API).toBeUndefined();
});

test.each([
  ['a URL', (url) => `${url}/${variable('KEY')}`, 0],
  ['a URL that fails', (url) => `${url}/gone/${variable('KEY')}`, 2],
  ['a missing file', () => `${variable('KEY')}.graphql`, 2],
])('a value from .env in %s is not printed', async (_, sourceOf, expected) => {
  const { url } = await shopServer();
  const cwd = topWith({ ...APP, '.graphqlrc': `schema: ${sourceOf(url)}`, '.env': 'KEY=hunter2-hunter2' });
  const { status, stdout, stderr } = await gqlt(['validate', '--verbose', '--format', 'json'], { cwd });
  expect(status).toBe(expected);
  expect(stdout + stderr).not.toContain('hunter2');
});

test.each([
  ['a URL with a key in its path', (url) => `${url}/gone/hunter2`],
  ['an address of another kind', () => 'postgres://hunter2/db'],
])('a whole source from .env is not printed: %s', async (_, sourceOf) => {
  const { url } = await shopServer();
  const cwd = topWith({ ...APP, '.graphqlrc': `schema: ${variable('API')}`, '.env': `API=${sourceOf(url)}` });
  const { status, stdout, stderr } = await gqlt(['validate', '--verbose'], { cwd });
  expect([status, stdout + stderr]).toEqual([2, expect.not.stringContaining('hunter2')]);
});

test.each([
  ["import type { C } from 'graphql-config'; const c: C = { schema: 'shop.graphqls' }; export default c;", 0],
  ["const c = { schema: 'blog.graphqls' }; if (1) c.schema = 'shop.graphqls'; export default c;", 1],
  [
    "const c = { schema: 'blog.graphqls' }, d = Object.defineProperty(c, 'schema', { value: 'shop.graphqls' }); export default c;",
    1,
  ],
])('%s is run %i times', async (config, times) => {
  runScript.mockClear();
  expect((await check({ ...APP, 'graphql.config.ts': config })).failed).toBe(false);
  expect(runScript).toHaveBeenCalledTimes(times);
});

test('a glob matches what git ignores, but one for everything stays out of ignored folders', async () => {
  const files = {
    'api/a.graphqls': 'type Query { a: Int }',
    'api/built/b.graphqls': 'extend type Query { jars: Int }',
    'a.graphql': '{ jars }',
    '.gitignore': 'built',
  };
  expect((await check({ ...files, '.graphqlrc': 'schema: api/**/*.graphqls' })).failed).toBe(false);
  expect((await check({ ...files, '.graphqlrc': 'schema: "**/*.graphqls"' })).failed).toBe(true);
});

test("a field may have two types only where the generator's config allows it", async () => {
  const files = {
    ...APP,
    'local.graphqls': 'type Query { jars: String }',
    '.graphqlrc': 'schema: [shop.graphqls, local.graphqls]',
  };
  await expect(check(files)).rejects.toThrow('cannot be loaded');
  const codegen = 'export default { config: { onFieldTypeConflict: (a, b) => b }, generates: { o: {} } };';
  expect((await check({ ...files, 'codegen.ts': codegen })).failed).toBe(false);
});

test("what Houdini's template lists and a fresh checkout lacks does not stop the run", async () => {
  const config = `schema: [shop.graphqls, ./$houdini/graphql/schema.graphql]
documents: [a.graphql, ./$houdini/graphql/documents.gql]`;
  expect(await check({ ...APP, '.graphqlrc': config })).toMatchObject({
    failed: false,
    findings: [{ severity: 'warning', message: expect.stringContaining('documents.gql') }],
  });
});

test('a script that exits is an error, and what it prints stays out of the report', async () => {
  const run = (code) =>
    gqlt(['validate', '--format', 'json'], { cwd: topWith({ ...APP, 'graphql.config.cjs': code }) });
  const exiting = await run('process.exit(0);');
  expect([exiting.status, exiting.stderr]).toEqual([2, expect.stringContaining('calls process.exit')]);
  const printing = await run("console.log('hello'); module.exports = { schema: 'shop.graphqls' };");
  expect([JSON.parse(printing.stdout).findings, printing.stderr]).toEqual([
    [],
    expect.stringContaining('hello\n'),
  ]);
});
