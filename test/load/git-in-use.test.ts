import { chmodSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { validate } from '../../src/index.js';
import { gqlt, LAUNCHER } from '../support/cli.js';
import { folderWith, git, readIn, repositoryWith, writeFiles } from '../support/folder.js';
import { failureOf, load } from '../support/load.js';

function commit(cwd, files = {}) {
  writeFiles(cwd, files);
  git(cwd, 'add', '--all');
  git(cwd, 'commit', '--message=Change');
}

const typesAt = async (cwd, source) => (await load(cwd, source)).types;

describe('git:A...B:PATH', () => {
  /** Both `main` and the branch that is checked out have moved on since they parted. */
  function forked() {
    const cwd = repositoryWith({ 'a.graphql': 'scalar Base' });
    git(cwd, 'branch', 'feature');
    commit(cwd, { 'a.graphql': 'scalar Theirs' });
    git(cwd, 'switch', 'feature');
    commit(cwd, { 'a.graphql': 'scalar Ours' });
    return cwd;
  }

  test('is the merge base, and a side that is left out is HEAD', async () => {
    const cwd = forked();
    for (const revision of ['main...HEAD', 'main...', '...main', 'feature...main@{0}']) {
      expect(await typesAt(cwd, `git:${revision}:a.graphql`)).toEqual(['Base']);
    }
  });

  test('says what is wrong', async () => {
    const cwd = forked();
    await expect(load(cwd, 'git:mian...HEAD:a.graphql')).rejects.toThrow('has no revision mian.');
    expect((await failureOf(load(cwd, 'git:main..HEAD:a.graphql'))).help).toContain('git:main...HEAD:');
    git(cwd, 'checkout', '--orphan', 'apart');
    commit(cwd);
    await expect(load(cwd, 'git:main...HEAD:a.graphql')).rejects.toThrow('no commit in common');
  });

  test.each([[[]], [['--no-single-branch']]])(
    'tells a shallow clone %j how to get its history',
    async (flags) => {
      const cwd = folderWith();
      git(cwd, 'clone', '--depth=1', ...flags, pathToFileURL(forked()).href, '.');
      const { help } = await failureOf(load(cwd, 'git:origin/main...HEAD:a.graphql'));
      git(cwd, .../`git (fetch [^`]+)`/.exec(help)[1].split(' '));
      expect(await typesAt(cwd, 'git:origin/main...HEAD:a.graphql')).toEqual(['Base']);
    },
  );
});

describe('a submodule', () => {
  const withLocalFiles = ['-c', 'protocol.file.allow=always'];

  function superproject() {
    const inner = repositoryWith({ 'c.graphql': 'scalar Nested' });
    const shared = repositoryWith({ 'sdl/b.graphql': 'scalar Then' });
    git(shared, ...withLocalFiles, 'submodule', 'add', inner, 'inner');
    commit(shared);
    const cwd = repositoryWith({ 'api/a.graphql': 'scalar Own' });
    git(cwd, ...withLocalFiles, 'submodule', 'add', '--name', 'other-name', shared, 'api/shared');
    git(cwd, ...withLocalFiles, 'submodule', 'update', '--init', '--recursive');
    commit(cwd);
    return cwd;
  }

  test('is read at the commit that the revision has for it, even once it is removed', async () => {
    const cwd = superproject();
    commit(join(cwd, 'api/shared'), { 'sdl/b.graphql': 'scalar Now' });
    commit(cwd);
    expect(await load(cwd, 'git:main~:api')).toMatchObject({
      types: ['Own', 'Nested', 'Then'],
      warnings: [],
    });
    expect(await typesAt(cwd, 'git:main:api/shared/sdl/b.graphql')).toEqual(['Now']);
    expect(await typesAt(cwd, 'git:main~:api/shared/sdl/*.graphql')).toEqual(['Then']);

    rmSync(join(cwd, 'api/shared'), { recursive: true });
    expect(await typesAt(cwd, 'git:main~:api/shared')).toEqual(['Nested', 'Then']);
  });

  test('is named as unread where a clone lacks it', async () => {
    const cwd = folderWith();
    git(cwd, 'clone', superproject(), '.');
    const unread = { code: 'unread-path', file: 'api/shared' };
    expect(await load(cwd, 'api')).toMatchObject({ types: ['Own'], warnings: [unread] });
    expect(await load(cwd, 'git:main:api')).toMatchObject({ warnings: [{ ...unread, revision: 'main' }] });
    await expect(load(cwd, 'git:main:api/shared/sdl/b.graphql')).rejects.toThrow('The submodule api/shared');
  });
});

test('links are followed at a revision as on disk', async () => {
  const cwd = repositoryWith({
    'schema.graphql': 'type Query { a: ID }',
    'src/a.graphql': 'query A { a }',
    'common/b.graphql': 'query B { a }',
    'outside.graphql': 'query C { a }',
  });
  const links = {
    common: '../common',
    up: '..',
    here: '.',
    'gone.graphql': 'nowhere',
    'notes.txt': 'nowhere',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, 'src', name));
  commit(cwd);
  for (const path of ['src', 'git:main:src']) {
    expect(await validate(path, { cwd })).toMatchObject({
      summary: { operations: 2 },
      findings: [{ code: 'unread-path', file: 'src/gone.graphql' }],
    });
  }
});

test('without git, a committed file that an ignore file lists is named', async () => {
  const cwd = repositoryWith({
    '.gitignore': 'made/\ndist/\n',
    'schema.graphql': 'type Query { a: ID }',
    'src/a.graphql': '{ a }',
    'src/made/b.graphql': '{ b }',
  });
  writeFiles(cwd, { 'src/dist/c.graphql': '{ c }' });
  const { stdout } = await gqlt(['validate', 'src', '--format', 'json'], {
    cwd,
    env: { PATH: folderWith() },
  });
  expect(JSON.parse(stdout).findings).toMatchObject([{ code: 'unread-path', file: 'src/made' }]);
});

describe('with GIT_DIR set', () => {
  const FILES = { 'a.graphql': 'scalar Top', 'app/a.graphql': 'scalar Inner' };

  test('a hook in a linked worktree reads the file of the folder that it is in', () => {
    const main = repositoryWith(FILES);
    const hook = `#!/bin/sh\ncd app && "${process.execPath}" "${LAUNCHER}" introspect git:HEAD:a.graphql > read.txt\n`;
    writeFiles(main, { '.git/hooks/pre-commit': hook });
    chmodSync(join(main, '.git/hooks/pre-commit'), 0o755);
    const linked = join(folderWith(), 'linked');
    git(main, 'worktree', 'add', linked);
    commit(linked, { 'notes.txt': '' });
    expect(readIn(linked, 'app/read.txt')).toBe('scalar Inner\n');
  });

  test('a repository that the user names is still read', async () => {
    const env = { GIT_DIR: join(repositoryWith(FILES), '.git') };
    const { stdout } = await gqlt(['introspect', 'git:main:a.graphql'], { cwd: folderWith(), env });
    expect(stdout).toBe('scalar Top\n');
  });
});
