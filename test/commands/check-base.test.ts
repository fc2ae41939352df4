import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { IncompleteRun } from '../../src/index.js';
import { folderWith, git, repositoryWith, writeFiles } from '../support/folder.js';
import { diffOf, NEW, OLD, run, statusOf } from './check-support.js';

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

test('lint reports only on what is new since the base', async () => {
  const cwd = repositoryWith({ 'schema.graphql': 'type Query { a: Int b: Int Old_name: Int }' });
  writeFiles(cwd, { 'schema.graphql': 'type Query { a: Int b: Int Old_name: Int New_name: Int }' });
  const { findings } = await run(cwd, { only: ['lint'] });
  expect(findings).toMatchObject([{ code: 'naming-convention', coordinate: 'Query.New_name' }]);
});
