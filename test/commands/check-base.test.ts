import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check, IncompleteRun } from '../../src/index.js';
import { folderWith, git, repositoryWith, writeFiles } from '../support/folder.js';

const OLD = 'type Query { title: String isbn: String }';
const NEW = 'type Query { title: String }';
const CONFIG = 'schema: schema.graphql\ndocuments: src\n';
const APP = { '.graphqlrc.yml': CONFIG, 'schema.graphql': OLD, 'src/a.graphql': 'query A { title isbn }' };

const run = (cwd, options = {}) => check({ cwd, env: {}, ...options });
const diffOf = ({ checks }) => checks.find((step) => step.check === 'diff');
const statusOf = async (cwd, options = {}) => diffOf(await run(cwd, options)).status;
const idOf = (cwd, name) => git(cwd, 'rev-parse', name).trim();

function commit(cwd, files) {
  writeFiles(cwd, files);
  git(cwd, 'add', '--all');
  git(cwd, 'commit', '--message=Change');
}

/** A server whose branch `next` removes a field. */
function branched() {
  const cwd = repositoryWith({ 'schema.graphql': OLD });
  git(cwd, 'switch', '--create', 'next');
  commit(cwd, { 'schema.graphql': NEW });
  return cwd;
}

function cloneOf(origin, ...flags) {
  git(origin, 'switch', 'main');
  const cwd = folderWith();
  git(cwd, 'clone', ...flags, `file://${origin}`, '.');
  return cwd;
}

describe('the base', () => {
  test('is the merge base, so what main has gained since is no removal', async () => {
    const cwd = repositoryWith({ 'schema.graphql': NEW });
    const start = idOf(cwd, 'HEAD');
    commit(cwd, { 'schema.graphql': OLD });
    git(cwd, 'switch', '--detach', start);
    expect(diffOf(await run(cwd))).toMatchObject({ status: 'passed', base: start });
  });

  test('on the default branch covers what is not pushed', async () => {
    const cwd = cloneOf(branched());
    commit(cwd, { 'schema.graphql': NEW });
    expect(await statusOf(cwd)).toBe('failed');
    git(cwd, 'remote', 'remove', 'origin');
    expect(diffOf(await run(cwd)).detail).toMatch(/^No uncommitted changes/);
  });

  test('that is HEAD skips the diff in CI, unless the run has edited the schema', async () => {
    const cwd = repositoryWith({ 'schema.graphql': OLD });
    commit(cwd, { 'schema.graphql': NEW });
    const env = { JENKINS_URL: 'set' };
    for (const base of [undefined, 'main']) {
      expect(diffOf(await run(cwd, { env, base }))).toMatchObject({
        status: 'skipped',
        detail: expect.stringContaining('--base HEAD~1'),
      });
    }
    expect(await statusOf(cwd, { env, base: 'HEAD~1' })).toBe('failed');
    expect([await statusOf(cwd), await statusOf(cwd, { env, base: 'HEAD' })]).toEqual(['passed', 'passed']);
    writeFiles(cwd, { 'schema.graphql': 'type Query { pages: Int }' });
    expect(await statusOf(cwd, { env })).toBe('failed');
  });

  test('leaves out what a merge under way brings from main', async () => {
    const cwd = repositoryWith({ 'schema.graphql': OLD });
    git(cwd, 'branch', 'work');
    commit(cwd, { 'schema.graphql': NEW });
    git(cwd, 'switch', 'work');
    commit(cwd, { 'notes.txt': 'x' });
    git(cwd, 'merge', '--no-commit', 'main');
    expect(await statusOf(cwd)).toBe('passed');
  });

  test('that a shallow clone lacks is a warning at a terminal, and an error in CI or with --base', async () => {
    const cwd = cloneOf(branched(), '--depth=1', '--branch=next');
    const result = await run(cwd);
    expect(diffOf(result).status).toBe('skipped');
    expect(result.findings).toMatchObject([{ code: 'check-skipped' }]);
    for (const options of [{ env: { CI: 'true', GITHUB_BASE_REF: 'main' } }, { base: 'main' }]) {
      const error = await run(cwd, options).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(IncompleteRun);
      expect(diffOf(error.result)).toMatchObject({
        status: 'incomplete',
        detail: expect.stringContaining('shallow'),
      });
      expect(error.help).toContain('fetch-depth: 0');
    }
    expect(await statusOf(cwd, { env: { CI: 'true' }, skip: ['diff'] })).toBe('skipped');
  });

  test("is the first parent of GitHub's merge commit in a clone of depth 2", async () => {
    const origin = branched();
    git(origin, 'switch', '--create', 'merged', 'main');
    git(origin, 'merge', '--no-ff', '--message=Merge', 'next');
    const cwd = cloneOf(origin, '--depth=2', '--branch=merged');
    const env = { GITHUB_BASE_REF: 'main', GITHUB_REF: 'refs/pull/7/merge', GITHUB_SHA: idOf(cwd, 'HEAD') };
    expect(diffOf(await run(cwd, { env }))).toMatchObject({ status: 'failed', base: idOf(origin, 'main') });
  });

  test('is what CI names for a push, a queue or a merge request', async () => {
    const cwd = repositoryWith({ 'schema.graphql': OLD });
    const before = idOf(cwd, 'HEAD');
    commit(cwd, { 'schema.graphql': NEW });
    const github = (name, event) => ({
      GITHUB_EVENT_NAME: name,
      GITHUB_REF: 'refs/heads/main',
      GITHUB_EVENT_PATH: join(folderWith({ 'event.json': JSON.stringify(event) }), 'event.json'),
    });
    for (const env of [
      github('push', { before, repository: { default_branch: 'main' } }),
      github('merge_group', { merge_group: { base_sha: before } }),
      { CI_MERGE_REQUEST_DIFF_BASE_SHA: before, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: '' },
      { CI_DEFAULT_BRANCH: 'main', CI_COMMIT_BRANCH: 'main', CI_COMMIT_BEFORE_SHA: before },
    ])
      expect(diffOf(await run(cwd, { env }))).toMatchObject({ status: 'failed', base: before });
  });
});

