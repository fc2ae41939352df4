import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { findFile, type InputFile } from '../load/files/input-file.js';
import { foldersUpFrom } from '../load/files/paths.js';
import type { Workspace } from '../load/workspace.js';

const EXTENSIONS = ['.ts', '.cts', '.mts', '.js', '.cjs', '.mjs', '.json', '.yaml', '.yml', '.toml'];

/** In graphql-config's own order of preference. */
export const GRAPHQL_CONFIG_NAMES = [
  ...EXTENSIONS.map((extension) => `graphql.config${extension}`),
  '.graphqlrc',
  ...EXTENSIONS.map((extension) => `.graphqlrc${extension}`),
  'package.json',
];

export const USUAL_SCHEMA_FILES = ['schema.graphql', 'schema.json'];

/** An empty one is the file that the shell has just made for this command's own output. */
export function usualSchemaIn(workspace: Workspace, folder: string): InputFile | undefined {
  const files = USUAL_SCHEMA_FILES.flatMap((name) => findFile(workspace, join(folder, name)) ?? []);
  // It may be large, and a watch does not read it again while it is unchanged.
  return files.find(
    (file) => statSync(file.absolutePath, { throwIfNoEntry: false })?.size || file.readBytes().length > 0,
  );
}

/** The working folder and each folder above it, no higher than the top of the repository. */
export function* foldersToSearch({ cwd }: Pick<Workspace, 'cwd'>): Generator<string> {
  for (const folder of foldersUpFrom(cwd)) {
    yield folder;
    if (existsSync(join(folder, '.git'))) return;
  }
}

export const isInside = (path: string, folder: string): boolean => path.startsWith(join(folder, sep));

export const isAtOrInside = (path: string, folder: string): boolean =>
  path === folder || isInside(path, folder);

/** The deepest folder that holds all of some files. */
export function commonFolderOf(paths: readonly string[], fallback: string): string {
  let folder = paths[0] === undefined ? fallback : dirname(paths[0]);
  for (const path of new Set(paths.map((each) => dirname(each))))
    while (!isAtOrInside(path, folder) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** The part of a path or a glob before its first wildcard or variable. */
export const startOf = (pattern: string): string => pattern.replace(/(?:^|\/)[^/]*(?:[*?[{]|[+@!]\().*/s, '');

/** Whether a path or a glob may match a file, going by where it starts. */
export function mayMatch(pattern: string, base: string, path: string): boolean {
  return !pattern.startsWith('!') && isAtOrInside(path, resolve(base, startOf(pattern)));
}

/** Tells without parsing, so that a broken `package.json` which holds no config is nobody's error. */
export function hasMapUnder(input: InputFile, key: string): boolean {
  return new RegExp(`"${key}"\\s*:\\s*\\{`).test(input.decode().file.text);
}

/** The command line that names a config, and so allows what it asks for. */
export function commandNaming({ options }: Workspace, config: string | undefined): string {
  return `gqlt ${options.commandName ?? 'validate'} --config ${config}`;
}
