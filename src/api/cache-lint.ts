import { type CacheConfig, DEFAULT_CONFIG } from '../cache/config/model.js';
import { readSavedPossibleTypes } from '../cache/config/possible-types.js';
import { lintCache } from '../cache/lint/index.js';
import { simulateOperations } from '../cache/store/operations.js';
import { Policies } from '../cache/store/policies.js';
import { identifyByCoordinate } from '../core/accepted.js';
import { type CheckResult, type ProblemCounts, resultOf } from '../core/check-result.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';
import { type AcceptOptions, applyAcceptFile } from '../load/accept.js';
import type { DocumentSource } from '../load/documents/files.js';
import { namedFile } from '../load/files/input-file.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import {
  type InventoryOptions,
  summaryOf,
  uncheckedWarnings,
  warnOfUnchecked,
} from '../project/inventory.js';
import type { LoadedProjectOption } from '../project/loaded.js';
import type { ClientSchemaOption, ProjectOptions } from '../project/request.js';
import { applyRules, choicesOf, joinFindings } from '../project/rules/index.js';
import { textsOfProject } from '../project/rules/texts.js';
import type { RulesOption } from '../project/rules/written.js';

export interface CacheLintOptions
  extends ProjectOptions,
    ClientSchemaOption,
    AcceptOptions,
    InventoryOptions,
    LoadedProjectOption,
    RulesOption {
  /** A JSON file of `typePolicies`, or a JavaScript or TypeScript file that makes the cache. It is never run. */
  policies?: string;
  /** The file of the app's possibleTypes map. Default: the one in `policies`, or else a complete one. */
  possibleTypes?: string;
}

/** `operations` counts those that were checked. */
export type CacheLintResult = CheckResult<ProblemCounts & { operations: number; silenced?: number }>;

/** Finds the data that Apollo's `InMemoryCache` would lose or mix up when it is given these operations. */
export async function cacheLint(
  source?: DocumentSource,
  options: CacheLintOptions = {},
): Promise<CacheLintResult> {
  const workspace = new Workspace(options);
  const project = options.loaded ?? (await loadProject(workspace, { ...options, paths: source }));
  const choices = await choicesOf(project, options);
  const schema = await project.schema();
  const clientSchema = await project.clientSchema();
  const documents = await project.documents();
  const settings = await project.settings();
  const { config, warnings } = await loadCacheConfig(
    workspace,
    options.policies ?? settings.policies,
    options.possibleTypes,
  );

  await workspace.progress(`Checking ${plural(documents.operations.length, 'operation')}`);
  const policies = new Policies(schema, config);
  const { variants, operationCount, skipped } = simulateOperations(documents, policies);
  const unchecked = [...skipped, ...warnings, ...project.leftOut].map((finding) => ({ finding }));
  const inventories = [{ ...(await project.inventory()), unchecked }];
  warnOfUnchecked(inventories, options);
  const found = lintCache(policies, variants, clientSchema);
  const all = [...found, ...uncheckedWarnings(inventories, found)];
  const texts = await textsOfProject(project);
  const ruled = joinFindings([await applyRules(all, { check: 'cache lint', choices, texts })]);
  const findings = await applyAcceptFile(workspace, ruled.findings, options, {
    check: 'cache lint',
    configured: settings.accept,
    identify: identifyByCoordinate,
    needsEntry: ({ severity }) => severity === 'error',
  });
  const result = resultOf(findings);
  const summary = { ...result.summary, operations: operationCount, ...ruled.counts };
  return { ...result, summary, projects: inventories.map(summaryOf) };
}

async function loadCacheConfig(
  workspace: Workspace,
  policies: string | undefined,
  possibleTypes: string | undefined,
): Promise<{ config: CacheConfig; warnings: Finding[] }> {
  if (policies === undefined && possibleTypes === undefined) return { config: DEFAULT_CONFIG, warnings: [] };
  const { readCacheConfig } = await import('../cache/config/read.js');
  const file = possibleTypes === undefined ? undefined : namedFile(workspace, possibleTypes);
  const map = file && (await readSavedPossibleTypes(file)).types;
  if (policies === undefined)
    return { config: { ...DEFAULT_CONFIG, possibleTypes: map ?? 'complete' }, warnings: [] };
  return readCacheConfig(namedFile(workspace, policies), map);
}