describe('the diff', () => {
  test('says why it is skipped', async () => {
    const unborn = folderWith(APP);
    git(unborn, 'init');
    const [ignored, added] = [repositoryWith({ '.gitignore': 'schema.graphql' }), repositoryWith({ a: '' })];
    for (const cwd of [ignored, added]) writeFiles(cwd, APP);
    const reasons = {
      'not in a git': folderWith(APP),
      'no commit': unborn,
      ignores: ignored,
      'is new': added,
    };
    for (const [reason, cwd] of Object.entries(reasons)) {
      expect(diffOf(await run(cwd))).toMatchObject({
        status: 'skipped',
        detail: expect.stringContaining(reason),
      });
    }
    await expect(run(added, { only: ['diff'] })).rejects.toThrow('Nothing was checked');
  });

  test('lets the repair of a schema pass, with a warning', async () => {
    const cwd = repositoryWith({ 'schema.graphql': 'type Query {' });
    writeFiles(cwd, { 'schema.graphql': NEW });
    expect(await run(cwd)).toMatchObject({ failed: false, findings: [{ code: 'check-skipped' }] });
  });

  test('reports a hit once, and finds one that only the base has', async () => {
    const cwd = repositoryWith(APP);
    writeFiles(cwd, { 'schema.graphql': NEW });
    const errors = async () => (await run(cwd)).findings.filter(({ severity }) => severity === 'error');
    expect((await errors()).map(({ code, revision }) => [code, revision])).toEqual([
      ['hit-validation', undefined],
    ]);
    rmSync(join(cwd, 'src/a.graphql'));
    writeFiles(cwd, { 'src/b.graphql': 'query B { title }' });
    expect(await errors()).toMatchObject([{ file: 'src/a.graphql', revision: 'main...HEAD' }]);
  });

  test('passes a break that hits nothing, unless told otherwise', async () => {
    const cwd = repositoryWith({ ...APP, 'src/a.graphql': 'query A { title }' });
    writeFiles(cwd, { 'schema.graphql': NEW });
    expect([await statusOf(cwd), await statusOf(cwd, { failOn: 'breaking' })]).toEqual(['passed', 'failed']);
  });

  test('follows a schema that was moved, and misses no file that left the config', async () => {
    const files = { 'a.graphql': NEW, 'b.graphql': 'extend type Query { isbn: String }' };
    const cwd = repositoryWith({ ...files, '.graphqlrc.yml': 'schema: [a.graphql, b.graphql]' });
    writeFiles(cwd, { '.graphqlrc.yml': 'schema: a.graphql' });
    expect(await statusOf(cwd)).toBe('failed');
    renameSync(join(cwd, 'a.graphql'), join(cwd, 'moved.graphql'));
    writeFiles(cwd, { '.graphqlrc.yml': 'schema: moved.graphql' });
    expect(await statusOf(cwd)).toBe('failed');
  });

  test('warns that a schema built by code is not compared', async () => {
    const cwd = repositoryWith({
      '.graphqlrc.yml': 'schema: module:s.mjs',
      's.mjs': `export default '${OLD}';`,
    });
    expect((await run(cwd)).findings).toMatchObject([
      { code: 'check-skipped', message: expect.stringContaining('built by code') },
    ]);
    expect((await run(cwd, { skip: ['diff'] })).findings).toEqual([]);
  });

  test.each(['[s/a.graphql, s/made.graphql]', 's/*.graphql'])(
    'compares the part of %s that git has',
    async (schema) => {
      const tracked = (fields) => ({ 's/a.graphql': `type Query { made: Made ${fields} }` });
      const cwd = repositoryWith({
        ...tracked('isbn: ID'),
        '.gitignore': 'made.*',
        '.graphqlrc.yml': `schema: ${schema}`,
      });
      writeFiles(cwd, { ...tracked(''), 's/made.graphql': 'type Made { id: ID }' });
      const { findings } = await run(cwd, { only: ['diff'] });
      expect(findings.map(({ code }) => code)).toEqual(['field-removed', 'check-skipped']);
    },
  );

  test('does not call a glob of ignored files new', async () => {
    const cwd = repositoryWith({ '.gitignore': '*.gql', '.graphqlrc.yml': 'schema: s/*.gql' });
    writeFiles(cwd, { 's/a.gql': OLD });
    expect(diffOf(await run(cwd)).detail).toMatch(/^Git ignores s\/a.gql/);
  });
});

