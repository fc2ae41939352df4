import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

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
