import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { cacheLint, codegen, coverage, diff, hash, run, validate } from '../../src/index.js';
import { eventually, startGqlt } from '../support/cli.js';
import { folderWith, PROJECT_ROOT, readIn, writeFiles } from '../support/folder.js';
import { failureOf } from '../support/load.js';

const TWO = {
  '.graphqlrc.yml': `projects:
  default: { schema: shop.graphqls, documents: [shop, both, missing.ts] }
  blog: { schema: blog.graphqls, documents: [blog, both] }`,
  'shop.graphqls': 'type Query { jars: Int id: ID }',
  'blog.graphqls': 'type Query { posts: Int id: ID }',
  'shop/a.graphql': 'query Jars { jars }',
  'blog/b.graphql': 'query Posts { posts }',
  'both/c.graphql': 'query Id { id }',
  'stray.graphql': 'query Stray { jars }',
};

describe('a named path picks its project', () => {
  const rootFields = async (cwd, paths) =>
    JSON.stringify(await coverage(paths, { cwd })).match(/jars|posts/)[0];

  test.each([
    [['blog/b.graphql'], 'posts'],
    [['blog', 'both'], 'posts'],
    [['both'], 'jars'],
    [['shop', 'stray.graphql'], 'jars'],
  ])('%j has the schema with %s', async (paths, field) => {
    expect(await rootFields(folderWith(TWO), paths)).toBe(field);
  });

  test('one result cannot be about two projects, even where a file does not parse', async () => {
    const cwd = folderWith({ ...TWO, 'shop/a.graphql': 'query Jars {' });
    await expect(codegen('ts', ['blog', 'shop'], { cwd })).rejects.toThrow(
      'several projects: blog and default',
    );
  });

  test('run takes the endpoint of that project', async () => {
    const config = TWO['.graphqlrc.yml'].replace('blog: {', 'blog: { extensions: { endpoints: { a: ftp } },');
    const cwd = folderWith({ ...TWO, '.graphqlrc.yml': config });
    await expect(run('blog/b.graphql', { cwd }).next()).rejects.toThrow('An endpoint must start with');
    await expect(run('shop/a.graphql', { cwd }).next()).rejects.toThrow('No endpoint was named');
  });
});

