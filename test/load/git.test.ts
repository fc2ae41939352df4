import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { GitTree } from '../../src/load/files/git-tree.js';
import { Workspace } from '../../src/load/workspace.js';
import { folderWith, git, repositoryWith, writeFiles } from '../support/folder.js';
import { failureOf, load } from '../support/load.js';

function repository() {
  const cwd = repositoryWith({
    'api/schema/a.graphql': 'scalar A',
    'api/schema/more/ü b.graphql': 'scalar B',
    'api/schema/node_modules/c.graphql': 'scalar C',
  });
  writeFiles(cwd, { 'api/schema/a.graphql': 'scalar Edited', 'api/new.graphql': 'scalar New' });
  return cwd;
}

test.each([
  ['git:main:api/schema/a.graphql', ['A']],
  ['git:HEAD:api/schema', ['A', 'B']],
  ['git:main:.', ['A', 'B']],
  ['git:main@{0}:api/**/more/*.graphql', ['B']],
])('%s is read at the revision, not from disk', async (source, types) => {
  expect((await load(repository(), source)).types).toEqual(types);
});

test('a path may start from the working folder or from the top', async () => {
  const cwd = join(repository(), 'api');
  expect((await load(cwd, 'git:main:schema/a.graphql')).types).toEqual(['A']);
  expect((await load(cwd, 'git:main:api/schema/a.graphql')).types).toEqual(['A']);
});

test('a committed link is followed', async () => {
  const cwd = repository();
  symlinkSync('api/schema/a.graphql', join(cwd, 'link.graphql'));
  git(cwd, 'add', 'link.graphql');
  git(cwd, 'commit', '--message=Link');
  expect((await load(cwd, 'git:main:link.graphql')).types).toEqual(['A']);
});

test('a place names the file and the revision', async () => {
  const error = await failureOf(load(repositoryWith({ 'a.graphql': '\ntype {' }), 'git:main:a.graphql'));
  expect(error.place).toMatchObject({ file: 'a.graphql', revision: 'main', line: 2 });
});

test.each([
  ['git:main:api/new.graphql', 'new in this branch'],
  ['git:main:nope.graphql', 'does not exist at main'],
  ['git:mian:api/schema', 'has no revision mian'],
  ['git:main', 'both a revision and a path'],
])('%s says what is wrong', async (source, message) => {
  await expect(load(repository(), source)).rejects.toThrow(message);
});

test('outside a repository it says so', async () => {
  const error = await failureOf(load(folderWith(), 'git:main:a.graphql'));
  expect(error.help).toContain('inside a repository');
});

test('a shallow clone is told a command that fetches the revision', async () => {
  const origin = repository();
  git(origin, 'switch', '--create', 'feature');
  git(origin, 'commit', '--all', '--message=Edit');
  const cwd = folderWith();
  git(cwd, 'clone', '--depth=1', '--branch=feature', pathToFileURL(origin).href, '.');

  const error = await failureOf(load(cwd, 'git:main:api/schema/a.graphql'));
  expect(error.message).toContain('shallow clone');

  git(cwd, .../`git (fetch [^`]+)`/.exec(error.help)[1].split(' '));
  expect((await load(cwd, 'git:main:api/schema/a.graphql')).types).toEqual(['A']);
});

test('a revision or a path is never read as an option', async () => {
  const cwd = repositoryWith({ '--help': 'scalar A' });
  await expect(load(cwd, 'git:--output=written:--help')).rejects.toThrow('has no revision --output=written');
  expect(existsSync(join(cwd, 'written'))).toBe(false);
  expect((await load(cwd, 'git:main:--help')).types).toEqual(['A']);
});

test('a folder that lacks one name still gives its files and links', () => {
  const cwd = repositoryWith({ 'api/ü.graphql': 'scalar A' });
  symlinkSync('api', join(cwd, 'link'));
  git(cwd, 'add', '--all');
  git(cwd, 'commit', '--message=Link');
  const tree = new GitTree(new Workspace({ cwd }), 'HEAD');
  const paths = ['no', 'link', 'link/no', 'link/ü.graphql', 'api/no', 'api/ü.graphql', 'no/a', 'no/b'];
  const found = paths.filter((path) => tree.kindOf(join(cwd, path)));
  expect(found).toEqual(['link', 'link/ü.graphql', 'api/ü.graphql']);
});
