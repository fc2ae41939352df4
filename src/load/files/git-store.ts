import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cached } from '../../core/collections.js';
import { type GitLocation, gitFolderOf, runGit } from './git.js';
import { decodeNames } from './names.js';

/** An object, with the repository that has it: the main one or a submodule's. */
export interface GitObject {
  id: string;
  type: string;
  size: number;
  store: GitLocation;
}

export function parseObject(store: GitLocation, line: string): GitObject | undefined {
  const [, id, type, size] = /^([0-9a-f]{40,64}) (\w+) (\d+)$/.exec(line) ?? [];
  return id && type ? { id, type, size: Number(size), store } : undefined;
}

/** The object that a name such as `main^{tree}` or `ID:path` stands for. Links within one tree are followed. */
export function lookUp(store: GitLocation, name: string): GitObject | undefined {
  if (/[\n\r\0]/.test(name)) return undefined;
  const answer = runGit(store, ['cat-file', '--batch-check', '--follow-symlinks'], `${name}\n`);
  return 'output' in answer ? parseObject(store, answer.output.toString().trimEnd()) : undefined;
}

/** The names in a folder of a tree, or nothing where git fails. */
function namesIn(top: GitObject, folder: string): Set<string> | undefined {
  const tree = folder === '' ? top : lookUp(top.store, `${top.id}:${folder}`);
  if (tree?.type !== 'tree') return new Set();
  const answer = runGit(top.store, ['ls-tree', '-z', '--name-only', '--full-tree', tree.id]);
  return 'output' in answer ? new Set(decodeNames(answer.output)) : undefined;
}

const listedFolders = new WeakMap<GitObject, Map<string, Set<string> | undefined>>();

/**
 * The object at a path of a tree. Each question starts git, and the search for a config asks for dozens of names that a
 * folder does not have. So the first miss lists the folder, and the list answers the others.
 */
export function lookUpPath(top: GitObject, path: string): GitObject | undefined {
  const slash = path.lastIndexOf('/');
  const [folder, name] = [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
  const listed = cached(listedFolders, top, () => new Map());
  if (listed.get(folder)?.has(name) === false) return undefined;
  const found = lookUp(top.store, `${top.id}:${path}`);
  if (!found && !listed.has(folder)) listed.set(folder, namesIn(top, folder));
  return found;
}

/** What git prints, or nothing where it fails. */
export function askGit(store: GitLocation, args: readonly string[]): string {
  const answer = runGit(store, args);
  return 'output' in answer ? answer.output.toString() : '';
}

/** The commit of each submodule in a tree, by its path. */
export function submodulesIn({ store, id }: GitObject): Map<string, string> {
  const entries = askGit(store, ['ls-tree', '-r', '-d', '-z', '--full-tree', id]).split('\0');
  return new Map(
    entries.flatMap((entry): [string, string][] => {
      const [, commit, path] = /^160000 commit (\w+)\t(.*)$/s.exec(entry) ?? [];
      return commit && path ? [[path, commit]] : [];
    }),
  );
}

/** Git keeps a submodule's objects under its name, which stays when the submodule is moved or removed. */
function nameOfSubmodule({ store, id }: GitObject, path: string): string {
  const settings = askGit(store, ['config', '--blob', `${id}:.gitmodules`, '-z', '--list']).split('\0');
  const setting = settings.find((each) => each.startsWith('submodule.') && each.endsWith(`.path\n${path}`));
  const name = setting?.slice('submodule.'.length, -`.path\n${path}`.length) ?? path;
  return name.split(/[/\\]/).includes('..') ? path : name;
}

/**
 * The tree of a submodule's commit, from whichever repository on this machine has it. `path` starts from the tree
 * `parent`, and `checkout` is where the submodule would be checked out.
 */
export function submoduleTree(
  parent: GitObject,
  { path, commit, checkout }: { path: string; commit: string; checkout: string },
): GitObject | undefined {
  const { store } = parent;
  const base = typeof store === 'string' ? store : store.gitFolder;
  const name = nameOfSubmodule(parent, path);
  const kept = askGit(store, ['rev-parse', '--git-dir', '--git-common-dir'])
    .split('\n')
    .filter(Boolean)
    .map((folder) => join(resolve(base, folder), 'modules', name));
  const checkedOut = existsSync(join(checkout, '.git')) ? gitFolderOf(checkout) : undefined;
  const folders = [checkedOut, ...kept].flatMap((folder) => (folder && existsSync(folder) ? folder : []));
  for (const candidate of [...folders.map((gitFolder) => ({ gitFolder })), store]) {
    const tree = lookUp(candidate, `${commit}^{tree}`);
    if (tree) return tree;
  }
  return undefined;
}
