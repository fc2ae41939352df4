import { groupBy } from '../../core/collections.js';
import type { Documents } from '../../documents/model.js';
import { splitNegations } from '../pointer.js';
import type { Workspace } from '../workspace.js';
import { type DocumentOptions, loadDocuments } from './index.js';

function releaseOf(path: string): string | undefined {
  return path.toLowerCase().endsWith('.json') ? path : /^git:[^:]+/.exec(path)?.[0];
}

/**
 * Loads the working tree, each git revision and each manifest by itself, since the releases of a client have
 * fragments of the same names.
 */
export async function loadDocumentsByRevision(
  workspace: Workspace,
  paths: readonly string[],
  options: DocumentOptions,
): Promise<Documents[]> {
  const { wanted, unwanted } = splitNegations(paths);
  const ignore = [...(options.ignore ?? []), ...unwanted];
  const groups = [...groupBy(wanted, releaseOf).values()];
  const releases: Documents[] = [];
  for (const group of groups.length > 0 ? groups : [[]]) {
    releases.push(await loadDocuments(workspace, group, { tags: options.tags, ignore }));
  }
  return releases;
}
