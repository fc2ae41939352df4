import { type CacheConfig, DEFAULT_CONFIG } from '../../cache/config/model.js';
import { readSavedPossibleTypes } from '../../cache/config/possible-types.js';
import type { Finding } from '../../core/finding.js';
import { namedFile } from '../../load/files/input-file.js';
import type { Workspace } from '../../load/workspace.js';
import type { PossibleTypes } from '../../schema/possible-types.js';

export interface PolicyFiles {
  /** A JSON file of `typePolicies`, or a JavaScript or TypeScript file that makes the cache. Default: the project's. */
  policies?: string;
  /** The file of the app's possibleTypes map. Default: the one in `policies`, or else a complete one. */
  possibleTypes?: string;
}

export async function loadPossibleTypes(
  workspace: Workspace,
  path: string | undefined,
): Promise<PossibleTypes | undefined> {
  return path === undefined ? undefined : (await readSavedPossibleTypes(namedFile(workspace, path))).types;
}

/** Reads the policies without running them. There is a warning for each part that only running them could tell. */
export async function loadCacheConfig(
  workspace: Workspace,
  { policies, possibleTypes }: PolicyFiles,
): Promise<{ config: CacheConfig; warnings: Finding[] }> {
  const map = await loadPossibleTypes(workspace, possibleTypes);
  if (policies === undefined)
    return { config: { ...DEFAULT_CONFIG, possibleTypes: map ?? 'complete' }, warnings: [] };
  const { readCacheConfig } = await import('../../cache/config/read.js');
  return readCacheConfig(namedFile(workspace, policies), map);
}
