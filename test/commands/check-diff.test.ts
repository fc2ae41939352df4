import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, git, repositoryWith, writeFiles } from '../support/folder.js';
import { diffOf, NEW, OLD, run, statusOf } from './check-support.js';

const CONFIG = 'schema: schema.graphql\ndocuments: src\n';
const APP = { '.graphqlrc.yml': CONFIG, 'schema.graphql': OLD, 'src/a.graphql': 'query A { title isbn }' };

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

  test('searches an operation of the base again only if a fragment below it has changed', async () => {
    const chain = 'query A { ...B } fragment B on Query { ...C }';
    const last = (fields) => ({ 'src/c.graphql': `fragment C on Query { ${fields} }` });
    const cwd = repositoryWith({ ...APP, 'src/a.graphql': chain, ...last('title isbn') });
    const errors = async () => (await run(cwd)).findings.filter(({ severity }) => severity === 'error');
    writeFiles(cwd, { 'schema.graphql': NEW });
    expect((await errors()).map(({ revision }) => revision)).toEqual([undefined]);
    writeFiles(cwd, last('title'));
    expect(await errors()).toMatchObject([{ revision: 'main...HEAD', operations: ['A'] }]);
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

describe('a schema behind a symbolic link', () => {
  function linkedRepository(target, schema) {
    const cwd = repositoryWith({
      'api/schema.graphql': OLD,
      'api/next.graphql': NEW,
      'api/.graphqlrc.yml': 'schema: schema.graphql',
      'web/.graphqlrc.yml': `schema: ${schema}\ndocuments: src`,
      'web/src/a.graphql': 'query A { title }',
    });
    symlinkSync(target, join(cwd, 'web/link'));
    git(cwd, 'add', '--all');
    git(cwd, 'commit', '--message=Link');
    return cwd;
  }

  test.each([
    ['../api/schema.graphql', 'link'],
    ['../api', 'link/schema.graphql'],
  ])('to %s is compared once, with the operations of all its projects', async (target, schema) => {
    const cwd = linkedRepository(target, schema);
    writeFiles(cwd, { 'api/schema.graphql': NEW });
    const result = await run(cwd, { only: ['diff'] });
    expect(diffOf(result)).toMatchObject({ projects: ['api', 'web'], status: 'passed' });
    expect(result.summary.breaking).toBe(1);
  });

  test('is compared with its former target, if the link has changed', async () => {
    const cwd = linkedRepository('../api/next.graphql', 'link');
    rmSync(join(cwd, 'web/link'));
    symlinkSync('../api/schema.graphql', join(cwd, 'web/link'));
    expect((await run(cwd, { only: ['diff'] })).findings).toMatchObject([{ code: 'field-added' }]);
  });
});
