import { countTrustedFunctions } from '../cache/config/model.js';
import { lintCache } from '../cache/lint/index.js';
import { findInvalid, simulateOperations } from '../cache/store/operations.js';
import { Policies } from '../cache/store/policies.js';
import type { CheckResult, ProblemCounts } from '../core/check-result.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';
import type { DocumentSource } from '../load/documents/files.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import type { LoadedProject, LoadedProjectOption } from '../project/loaded.js';
import type { ClientSchemaOption, ProjectOptions } from '../project/request.js';
import { choicesOf } from '../project/rules/index.js';
import { findErrors } from '../validation/index.js';
import { loadCacheConfig, type PolicyFiles } from './cache/config.js';
import { type CacheReportOptions, reportOnCache, withoutCache } from './cache/report.js';
import { type CacheScope, cacheScopeOf } from './cache/scope.js';

/** The file in `policies` is never run. */
export interface CacheLintOptions
  extends ProjectOptions,
    ClientSchemaOption,
    PolicyFiles,
    CacheReportOptions,
    LoadedProjectOption {
  /** @internal For a project with several caches: the operations of each. */
  scopes?: readonly CacheScope[];
}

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
  const choices = await choicesOf(project, options);
  // A fault in the schema is reported before one in the documents.
  await project.clientSchema();
  await project.documents();
  const parts: LintedScope[] = [];
  for (const scope of options.scopes ?? [await cacheScopeOf(project, options)]) {
    if (scope.otherClient) return withoutCache(project, scope.otherClient);
    parts.push(await lintScope(project, scope, options));
  }
  const operations = parts.reduce((sum, part) => sum + part.operationCount, 0);
  const trustedFunctions = parts.reduce((sum, part) => sum + part.trustedFunctions, 0);
  return reportOnCache(project, options, {
    check: 'cache lint',
    choices,
    found: parts.flatMap(({ found }) => found),
    unchecked: [...(parts[0]?.skipped ?? []), ...parts.flatMap(({ unchecked }) => unchecked)],
    counts: { operations, ...(trustedFunctions > 0 && { trustedFunctions }) },
  });
}

interface LintedScope {
  found: Finding[];
  /** The documents that could not be read in full, which are the same for each cache. */
  skipped: Finding[];
  unchecked: Finding[];
  operationCount: number;
  trustedFunctions: number;
}

async function lintScope(
  project: LoadedProject,
  scope: CacheScope,
  options: PolicyFiles,
): Promise<LintedScope> {
  const { workspace } = project;
  const schema = await project.schema();
  const clientSchema = await project.clientSchema();
  const documents = await project.documents();
  const { config, warnings } = await loadCacheConfig(workspace, { ...options, policies: scope.policies });

  await workspace.progress(`Checking ${plural(documents.operations.length, 'operation')}`);
  const policies = new Policies(schema, config);
  const { variants, operationCount, skipped, sampled } = simulateOperations(documents, policies, {
    isWanted: scope.includes,
  });
  const checked = documents.operations.filter((each) => scope.includes(each) && documents.isComplete(each));
  const invalid = findInvalid(findErrors(schema, documents, { reachedOnly: true }), checked).warnings;
  return {
    found: lintCache(policies, variants, clientSchema),
    skipped,
    unchecked: [...invalid, ...sampled, ...warnings, ...scope.warnings],
    operationCount,
    trustedFunctions: countTrustedFunctions(config),
  };
}
