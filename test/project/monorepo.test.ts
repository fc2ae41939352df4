import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { coverage, lint, run } from '../../src/index.js';
import { Workspace } from '../../src/load/workspace.js';
import { surveyProjects } from '../../src/project/survey.js';
import { gqlt } from '../support/cli.js';
import { failureOf } from '../support/load.js';
import { BLOG, check, MARK, SHOP, script, shopServer, topWith } from './support.js';

const PACKAGES = {
  'shop/.graphqlrc': 'schema: api.graphqls',
  'shop/api.graphqls': SHOP,
  'shop/a.graphql': 'query A { jars posts }',
  'blog/codegen.yml': 'schema: api.graphqls\ndocuments: "*.graphql"\ngenerates: { o.ts: [] }',
  'blog/api.graphqls': BLOG,
  'blog/b.graphql': 'query B { jars posts }',
};

describe('at a top with no config', () => {
  test('each package has its own schema, and the rest is named', async () => {
    const { errors, warnings, projects } = await check({ ...PACKAGES, 'tools/c.graphql': '{ c }' });
    expect(errors).toEqual(['blog/b.graphql Query.jars', 'shop/a.graphql Query.posts']);
    expect(projects.map(({ name }) => name)).toEqual(['blog', 'shop']);
    expect(warnings).toMatchObject([{ code: 'uncovered-documents', file: 'tools/c.graphql' }]);
  });

  test('generated files and bundles are not named', async () => {
    const copies = {
      'out/generated.ts': script('query A { jars }'),
      'out/main.js': script('query A { jars }') + 'a();'.repeat(500),
    };
    expect((await check({ ...PACKAGES, ...copies })).codes).toEqual([]);
  });

  test('a path or --project picks one, and a job with one result asks for that', async () => {
    const cwd = topWith(PACKAGES);
    expect((await check(cwd, { paths: ['shop/a.graphql'] })).errors).toEqual(['shop/a.graphql Query.posts']);
    expect((await check(cwd, { project: 'blog' })).errors).toEqual(['blog/b.graphql Query.jars']);
    await expect(coverage([], { cwd })).rejects.toThrow('several projects: blog and shop');
  });

  test('lint has the same projects, and goes on past one that fails', async () => {
    const cwd = topWith({ ...PACKAGES, 'shop/.graphqlrc': 'schema: absent.json' });
    expect(await failureOf(lint([], { cwd }))).toMatchObject({
      failures: [{ project: 'shop', error: { place: { file: 'shop/.graphqlrc', line: 1 } } }],
      result: { projects: [{ name: 'blog' }] },
    });
  });

  test.each(['validate', 'check'])('%s says how to name a schema for one project only', async (command) => {
    const cwd = topWith({
      ...PACKAGES,
      'blog/codegen.yml': 'documents: "*.graphql"\ngenerates: { o.ts: [] }',
    });
    expect((await gqlt([command], { cwd })).stderr).toContain('With --schema, add `--project blog`');
    const { errors } = await check(cwd, { project: 'blog', schema: 'blog/api.graphqls' });
    expect(errors).toEqual(['blog/b.graphql Query.jars']);
  });

  test('configs in node_modules and in ignored folders do not count', async () => {
    const hidden = {
      '.gitignore': 'blog',
      'node_modules/x/.graphqlrc': 'a: [',
      'node_modules/x/a.graphql': '{ a }',
    };
    expect((await check({ ...PACKAGES, ...hidden })).errors).toEqual(['shop/a.graphql Query.posts']);
  });

  test('nothing that is found by looking down is run or called', async () => {
    const { url, requests } = await shopServer();
    const withConfig = (folder, name, text) => ({
      [`${folder}/${name}`]: text,
      [`${folder}/a.graphql`]: '{ jars }',
    });
    const top = topWith({
      ...PACKAGES,
      ...withConfig('a', 'graphql.config.cjs', `${MARK} module.exports = { schema: find() };`),
      ...withConfig('b', '.graphqlrc', 'schema: module:s.cjs'),
      'b/s.cjs': `${MARK} exports.schema = '${SHOP}';`,
      ...withConfig('c', '.graphqlrc', `schema: ${url}`),
      ...withConfig(
        'd',
        '.graphqlrc',
        `schema: ../shop/api.graphqls\nextensions: { gqlt: { clientSchema: "${url}" } }`,
      ),
    });
    const { failures, result } = await failureOf(check(top));
    expect(failures.map(({ project }) => project)).toEqual(['a', 'b', 'c', 'd']);
    for (const { project, error } of failures) expect(error.help).toContain(`--config ${project}/`);
    expect(result.summary.error).toBe(2);
    await expect(check(top, { project: 'c' })).rejects.toThrow('does not call');
    await expect(run('c/a.graphql', { cwd: top, env: {} }).next()).rejects.toThrow('No endpoint');
    expect([requests.length, existsSync(join(top, 'a/ran')), existsSync(join(top, 'b/ran'))]).toEqual([
      0,
      false,
      false,
    ]);

    for (const config of ['b/.graphqlrc', 'c/.graphqlrc'])
      expect((await check(top, { config })).failed).toBe(false);
    expect([requests.length > 0, existsSync(join(top, 'b/ran'))]).toEqual([true, true]);
  });

  test('the projects that load are reported, and then the run exits with 2', async () => {
    const cwd = topWith({
      ...PACKAGES,
      'shop/.graphqlrc': 'schema: absent.json',
      'blog/b.graphql': '{ posts }',
    });
    const { status, stdout, stderr } = await gqlt(['validate', '--format', 'json'], { cwd });
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({
      summary: { failedProjects: 1 },
      projects: [{ name: 'blog' }],
    });
    expect(stderr).toMatch(/absent\.json.*The project shop could not be checked/s);
  });

  test('an error that several projects share is printed once', async () => {
    const project = (name) => `  ${name}: { schema: broken.graphqls, documents: ${name}.graphql }`;
    const cwd = topWith({
      '.graphqlrc': ['projects:', project('a'), project('b')].join('\n'),
      'broken.graphqls': 'type Query {',
      'a.graphql': '{ a }',
      'b.graphql': '{ b }',
    });
    const { status, stderr } = await gqlt(['validate'], { cwd });
    expect(status).toBe(2);
    expect(stderr.match(/^error: /gm)).toHaveLength(1);
    expect(stderr).toContain('The projects a and b could not be checked.');
  });
});

