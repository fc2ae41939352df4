import { type CacheCheckResult, checkSnapshot } from '../cache/snapshot/index.js';
import { readSnapshot } from '../cache/snapshot/read.js';
import { GqltError } from '../core/errors.js';
import { oneLine } from '../core/text.js';
import type { TextFile } from '../core/text-file.js';
import { matchFiles } from '../load/files/match.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import type { ClientSchemaOption, SchemaOption } from '../project/request.js';

export type { CacheCheckResult };

export interface CacheCheckOptions extends CommonOptions, SchemaOption, ClientSchemaOption {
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
  const project = await loadProject(workspace, options);
  await workspace.progress('Reading the snapshot');
  const file = readSnapshot(await readOneFile(workspace, snapshot));
  const schema = (await project.clientSchema()) ?? (await project.schema());
  await workspace.progress('Checking the snapshot');
  return checkSnapshot(schema, file, options);
}
