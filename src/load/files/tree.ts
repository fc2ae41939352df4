import type { Limits } from '../../core/limits.js';

/** Whether a walk would take up an entry with this name, if a folder had one. */
export type WantsEntry = (name: string, isFolder: boolean) => boolean;

/** Something that a job read, or looked for, and that `--watch` must therefore keep an eye on. */
export type Dependency =
  | { kind: 'file'; path: string; isMissing?: true }
  | { kind: 'folder'; path: string; wants: WantsEntry }
  /** `path` is only a name, and `look` says what the revision stands for now. */
  | { kind: 'revision'; path: string; look(): string }
  /** A file that the job writes. Its coming and going is no change. */
  | { kind: 'output'; path: string }
  | { kind: 'url' };

/** What a tree of files needs of the run that reads it. */
export interface FileHost {
  readonly cwd: string;
  readonly limits: Limits;
  /** An absolute path as findings show it: relative to the working folder, with forward slashes. */
  display(path: string): string;
  dependsOn(dependency: Dependency): void;
  /** Notes a file on disk as an input, just before it is read. */
  willRead(path: string): void;
}

export interface WalkFilter {
  /** Whether a file is wanted, by its path from the walk's start, with forward slashes. */
  wantsFile(path: string): boolean;
  /** Whether a folder with this name, this many levels below the start, may hold wanted files. */
  entersFolder(name: string, depth: number): boolean;
  /** Take the files that git ignores, or those and the folders too. */
  takesIgnored?: 'files' | 'all';
  /** Whether a wanted file is only looked at in passing, so that it does not count as a match. */
  isAside?(path: string): boolean;
}

/** Something in a folder that may stand for wanted files, and that a walk could not enter. */
export interface UnreadEntry {
  path: string;
  kind: 'link' | 'submodule' | 'ignored';
}

/** Files by absolute path: those on disk, or those of a git revision as if it were checked out. */
export interface FileTree {
  readonly revision: string | undefined;
  kindOf(path: string): 'file' | 'folder' | undefined;
  /** The absolute paths of the wanted files under a folder, in no particular order. */
  walk(folder: string, filter: WalkFilter, onUnread: (entry: UnreadEntry) => void): Promise<string[]>;
  /** The bytes may be put into `scratch`, for a caller that is done with them before it reads again. */
  read(path: string, scratch?: Buffer): Buffer;
  /** A file of any size, piece by piece. */
  stream(path: string): AsyncIterable<Buffer>;
  /** Says that these files are about to be read, for a tree that reads faster in bulk. */
  preload(paths: readonly string[]): void;
}

/** Whether a walk would enter every folder on this path from its start. A folder's own path ends in a slash. */
export function reachesPath(filter: WalkFilter, path: string): boolean {
  const folders = path.split('/').slice(0, -1);
  return folders.every((name, index) => filter.entersFolder(name, index + 1));
}

/** Whether a walk would reach and want the file at this path from its start. */
export function wantsPath(filter: WalkFilter, path: string): boolean {
  return reachesPath(filter, path) && filter.wantsFile(path);
}
