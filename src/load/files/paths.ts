import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { codeOf, describeSystemError, GqltError } from '../../core/errors.js';
import type { FileHost } from './tree.js';

/** A folder and each folder above it, nearest first. */
export function* foldersUpFrom(start: string): Generator<string> {
  let folder = start;
  yield folder;
  while (dirname(folder) !== folder) {
    folder = dirname(folder);
    yield folder;
  }
}

/** The top of the git working tree that holds a folder, found without starting git. */
export function repositoryRootOf(start: string): string | undefined {
  for (const folder of foldersUpFrom(start)) if (existsSync(join(folder, '.git'))) return folder;
  return undefined;
}

/** The way from the top of the repository to a folder. Without git, GitHub Actions checks out the files alone. */
export function folderInRepository(folder: string): string | undefined {
  const top = repositoryRootOf(folder) ?? process.env.GITHUB_WORKSPACE;
  return top && folder.startsWith(join(top, sep)) ? withSlashes(relative(top, folder)) : undefined;
}

/** A path with its links resolved, under the name that it has where the working folder is itself behind a link. */
export function spelledFrom(cwd: string, realPath: string): string {
  return resolve(cwd, relative(realpathSync.native(cwd), realPath));
}

export function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/**
 * A path or a glob that was typed on Windows, with slashes. Where it has slashes already, a backslash before a
 * bracket is an escape, and stays.
 */
export function withSeparators(pattern: string): string {
  return pattern.replace(pattern.includes('/') ? /\\(?![()[\]{}])/g : /\\/g, '/');
}

export function cannotRead(host: FileHost, path: string, cause: unknown): GqltError {
  const file = host.display(path);
  const help = codeOf(cause) === 'EACCES' ? 'Check its permissions.' : 'Check the path.';
  return new GqltError(`Cannot read ${file}: ${describeSystemError(cause)}.`, {
    place: { file },
    help,
    cause,
  });
}