describe('under a config', () => {
  const OUTER = { ...PACKAGES, '.graphqlrc': 'schema: shop/api.graphqls\ndocuments: "**/*.graphql"' };

  test('a nearer config wins for its files, whose fragments the outer one can still spread', async () => {
    const { errors } = await check({
      ...OUTER,
      'c.graphql': '{ ...F }',
      'blog/f.graphql': 'fragment F on Query { __typename }',
    });
    expect(errors).toEqual(['blog/b.graphql Query.jars', 'shop/a.graphql Query.posts']);
  });

  test('the code that a package has generated is not checked against the outer schema', async () => {
    const top = topWith({
      ...PACKAGES,
      'schema.graphql': SHOP,
      'blog/generated/hooks.ts': script('query B { posts }'),
      'blog/o.ts': `export type Maybe<T> = T | null;\n${script('query B { posts }')}`,
      'blog/by-hand.ts': script('query C { lids }'),
    });
    const inScripts = async (options) =>
      (await check(top, options)).errors.filter((each) => /\.ts /.test(each));
    expect(await inScripts()).toEqual(['blog/by-hand.ts Query.lids']);
    expect(await inScripts({ paths: ['blog/o.ts', 'blog/b.graphql'] })).toEqual(['blog/o.ts Query.posts']);
  });

  test.each([
    ['graphql.config.cjs', `${MARK} module.exports = { schema: find() };`],
    ['.graphqlrc', 'schema: ['],
    ['.graphqlrc', 'schema: absent.graphql'],
  ])('the outer one keeps them where %s is %s', async (name, text) => {
    const { errors, warnings, top } = await check({
      ...OUTER,
      [`web/${name}`]: text,
      'web/w.graphql': '{ lids }',
    });
    expect(errors).toContain('web/w.graphql Query.lids');
    expect(warnings).toMatchObject([{ code: 'nearer-config-unused', file: `web/${name}` }]);
    expect(existsSync(join(top, 'web/ran'))).toBe(false);
  });

  test('a package that it leaves out is checked itself, unless it has no documents', async () => {
    const top = topWith({
      ...OUTER,
      'web/package.json': '{}',
      'web/src/w.ts': script('{ lids }'),
      'empty/package.json': '{}',
    });
    expect((await check(top, { at: 'web' })).errors).toEqual(['src/w.ts Query.lids']);
    expect((await check(top, { at: 'empty' })).errors).toHaveLength(2);
  });

  test('a survey has every project with its error, and the documents that none covers', async () => {
    const cwd = topWith({
      ...PACKAGES,
      '.graphqlrc': `projects:
  server: { schema: shop/api.graphqls }
  web: { schema: absent.json, documents: web, exclude: web/old }`,
      'web/w.graphql': '{ a }',
      'web/old/x.graphql': '{ a }',
      'tools/t.ts': script('{ a }'),
    });
    const { projects, uncovered } = await surveyProjects(new Workspace({ cwd }));
    expect(projects.map(({ name, hasDocuments, error }) => [name, hasDocuments, error?.message])).toEqual([
      ['web', true, expect.stringContaining('absent.json')],
      ['blog', true, undefined],
      ['shop', true, undefined],
      ['server', false, undefined],
    ]);
    expect([...(await uncovered()).keys()]).toEqual(['tools/t.ts']);
  });
});

