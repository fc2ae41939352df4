import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { InputFile } from '../load/files/input-file.js';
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

/** The working folder and each folder above it, no higher than the top of the repository. */
export function* foldersToSearch({ cwd }: Workspace): Generator<string> {
  for (const folder of foldersUpFrom(cwd)) {
    yield folder;
    if (existsSync(join(folder, '.git'))) return;
  }
}

/** Tells without parsing, so that a broken `package.json` which holds no config is nobody's error. */
export function hasMapUnder(input: InputFile, key: string): boolean {
  return new RegExp(`"${key}"\\s*:\\s*\\{`).test(input.decode().file.text);
}
