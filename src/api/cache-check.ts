import { type CacheCheckResult, checkSnapshot } from '../cache/snapshot/index.js';
import { readSnapshot } from '../cache/snapshot/read.js';
import { GqltError } from '../core/errors.js';
import { oneLine } from '../core/text.js';
import type { TextFile } from '../core/text-file.js';
import { matchFiles } from '../load/files/match.js';
import { loadClientSchema } from '../load/schema/client-schema.js';
import { loadSchema, type SchemaSource } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';

export type { CacheCheckResult };

export interface CacheCheckOptions extends CommonOptions {
  /** Default: the project's. */
  schema?: SchemaSource;
  /** The local types and fields that the app keeps in its cache. */
  clientSchema?: SchemaSource;
  /** Also return the snapshot without what no longer fits. */
  prune?: boolean;
}

async function readOneFile(workspace: Workspace, path: string): Promise<TextFile> {
  const { kind, files } = await matchFiles(workspace, path, { extensions: [] });
  const [file] = files;
  if (kind === 'file' && file) return file.readText();
  throw new GqltError(`${oneLine(path)} is not one file.`, {
    help: 'Name the file that holds the snapshot.',
  });
}

/** Checks a snapshot of an Apollo cache (a file, `git:REF:PATH` or `-`) against a schema. It writes nothing. */
export async function cacheCheck(
  snapshot: string,
  options: CacheCheckOptions = {},
): Promise<CacheCheckResult> {
  const workspace = new Workspace(options);
  await workspace.progress('Reading the snapshot');
  const file = readSnapshot(await readOneFile(workspace, snapshot));
  const server = await loadSchema(workspace, options.schema);
  const schema = (await loadClientSchema(workspace, server, options.clientSchema)) ?? server;
  await workspace.progress('Checking the snapshot');
  return checkSnapshot(schema, file, options);
}
