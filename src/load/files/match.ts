import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { defineCode } from '../../core/codes.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { closestWord } from '../../core/suggest.js';
import { compareText, oneLine } from '../../core/text.js';
import { explainAddress, looksLikeAddress } from '../pointer.js';
import type { Workspace } from '../workspace.js';
import { withAsides } from './asides.js';
import { hasExtension, isHiddenFromWalks } from './extensions.js';
import { InputFile } from './input-file.js';
import { withSeparators, withSlashes } from './paths.js';
import { readStdin } from './stdin.js';
import type { FileTree, UnreadEntry, WalkFilter } from './tree.js';
import { unreadFinding } from './unread.js';

/** A folder or a glob leaves the `-o` file out, but a glob that the shell expanded names it. */
export const outputIsSource = defineCode(
  'output-is-source',
  'warning',
  'The `-o` file of `stitch` is also one of its sources.',
);

export interface MatchOptions {
  /** The extensions of the files that a folder stands for. */
  extensions: readonly string[];
  /** The same for a glob that names no extension. Default: `extensions`. */
  globExtensions?: readonly string[];
  /** The folder that the pattern and `ignore` start from. Default: the working folder. */
  base?: string;
  /** Globs for files to leave out. */
  ignore?: readonly string[];
  /** A path that is not there matches nothing, where it would be an error. */
  mayBeMissing?: boolean;
  /** Hears of each link or submodule that could not be entered. Default: it is a warning. */
  onUnread?: (finding: Finding) => void;
  /** A glob also matches what git ignores. One that starts at `base` still stays out of ignored folders, such as `dist`. */
  takesIgnored?: boolean;
  /** Also find `asides`: hidden files, and files with these extensions where the pattern names no extension. */
  asideExtensions?: readonly string[];
}

export interface Match {
  kind: 'file' | 'folder' | 'glob';
  /** In order of path. A folder or a glob may hold none. */
  files: InputFile[];
  /** See `asideExtensions`. */
  asides?: InputFile[];
  /** It found nothing, even before anything was left out. */
  isEmpty: boolean;
}

interface Found {
  kind: Match['kind'];
  paths: string[];
  asides?: string[];
  unread?: UnreadEntry[];
}

/** The files that a path, folder, glob, `git:REF:PATH` or `-` stands for. A path that is not there is an error. */
export async function matchFiles(
  workspace: Workspace,
  pattern: string,
  options: MatchOptions,
): Promise<Match> {
  if (pattern === '-') return { kind: 'file', files: [await readStdin(workspace)], isEmpty: false };
  if (pattern === '')
    throw new GqltError('A path is empty.', { help: 'Look for a shell variable that is not set.' });

  const base = options.base ?? workspace.cwd;
  const find = pattern.startsWith('git:') ? findInGit : findOnDisk;
  const { tree, kind, paths, asides = [], unread = [] } = await find(workspace, pattern, base, options);
  const isExcluded = options.ignore?.length
    ? (await import('./globs.js')).compileExclusions(options.ignore, base, tree)
    : () => false;
  const { onUnread = (finding) => workspace.warn(finding) } = options;
  for (const entry of unread)
    if (!isExcluded(entry.path)) onUnread(unreadFinding(workspace, entry, tree.revision));
  const filesAt = (found: readonly string[]): InputFile[] => {
    let kept = found.filter((path) => !isExcluded(path));
    if (kind !== 'file' && !tree.revision) kept = withoutOutput(workspace, kept);
    kept.sort((a, b) => compareText(withSlashes(a), withSlashes(b)));
    tree.preload(kept);
    return kept.map((path) => new InputFile(workspace, tree, path));
  };
  return {
    kind,
    files: filesAt(paths),
    asides: filesAt(asides),
    isEmpty: paths.length + unread.length === 0,
  };
}

function withoutOutput({ cwd, options: { output, inputs } }: Workspace, paths: string[]): string[] {
  const target = output && resolve(cwd, output);
  if (!target || !paths.includes(target)) return paths;
  inputs?.skipped.add(target);
  return paths.filter((path) => path !== target);
}

function folderFilter(extensions: readonly string[]): WalkFilter {
  return {
    // Hidden files are editors' locks and the `._` twins that macOS leaves on other file systems.
    wantsFile: (path) => hasExtension(path, extensions) && path[path.lastIndexOf('/') + 1] !== '.',
    entersFolder: (name) => name !== 'node_modules' && !isHiddenFromWalks(name),
  };
}

async function walk(
  tree: FileTree,
  folder: string,
  plain: WalkFilter,
  asideExtensions: readonly string[] | undefined,
): Promise<Omit<Found, 'kind'>> {
  const filter = asideExtensions ? withAsides(plain, asideExtensions) : plain;
  const start = join(folder, sep).length;
  const isAside = (path: string): boolean => filter.isAside?.(withSlashes(path.slice(start))) === true;
  const unread: UnreadEntry[] = [];
  const found = await tree.walk(folder, filter, (entry) => isAside(entry.path) || unread.push(entry));
  const asides = new Set(found.filter(isAside));
  return { paths: found.filter((path) => !asides.has(path)), asides: [...asides], unread };
}

