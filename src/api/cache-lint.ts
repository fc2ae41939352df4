import { type CacheConfig, DEFAULT_CONFIG } from '../cache/config/model.js';
import { readSavedPossibleTypes } from '../cache/config/possible-types.js';
import { lintCache } from '../cache/lint/index.js';
import { simulateOperations } from '../cache/store/operations.js';
import { Policies } from '../cache/store/policies.js';
import { identifyByCoordinate } from '../core/accepted.js';
import { type CheckResult, type ProblemCounts, resultOf } from '../core/check-result.js';
import { plural } from '../core/text.js';
import { type AcceptOptions, applyAcceptFile } from '../load/accept.js';
import type { DocumentSource } from '../load/documents/files.js';
import { namedFile } from '../load/files/input-file.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import type { ClientSchemaOption, ProjectOptions } from '../project/request.js';

export interface CacheLintOptions extends ProjectOptions, ClientSchemaOption, AcceptOptions {
  /** A JSON file of `typePolicies`, or a JavaScript or TypeScript file that makes the cache. It is never run. */
  policies?: string;
  /** The file of the app's possibleTypes map. Default: the one in `policies`, or else a complete one. */
  possibleTypes?: string;
}

/** `operations` counts those that were checked. */
export type CacheLintResult = CheckResult<ProblemCounts & { operations: number }>;

/** Finds the data that Apollo's `InMemoryCache` would lose or mix up when it is given these operations. */
export async function cacheLint(
  source?: DocumentSource,
  options: CacheLintOptions = {},
): Promise<CacheLintResult> {
  const workspace = new Workspace(options);
  const project = await loadProject(workspace, { ...options, paths: source });
  const schema = await project.schema();
  const clientSchema = await project.clientSchema();
  const documents = await project.documents();
  const settings = await project.settings();
  const config = await loadCacheConfig(
    workspace,
    options.policies ?? settings.policies,
    options.possibleTypes,
  );

  await workspace.progress(`Checking ${plural(documents.operations.length, 'operation')}`);
  const policies = new Policies(schema, config);
  const { variants, operationCount, skipped } = simulateOperations(documents, policies);
  for (const warning of skipped) workspace.warn(warning);
  const findings = await applyAcceptFile(workspace, lintCache(policies, variants, clientSchema), options, {
    check: 'cache lint',
    configured: settings.accept,
    identify: identifyByCoordinate,
    needsEntry: ({ severity }) => severity === 'error',
  });
  const result = resultOf(findings);
  return { ...result, summary: { ...result.summary, operations: operationCount } };
}

async function loadCacheConfig(
  workspace: Workspace,
  policies: string | undefined,
  possibleTypes: string | undefined,
): Promise<CacheConfig> {
  if (policies === undefined && possibleTypes === undefined) return DEFAULT_CONFIG;
  const { readCacheConfig } = await import('../cache/config/read.js');
  const file = possibleTypes === undefined ? undefined : namedFile(workspace, possibleTypes);
  const map = file && (await readSavedPossibleTypes(file)).types;
  if (policies === undefined) return { ...DEFAULT_CONFIG, possibleTypes: map ?? 'complete' };
  const { config, warnings } = await readCacheConfig(namedFile(workspace, policies), map);
  for (const warning of warnings) workspace.warn(warning);
  return config;
}
