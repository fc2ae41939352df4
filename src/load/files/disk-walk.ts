import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { gitFolderOf } from './git.js';
import type { IgnoreRules } from './gitignore.js';
import { decodeName, onDisk } from './names.js';
import { repositoryRootOf, withSlashes } from './paths.js';
import type { SeenFolders } from './seen-folders.js';
import { type UnreadEntry, type WalkFilter, wantsPath } from './tree.js';
import { mayBeWanted } from './unread.js';

interface Folder {
  path: string;
  /** The path with links resolved, by which a folder is recognised when a link leads back to it. */
  realPath: string;
  /** The path from the walk's start, ending in a slash unless it is empty. */
  prefix: string;
  depth: number;
  /** `undefined` when ignore files do not count. */
  rules: IgnoreRules | undefined;
}

/** `join` would also normalise the path, which is slow and changes nothing here. */
const pathIn = (folder: string, name: string): string =>
  (folder.endsWith(sep) ? folder : folder + sep) + name;

export const realPathOf = (path: string): string => decodeName(realpathSync.native(onDisk(path), 'buffer'));

/** A clone leaves an empty folder in the place of each submodule. */
function isSubmodule(emptyFolder: string): boolean {
  const root = repositoryRootOf(emptyFolder);
  const list = root && join(root, '.gitmodules');
  if (!root || !list || !statSync(list, { throwIfNoEntry: false })?.isFile()) return false;
  const settings = readFileSync(list, 'utf8').matchAll(/^[ \t]*path[ \t]*=(.*)$/gm);
  return [...settings].some(
    ([, path = '']) => resolve(root, path.trim().replaceAll('"', '')) === emptyFolder,
  );
}

/** One pass over a folder. Links are followed last, so a file that is reached two ways keeps its own path. */
class Walk {
  readonly files: string[] = [];
  readonly unread: UnreadEntry[] = [];
  /** The paths that ignore files left out. That of a folder ends in a separator. */
  readonly ignored: string[] = [];
  readonly #seen: SeenFolders;
  readonly #filter: WalkFilter;
  readonly #visited = new Set<string>();
  readonly #links: { parent: Folder; name: string }[] = [];