/** A path that exists is taken as it is, even when it looks like a glob, as `[id].tsx` does. */
async function findIn(
  tree: FileTree,
  pattern: string,
  base: string,
  options: MatchOptions,
): Promise<Found | undefined> {
  const path = resolve(base, pattern);
  const kind = tree.kindOf(path);
  if (kind === 'file') return { kind, paths: [path] };
  const { extensions, globExtensions = extensions, asideExtensions } = options;
  if (kind === 'folder') {
    const filter = folderFilter([...extensions, ...(asideExtensions ?? [])]);
    return { kind, ...(await walk(tree, path, filter, asideExtensions)) };
  }
  if (withSeparators(pattern) !== pattern) return findIn(tree, withSeparators(pattern), base, options);
  if (!/[*?[{]|[+@!]\(/.test(pattern)) return undefined;

  const { compileGlob, splitByStart } = await import('./globs.js');
  const starts = splitByStart(pattern);
  if (starts[0] !== pattern) {
    // One after another, so that a glob that is refused is tried only once.
    const found: (Found | undefined)[] = [];
    for (const start of starts) found.push(await findIn(tree, start, base, options));
    const unread = found.flatMap((each) => each?.unread ?? []);
    const asides = found.flatMap((each) => each?.asides ?? []);
    return { kind: 'glob', paths: [...new Set(found.flatMap((each) => each?.paths ?? []))], asides, unread };
  }
  const wanted = [...globExtensions, ...(asideExtensions ?? [])];
  const { folder, filter, namesExtension } = compileGlob(pattern, base, wanted, tree);
  const asides = asideExtensions && namesExtension ? [] : asideExtensions;
  if (options.takesIgnored) filter.takesIgnored = base.startsWith(folder) ? 'files' : 'all';
  return {
    kind: 'glob',
    ...(tree.kindOf(folder) === 'folder' ? await walk(tree, folder, filter, asides) : { paths: [] }),
  };
}

async function findOnDisk(
  workspace: Workspace,
  pattern: string,
  base: string,
  options: MatchOptions,
): Promise<Found & { tree: FileTree }> {
  const tree = workspace.files;
  if (looksLikeAddress(pattern) && !tree.kindOf(resolve(base, pattern))) throw explainAddress(pattern);
  const found = await findIn(tree, pattern, base, options);
  if (found) return { ...found, tree };
  if (options.mayBeMissing) return { kind: 'glob', paths: [], tree };
  throw await explainMissing(workspace, resolve(base, pattern));
}

async function explainMissing(workspace: Workspace, path: string): Promise<GqltError> {
  const { adviceIfIgnored } = await import('./gitignore.js');
  const folder = dirname(path);
  const likely = closestWord(basename(path), namesIn(folder));
  return new GqltError(`There is no file or folder ${oneLine(workspace.display(path))}.`, {
    help: likely
      ? `Did you mean ${workspace.display(join(folder, likely))}?`
      : (adviceIfIgnored(workspace, path) ?? 'Check the path.'),
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The path is tried from the working folder, as a file's would be, then from the top, as git's would be. */
async function findInGit(
  workspace: Workspace,
  source: string,
  base: string,
  options: MatchOptions,
): Promise<Found & { tree: FileTree }> {
  const [, revision, pattern] = /^git:((?:@\{[^}]*\}|[^:])+):(.+)$/s.exec(source) ?? [];
  if (!revision || !pattern) {
    throw new GqltError(`${oneLine(source)} does not name both a revision and a path.`, {
      help: 'Write `git:REF:PATH`, as in `git:main:schema.graphql`.',
    });
  }
  const { GitTree } = await import('./git-tree.js');
  const tree = new GitTree(workspace, revision);
  const isOnDisk = existsSync(resolve(base, pattern));
  let found = await findIn(tree, pattern, base, options);
  if (!found?.paths.length && !found?.asides?.length && !isOnDisk && !/^\.\.?\//.test(pattern)) {
    found = (await findIn(tree, pattern, tree.root, options)) ?? found;
  }
  const unreadSubmodule = found?.paths.length ? undefined : tree.explainUnread(resolve(base, pattern));
  if (unreadSubmodule) throw unreadSubmodule;
  if (found) return { ...found, tree };

  if (!isOnDisk)
    throw new GqltError(`${pattern} does not exist at ${revision}.`, { help: 'Check the path.' });
  throw new GqltError(`${pattern} does not exist at ${revision}: it is new in this branch.`, {
    help: `If it was moved, name the path that it had at ${revision}. Otherwise there is no older version to read.`,
  });
}
