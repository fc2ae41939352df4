import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectOfSchema } from '../../src/project/loaded.js';
import { folderWith } from '../support/folder.js';
import { failureOf, load } from '../support/load.js';

const SCHEMAS = {
  'api/a.graphql': 'scalar A',
  'api/b.graphql': 'scalar B',
  'schema.graphql': 'scalar Usual',
};

const variable = (text) => `\${${text}}`;

async function typesWith(files, options = {}, folder = '.') {
  return (await load(join(folderWith({ ...SCHEMAS, ...files }), folder), undefined, options)).types;
}

test.each([
  ['.graphqlrc', 'schema: api/a.graphql'],
  ['.graphqlrc', '{\n\t"schema": "api/a.graphql"\n}'],
  ['.graphqlrc.yml', Buffer.from('\ufeffschema:\r\n  - api/a.graphql\r\n', 'utf16le')],
  ['.graphqlrc.json', '\ufeff{"schema": "./api/a.*"}'],
  ['.graphqlrc.toml', 'schema = "api/a.graphql"'],
  ['graphql.config.yaml', 'schema: api/a.graphql'],
  ['graphql.config.js', "module.exports = { schema: 'api/a.graphql' };"],
  ['graphql.config.mjs', "export default { schema: ['api', '!api/b.graphql'] };"],
  ['graphql.config.ts', "const schema: string = 'api/a.graphql';\nexport default { schema };"],
  ['package.json', '{"graphql": {"schema": "api/a.graphql"}}'],
])('%s names the schema', async (name, content) => {
  expect(await typesWith({ [name]: content })).toEqual(['A']);
});

test('a variable may stand inside YAML brackets', async () => {
  const config = `{ schema: [${variable('FIRST')}, ${variable('SECOND:"api/{b,c}.graphql"')}] }`;
  expect(await typesWith({ '.graphqlrc': config }, { env: { FIRST: 'api/a.graphql' } })).toEqual(['A', 'B']);
});

test('paths start from the config, wherever the command runs', async () => {
  const files = { '.graphqlrc': 'schema: api/a.graphql', 'web/package.json': '{"name": "web"}' };
  expect(await typesWith(files, {}, 'web')).toEqual(['A']);
  expect(await typesWith({ 'api/own.yml': 'schema: b.graphql' }, { config: 'api/own.yml' })).toEqual(['B']);
});

test('the search stops at the top of the repository', async () => {
  const files = { '.graphqlrc': 'schema: api/a.graphql', 'web/.git': '', 'web/schema.graphql': 'scalar Web' };
  expect(await typesWith(files, {}, 'web')).toEqual(['Web']);
});

test('with no config a file with a usual name is taken, unless it is empty', async () => {
  expect(await typesWith({})).toEqual(['Usual']);
  expect(await typesWith({ 'schema.graphql': '', 'schema.json': 'scalar Json' })).toEqual(['Json']);
});

test('one of several projects must be picked, unless one is the default', async () => {
  const projects = 'projects:\n  shop: { schema: api/a.graphql }\n  admin: { schema: api/b.graphql }\n';
  await expect(typesWith({ '.graphqlrc': projects })).rejects.toThrow('several projects: shop and admin');
  await expect(typesWith({ '.graphqlrc': projects }, { project: 'blog' })).rejects.toThrow('no project blog');
  expect(await typesWith({ '.graphqlrc': projects }, { project: 'admin' })).toEqual(['B']);
  expect(await typesWith({ '.graphqlrc': projects.replace('shop', 'default') })).toEqual(['A']);
});

test('variables are filled in, with defaults, and only where they are used', async () => {
  const config = (text) => ({ '.graphqlrc': `schema: '${variable(text)}'\ndocuments: ${variable('UNSET')}` });
  expect(await typesWith(config('FILE'), { env: { FILE: 'api/b.graphql' } })).toEqual(['B']);
  expect(await typesWith(config('FILE:api/a.graphql'))).toEqual(['A']);
  expect(await typesWith(config('FILE:"api/a.graphql"'))).toEqual(['A']);
  await expect(typesWith(config('FILE'))).rejects.toThrow('variable FILE, which is not set');
});

test('a URL has its headers', async () => {
  const url = variable('URL:http://localhost:4000/graphql');
  const cwd = folderWith({
    '.graphqlrc': `schema:\n  - ${url}:\n      headers:\n        Authorization: Bearer ${variable('TOKEN')}\n`,
  });
  const project = await projectOfSchema(undefined, { cwd, env: { TOKEN: 'a: "b"' } }).project();
  expect(project.schema()).toMatchObject([
    { source: 'http://localhost:4000/graphql', headers: { Authorization: 'Bearer a: "b"' } },
  ]);
});

test('the entries of a list are united, as graphql-config unites them', async () => {
  const cwd = folderWith({
    '.graphqlrc': 'schema: [server.graphql, local.graphql]',
    'server.graphql': 'type Query { me: User } type User { id: ID }',
    'local.graphql': 'type User { selected: Boolean }',
  });
  const { sdl, warnings } = await load(cwd, undefined);
  expect(sdl).toContain('type User {\n  id: ID\n  selected: Boolean\n}');
  expect(warnings).toEqual([]);
});

test.each([
  ['.graphqlrc.yml', 'schema: a\ntoken: "hunter2" x\n', 2],
  ['.graphqlrc.json', '{\n"schema": "a",\n"token": hunter2 }', 3],
  ['.graphqlrc.toml', 'schema = "a"\ntoken = hunter2', 2],
])('a fault in %s is named by line, and the line is not shown', async (file, content, line) => {
  const error = await failureOf(typesWith({ [file]: content }));
  expect(error.place).toMatchObject({ file, line });
  expect(JSON.stringify([error.message, error.place])).not.toContain('hunter2');
});

test.each([
  ['.graphqlrc', 'schema: 3', '`schema` must be a path'],
  ['.graphqlrc', 'just words', 'is no graphql-config'],
  ['graphql.config.js', 'throw new Error("no luck")', 'graphql.config.js failed to run: no luck'],
])('%s with %j is refused', async (file, content, message) => {
  await expect(typesWith({ [file]: content })).rejects.toThrow(message);
});