  constructor(seen: SeenFolders, start: string, filter: WalkFilter, rules: IgnoreRules | undefined) {
    this.#seen = seen;
    this.#filter = filter;
    this.#visit({ path: start, realPath: realPathOf(start), prefix: '', depth: 0, rules });
    for (const { parent, name } of this.#links) this.#follow(parent, name);
  }

  #visit(outer: Folder): void {
    if (this.#visited.has(outer.realPath)) return;
    this.#visited.add(outer.realPath);
    const wants = (name: string, isFolder: boolean): boolean =>
      isFolder
        ? this.#filter.entersFolder(name, outer.depth + 1)
        : name === '.gitignore' || this.#filter.wantsFile(outer.prefix + name);
    this.#seen.host.dependsOn({ kind: 'folder', path: outer.path, wants });

    const entries = this.#seen.entriesOf(outer.path);
    if (entries.length === 0 && isSubmodule(outer.path))
      this.unread.push({ path: outer.path, kind: 'submodule' });
    const hasRules = entries.some(({ name }) => name === '.gitignore');
    const folder =
      outer.rules && hasRules ? { ...outer, rules: this.#seen.withRulesOf(outer.rules, outer.path) } : outer;
    for (const { name, kind } of entries) {
      if (kind === 'file') this.#addFile(folder, name);
      else if (kind === 'folder') this.#enter(folder, name, pathIn(folder.realPath, name));
      else if (kind === 'link') this.#links.push({ parent: folder, name });
    }
  }

  #addFile(parent: Folder, name: string, linkTarget?: string): void {
    if (!this.#filter.wantsFile(parent.prefix + name)) return;
    const realPath = linkTarget ?? pathIn(parent.realPath, name);
    if (this.#visited.has(realPath)) return;
    const path = pathIn(parent.path, name);
    if (this.#isIgnored(parent, path, false)) return;
    this.#visited.add(realPath);
    this.files.push(path);
  }

  #enter(parent: Folder, name: string, realPath: string): void {
    const path = pathIn(parent.path, name);
    const depth = parent.depth + 1;
    if (!this.#filter.entersFolder(name, depth) || this.#isIgnored(parent, path, true)) return;
    this.#visit({ path, realPath, prefix: `${parent.prefix}${name}/`, depth, rules: parent.rules });
  }

  #follow(parent: Folder, name: string): void {
    const path = join(parent.path, name);
    if (!existsSync(onDisk(path))) {
      // A link that leads nowhere, or only to itself, holds no file yet.
      this.#seen.host.dependsOn({ kind: 'file', path, isMissing: true });
      const isWanted =
        mayBeWanted(this.#filter, parent.prefix + name) && !this.#isIgnored(parent, path, false);
      if (isWanted) this.unread.push({ path, kind: 'link' });
      return;
    }
    const stats = statSync(onDisk(path));
    const realPath = realPathOf(path);
    if (stats.isFile()) this.#addFile(parent, name, realPath);
    // A link to a folder above would lead out of what was named and round again.
    else if (stats.isDirectory() && !parent.realPath.startsWith(join(realPath, sep)))
      this.#enter(parent, name, realPath);
  }

  #isIgnored(parent: Folder, path: string, isFolder: boolean): boolean {
    if (this.#filter.takesIgnored === 'all' || (this.#filter.takesIgnored && !isFolder)) return false;
    const ignored = parent.rules !== undefined && this.#seen.isIgnored(parent.rules, path, isFolder);
    if (ignored) this.ignored.push(isFolder ? path + sep : path);
    return ignored;
  }
}

/** Git does not ignore a file that is committed, whatever the rules say. */
function committedThoughIgnored(
  seen: SeenFolders,
  start: string,
  filter: WalkFilter,
  onFailure: (root: string) => void,
): string[] {
  const root = repositoryRootOf(start);
  if (!root) return [];
  const listed = seen.committedThoughIgnored(start);
  if (!listed) onFailure(root);
  return (listed ?? [])
    .filter((path) => path && wantsPath(filter, path))
    .map((path) => join(start, path))
    .filter((path) => existsSync(onDisk(path)));
}

/** Those of some paths that git's index names. It is searched as bytes, for where git is missing or refuses to run. */
function namedInIndex(root: string, paths: readonly string[]): string[] {
  const gitFolder = gitFolderOf(root);
  if (!gitFolder || !existsSync(join(gitFolder, 'index'))) return [];
  // A name follows its length, whose upper byte is zero, and ends with a zero.
  const names = readFileSync(join(gitFolder, 'index'), 'latin1')
    .split('\0')
    .map((entry) => entry.slice(1));
  const known = new Set(names);
  for (const name of names) {
    for (const { index } of name.matchAll(/\//g)) known.add(name.slice(0, index + 1));
  }
  return paths.filter((path) =>
    known.has(Buffer.from(withSlashes(path.slice(join(root, sep).length))).toString('latin1')),
  );
}

/** The wanted files under a folder that git does not ignore. If it ignores them all, they were meant. */
export function walkDisk(
  seen: SeenFolders,
  start: string,
  filter: WalkFilter,
  onUnread: (entry: UnreadEntry) => void,
): string[] {
  const { files, unread, ignored } = new Walk(seen, start, filter, seen.rulesAbove(start));
  for (const entry of unread) onUnread(entry);
  if (ignored.length === 0) return files;
  const isMatch = (path: string): boolean => !filter.isAside?.(withSlashes(relative(start, path)));
  const nameUnlisted = (root: string): void => {
    for (const path of files.some(isMatch) ? namedInIndex(root, ignored) : [])
      onUnread({ path: resolve(path), kind: 'ignored' });
  };
  const kept = [...new Set([...files, ...committedThoughIgnored(seen, start, filter, nameUnlisted)])];
  return kept.some(isMatch) ? kept : new Walk(seen, start, filter, undefined).files;
}
