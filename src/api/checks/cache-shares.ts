// Which operations use which of a project's caches. Code can hand any document to any client, so only folders can tell.
import { dirname, join, resolve } from 'node:path';
import { readCacheConfig } from '../../cache/config/read.js';
import { groupBy } from '../../core/collections.js';
import type { Operation } from '../../documents/model.js';
import { pathOf } from '../../lint/authors.js';
import { findFile, type InputFile } from '../../load/files/input-file.js';
import { foldersUpFrom } from '../../load/files/paths.js';
import { isInside } from '../../project/config-names.js';
import type { LoadedProject } from '../../project/loaded.js';
import { DEFAULT_ROOT_NAMES } from '../../schema/model.js';
import type { CacheScope } from '../cache/scope.js';

export interface CacheShares {
  /** One for each cache that has operations. */
  scopes: CacheScope[];
  /** The operations that may use any of them. */
  unknown: Operation[];
}

/** The package of a cache, if that holds no other, or else the folder of its file. */
function homeOf(cache: InputFile, all: readonly InputFile[]): string {
  const own = dirname(cache.absolutePath);
  for (const folder of foldersUpFrom(own)) {
    if (all.some((other) => other !== cache && isInside(other.absolutePath, folder))) break;
    if (findFile(cache.workspace, join(folder, 'package.json'))) return folder;
  }
  return own;
}

/** The policies of a file as text to compare, or nothing if a part of them cannot be read. */
async function policiesIn(file: InputFile): Promise<string | undefined> {
  const { config, warnings } = await readCacheConfig(file);
  if (warnings.length > 0) return undefined;
  return JSON.stringify(config, (key, value: unknown) => {
    if (key === 'place') return undefined;
    return value instanceof Map || value instanceof Set ? [...value] : value;
  });
}

/** An app often makes its cache once for the browser and once for the server. */
async function areAlike(files: readonly InputFile[]): Promise<boolean> {
  const texts = new Set<string>();
  for (const file of files) {
    const text = await policiesIn(file);
    if (text === undefined || texts.add(text).size > 1) return false;
  }
  return true;
}

const ROOT_NAMES: readonly string[] = Object.values(DEFAULT_ROOT_NAMES);

/** A cache for another API has policies for types that this schema lacks. */
async function fitsSchema(project: LoadedProject, file: InputFile): Promise<boolean> {
  const { types } = (await project.clientSchema()) ?? (await project.schema());
  const { config } = await readCacheConfig(file);
  const names = [...config.types.keys()].filter((name) => !ROOT_NAMES.includes(name));
  return names.filter((name) => types.has(name)).length > names.length / 2;
}

function scopeOf({ path }: InputFile, operations: readonly Operation[]): CacheScope {
  const own = new Set(operations);
  return { policies: path, includes: (operation) => own.has(operation), warnings: [] };
}

export async function shareAmongCaches(
  project: LoadedProject,
  files: readonly InputFile[],
): Promise<CacheShares> {
  const { operations } = await project.documents();
  const byHome = groupBy(files, (file) => homeOf(file, files));
  const cacheOf = (operation: Operation): InputFile | undefined => {
    const folders = [...foldersUpFrom(resolve(project.workspace.cwd, pathOf(operation)))];
    const [cache, rival] = folders.map((folder) => byHome.get(folder)).find(Boolean) ?? [];
    return rival ? undefined : cache;
  };
  const byCache = groupBy(operations, cacheOf);
  const scopes = [...byCache].flatMap(([cache, own]) => (cache ? scopeOf(cache, own) : []));
  const unknown = byCache.get(undefined) ?? [];
  const [first] = files;
  if (!first || unknown.length === 0) return { scopes, unknown };
  if (await areAlike(files)) return { scopes: [scopeOf(first, operations)], unknown: [] };
  // A cache with no operations at home was made for some that lie elsewhere.
  const [idle, rival] = files.filter((file) => !byCache.has(file));
  if (idle && !rival && (await fitsSchema(project, idle)))
    return { scopes: [scopeOf(idle, unknown), ...scopes], unknown: [] };
  return { scopes, unknown };
}
