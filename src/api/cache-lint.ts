import { countTrustedFunctions } from '../cache/config/model.js';
import { lintCache } from '../cache/lint/index.js';
import { findInvalid, simulateOperations } from '../cache/store/operations.js';
import { Policies } from '../cache/store/policies.js';
import type { CheckResult, ProblemCounts } from '../core/check-result.js';
import { plural } from '../core/text.js';
import type { DocumentSource } from '../load/documents/files.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import type { LoadedProjectOption } from '../project/loaded.js';
import type { ClientSchemaOption, ProjectOptions } from '../project/request.js';
import { choicesOf } from '../project/rules/index.js';
import { findErrors } from '../validation/index.js';
import { loadCacheConfig, type PolicyFiles } from './cache/config.js';
import { type CacheReportOptions, reportOnCache, withoutCache } from './cache/report.js';
import { cacheScopeOf } from './cache/scope.js';

/** The file in `policies` is never run. */
export interface CacheLintOptions
  extends ProjectOptions,
    ClientSchemaOption,
    PolicyFiles,
    CacheReportOptions,
    LoadedProjectOption {}

export type CacheLintResult = CheckResult<
  ProblemCounts & {
    /** How many were checked. */
    operations: number;
    silenced?: number;
    /** How many `merge` and `read` functions were assumed to be right, if any. */
    trustedFunctions?: number;
    /** The project's client, if that is not Apollo's and so nothing was checked. */
    client?: string;
  }
>;

/** Finds the data that Apollo's `InMemoryCache` would lose or mix up when it is given these operations. */
export async function cacheLint(
  source?: DocumentSource,
  options: CacheLintOptions = {},
): Promise<CacheLintResult> {
  const project =
    options.loaded ?? (await loadProject(new Workspace(options), { ...options, paths: source }));
  const { workspace } = project;
  const choices = await choicesOf(project, options);
  const schema = await project.schema();
  const clientSchema = await project.clientSchema();
  const documents = await project.documents();
  const scope = await cacheScopeOf(project, options);
  if (scope.otherClient) return withoutCache(project, scope.otherClient);
  const { config, warnings } = await loadCacheConfig(workspace, { ...options, policies: scope.policies });

  await workspace.progress(`Checking ${plural(documents.operations.length, 'operation')}`);
  const policies = new Policies(schema, config);
  const { variants, operationCount, skipped, sampled } = simulateOperations(
    documents,
    policies,
    scope.includes,
  );
  const checked = documents.operations.filter((each) => scope.includes(each) && documents.isComplete(each));
  const invalid = findInvalid(findErrors(schema, documents, { reachedOnly: true }), checked).warnings;
  const trustedFunctions = countTrustedFunctions(config);
  return reportOnCache(project, options, {
    check: 'cache lint',
    choices,
    found: lintCache(policies, variants, clientSchema),
    unchecked: [...skipped, ...invalid, ...sampled, ...warnings, ...scope.warnings],
    counts: { operations: operationCount, ...(trustedFunctions > 0 && { trustedFunctions }) },
  });
}
