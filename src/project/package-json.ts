import { join } from 'node:path';
import { isRecord } from '../core/collections.js';
import { findFile } from '../load/files/input-file.js';
import type { Workspace } from '../load/workspace.js';

const DEPENDENCY_KEYS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** Such as `fetch-schema`, `sync-schema` or `schema:download`. `schema:sync` is usually about a database. */
const FETCHES_SCHEMA =
  /^(?:graphql[:_-])?(?:(?:fetch|download|get|pull|sync|update)[:_-]?(?:graphql[:_-]?)?schema|schema[:_-](?:fetch|download))/i;

/** The keys of some maps in a folder's `package.json`. Only hints hang on them, so one that cannot be parsed has none. */
function keysUnder(workspace: Workspace, folder: string, maps: readonly string[]): string[] {
  const input = findFile(workspace, join(folder, 'package.json'));
  try {
    const manifest: unknown = input && JSON.parse(input.decode().file.text);
    const groups = isRecord(manifest) ? maps.map((key) => manifest[key]) : [];
    return groups.filter(isRecord).flatMap(Object.keys);
  } catch {
    return [];
  }
}

export const dependenciesIn = (workspace: Workspace, folder: string): string[] =>
  keysUnder(workspace, folder, DEPENDENCY_KEYS);

/** Whether the package in a folder has a script that copies a server's schema into it. */
export const fetchesSchemaIn = (workspace: Workspace, folder: string): boolean =>
  keysUnder(workspace, folder, ['scripts']).some((name) => FETCHES_SCHEMA.test(name));