describe('the clients of the base', () => {
  const configOf = (...names) => ({
    '.graphqlrc.yml': `projects:\n${names.map((name) => `  ${name}: { schema: schema.graphql, documents: ${name} }\n`).join('')}`,
  });
  const DOCUMENTS = { 'shop/a.graphql': 'query A { title }', 'admin/b.graphql': 'query B { isbn }' };
  const TWO = { ...configOf('shop', 'admin'), 'schema.graphql': OLD, ...DOCUMENTS };
  const hitsIn = async (cwd) =>
    (await run(cwd, { only: ['diff'] })).findings.filter(({ cause }) => cause).map(({ file }) => file);

  test('include a project that was removed', async () => {
    const cwd = repositoryWith(TWO);
    git(cwd, 'rm', '-r', 'admin');
    writeFiles(cwd, { ...configOf('shop'), 'schema.graphql': NEW });
    expect(await hitsIn(cwd)).toEqual(['admin/b.graphql']);
  });

  test('include a project that was renamed, and what it still has is hit once', async () => {
    const cwd = repositoryWith(TWO);
    git(cwd, 'mv', 'admin', 'staff');
    writeFiles(cwd, { ...configOf('shop', 'staff'), 'schema.graphql': NEW });
    expect(await hitsIn(cwd)).toEqual(['staff/b.graphql']);
    writeFiles(cwd, { 'staff/b.graphql': 'query B { title }' });
    expect(await hitsIn(cwd)).toEqual(['admin/b.graphql']);
  });

  test('include a file that only left the config', async () => {
    const config = (documents) => ({ '.graphqlrc.yml': `schema: schema.graphql\ndocuments: ${documents}` });
    const cwd = repositoryWith({ ...TWO, ...config('[shop, admin]') });
    writeFiles(cwd, { ...config('shop'), 'schema.graphql': NEW });
    expect(await hitsIn(cwd)).toEqual(['admin/b.graphql']);
  });

  test('include a package that was moved with its schema', async () => {
    const schema = (fields) => `type Query {\n  title: String\n  author: String\n  pages: Int\n${fields}}\n`;
    const cwd = repositoryWith({
      'web/.graphqlrc.yml': CONFIG,
      'web/schema.graphql': schema('  isbn: ID\n'),
      'web/src/a.graphql': 'query A { isbn }',
    });
    git(cwd, 'mv', 'web', 'site');
    writeFiles(cwd, { 'site/schema.graphql': schema(''), 'site/src/a.graphql': 'query A { title }' });
    expect(await hitsIn(cwd)).toEqual(['web/src/a.graphql']);
    const [warning] = (await run(join(cwd, 'site'))).findings;
    expect(warning.message).toContain('moved from ../web/schema.graphql');
  });

  test('leave out a removed project with another schema', async () => {
    const other = {
      'blog/.graphqlrc.yml': CONFIG,
      'blog/schema.graphql': OLD,
      'blog/src/b.graphql': 'query B { isbn }',
    };
    const cwd = repositoryWith({ ...APP, 'src/a.graphql': 'query A { title }', ...other });
    git(cwd, 'rm', '-r', 'blog');
    writeFiles(cwd, { 'schema.graphql': NEW });
    expect(await statusOf(cwd)).toBe('passed');
  });

  test('are named where --project leaves them out', async () => {
    const cwd = repositoryWith(TWO);
    writeFiles(cwd, { 'schema.graphql': NEW });
    const { findings } = await run(cwd, { project: 'shop' });
    expect(findings.find(({ code }) => code === 'check-skipped').message).toContain('operations of admin');
  });
});

test('lint reports only on what is new since the base', async () => {
  const cwd = repositoryWith({ 'schema.graphql': 'type Query { a: Int b: Int Old_name: Int }' });
  writeFiles(cwd, { 'schema.graphql': 'type Query { a: Int b: Int Old_name: Int New_name: Int }' });
  const { findings } = await run(cwd, { only: ['lint'] });
  expect(findings).toMatchObject([{ code: 'naming-convention', coordinate: 'Query.New_name' }]);
});