test('one line says what was used, but not under --quiet, in a report or for flags', async () => {
  const cwd = topWith(PACKAGES);
  const errorOutputOf = async (folder, ...args) => (await gqlt(args, { cwd: join(cwd, folder) })).stderr;
  const [all, quiet, flags, inferred, report] = await Promise.all([
    errorOutputOf('.', 'validate'),
    errorOutputOf('.', 'validate', '--quiet'),
    errorOutputOf('shop', 'validate', '--schema', 'api.graphqls'),
    errorOutputOf('blog', 'hash'),
    errorOutputOf('blog', 'hash', '--report', 'json'),
  ]);
  expect(all).toBe(
    'Using blog/codegen.yml with blog/api.graphqls; shop/.graphqlrc with shop/api.graphqls.\n',
  );
  expect([quiet, flags, inferred]).toEqual(['', '', 'Using codegen.yml with api.graphqls.\n']);
  expect(JSON.parse(report).findings).toEqual([]);
});

describe('a config that lists files outside its folder', () => {
  const FILES = {
    'api.graphqls': SHOP,
    'common/a.graphql': 'query A { jars posts }',
    'gen/codegen.yml': 'schema: ../api.graphqls\ndocuments: ../common\ngenerates: { o.ts: [] }',
  };

  test('covers them', async () => {
    const { errors, codes } = await check(FILES);
    expect([errors, codes]).toEqual([['common/a.graphql Query.posts'], []]);
  });

  test('does not have them checked twice', async () => {
    const { summary, projects } = await check({
      ...FILES,
      'apollo.config.json':
        '{ "client": { "includes": ["common/*"], "service": { "localSchemaFile": "api.graphqls" } } }',
    });
    expect([summary.operations, projects.length]).toEqual([1, 1]);
  });
});

test.each([
  ['its own schema file', { 'p/api/blog.graphqls': BLOG }, 'b.gql Query.jars'],
  [
    'the schema above, beside a file of local types',
    { 'p/local.graphqls': 'type Cart { id: ID }' },
    'b.gql Query.posts',
  ],
])('a package that the config above leaves out has %s', async (_, files, error) => {
  const top = { '.graphqlrc': 'schema: s.gql\ndocuments: a', 's.gql': SHOP, 'a/a.gql': '{ jars }' };
  const own = { 'p/package.json': '{}', 'p/b.gql': '{ jars posts }' };
  expect((await check({ ...top, ...own, ...files }, { at: 'p' })).errors).toEqual([error]);
});

test('at a top with no config, what a package excludes is not named as uncovered', async () => {
  const config = { 'shop/.graphqlrc': 'schema: api.graphqls\nexclude: old', 'shop/old/c.graphql': '{ c }' };
  expect((await check({ ...PACKAGES, ...config })).codes).toEqual([]);
});