describe('extensions.gqlt', () => {
  const APP = {
    'schema.graphql': 'type Query { yard: Yard } type Yard { hives: Int queens: Int }',
    'local.graphql': 'extend type Yard { open: Boolean }',
    'src/a.ts': 'ask`query A { yard { hives shut @client } }`; tell`query B { yard { drones } }`',
  };
  const withSettings = (settings, files = {}) =>
    folderWith({
      ...APP,
      '.graphqlrc.yml': `schema: schema.graphql\ndocuments: src\nextensions:\n  gqlt:\n    ${settings}`,
      ...files,
    });

  test('paths start from the config, and a flag beats a setting', async () => {
    const cwd = join(withSettings('{ tags: ask, clientSchema: local.graphql }'), 'src');
    const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'error');
    expect(errorsOf(await validate([], { cwd }))).toMatchObject([{ coordinate: 'Yard.shut' }]);
    expect(errorsOf(await validate([], { cwd, tags: ['tell'] }))).toMatchObject([
      { coordinate: 'Yard.drones' },
    ]);
  });

  test("a project's setting beats that of the file", async () => {
    const config = `extensions: { gqlt: { tags: [ask, tell], clientSchema: local.graphql } }
projects: { web: { schema: schema.graphql, extensions: { gqlt: { tags: ask } } } }`;
    const { summary } = await validate('src', { cwd: folderWith({ ...APP, '.graphqlrc': config }) });
    expect(summary).toMatchObject({ error: 1, warning: 1 });
  });

  test('policies are those of cache lint', async () => {
    const cwd = withSettings('{ tags: [ask, tell], policies: policies.json }', { 'policies.json': '{}' });
    expect((await cacheLint([], { cwd })).failed).toBe(true);
    writeFiles(cwd, { 'policies.json': '{ "Yard": { "merge": true } }' });
    expect((await cacheLint([], { cwd })).failed).toBe(false);
  });

  test('each check finds its own accept file', async () => {
    const cwd = withSettings('{ tags: [ask, tell], accept: [one.json, two.json] }', {
      'next.graphql': 'type Query { a: Int }',
    });
    await cacheLint([], { cwd, updateAccepted: true });
    await diff('schema.graphql', 'next.graphql', { cwd, updateAccepted: true });
    expect(['one.json', 'two.json'].map((file) => JSON.parse(readIn(cwd, file)).check)).toEqual([
      'cache lint',
      'diff',
    ]);
    expect((await diff('schema.graphql', 'next.graphql', { cwd })).failed).toBe(false);
    expect((await cacheLint([], { cwd })).failed).toBe(false);
  });

  test.each([
    ['tag: ask', 'has no key `tag`', 'Did you mean tags?'],
    ['policies: [a, b]', '`policies` must be a path', 'typePolicies'],
  ])('%s is refused at its line, also where flags name everything', async (settings, message, help) => {
    const error = await failureOf(validate('src', { cwd: withSettings(settings), schema: 'schema.graphql' }));
    expect(error).toMatchObject({
      message: expect.stringContaining(message),
      help: expect.stringContaining(help),
    });
    expect(error.place).toMatchObject({ file: '.graphqlrc.yml', line: 5, column: 5 });
  });

  test('the JSON Schema takes and refuses what gqlt does', () => {
    const accepts = new Ajv({ allowUnionTypes: true }).compile(
      JSON.parse(readIn(PROJECT_ROOT, 'dist/config.schema.json')),
    );
    const inProject = (gqlt) => ({ projects: { web: { schema: 'a', extensions: { gqlt, codegen: {} } } } });
    expect(accepts(inProject({ tags: ['ask'], accept: 'a.json', policies: 'cache.ts' }))).toBe(true);
    expect(accepts(inProject({ tag: 'ask' }))).toBe(false);
    expect(accepts({ extensions: { gqlt: { policies: ['a'] } } })).toBe(false);
  });
});

test('a broken config is a warning where flags name everything, and unread where no setting applies', async () => {
  const cwd = folderWith({ ...TWO, '.graphqlrc.yml': 'schema: [' });
  const warnings = [];
  const options = { cwd, onWarning: ({ code }) => warnings.push(code) };
  await hash('shop.graphqls', options);
  expect(warnings).toEqual([]);
  expect((await validate('shop', { ...options, schema: 'shop.graphqls' })).failed).toBe(false);
  expect(warnings).toEqual(['unread-config']);
  await expect(validate('shop', options)).rejects.toThrow('not valid YAML');
});

test('text that is not saved yet stands in for the disk', async () => {
  const cwd = folderWith({ 'schema.graphql': 'type Query { a: Int }', 'q.graphql': '{ a }' });
  const unsaved = {
    [join(cwd, '.graphqlrc')]: 'schema: schema.graphql\ndocuments: q.graphql',
    [join(cwd, 'q.graphql')]: '{ b }',
  };
  const files = (disk) => ({
    kindOf: (path) => (unsaved[path] ? 'file' : disk.kindOf(path)),
    read: (path) => (unsaved[path] ? Buffer.from(unsaved[path]) : disk.read(path)),
    walk: () => expect.unreachable('The unsaved config names one file.'),
    preload: () => undefined,
  });
  expect((await validate([], { cwd, files })).findings).toMatchObject([{ coordinate: 'Query.b' }]);
});

test.each([
  [['stitch', 'schema.graphql', '--report', 'json'], 'schema.graphql', 'type Query { a: Int @odd b: Int }'],
  [['validate'], 'q.graphql', '{ b }'],
])("each run of %j under --watch has the loader's warnings", async (args, file, text) => {
  const cwd = folderWith({ 'schema.graphql': 'type Query { a: Int @odd }', 'q.graphql': '{ a }' });
  const { seen } = startGqlt([...args, '--watch'], { cwd });
  await eventually(() => expect(seen.stderr).toMatch(/undefined-directive.*Watching/s));
  seen.stderr = '';
  writeFiles(cwd, { [file]: text });
  await eventually(() => expect(seen.stderr).toContain('undefined-directive'));
});
