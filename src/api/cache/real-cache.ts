import { dirname, resolve } from 'node:path';
import type { RealCache } from '../../cache/apollo/model.js';
import { realOptionsOf } from '../../cache/apollo/options.js';
import type { CacheConfig } from '../../cache/config/model.js';
import { findFunctions } from '../../cache/config/not-run.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { isScriptPath } from '../../javascript/resolve.js';
import { type LoadedApollo, loadApollo } from '../../load/cache/apollo.js';
import { namedFile } from '../../load/files/input-file.js';
import type { Workspace } from '../../load/workspace.js';
import type { LoadedProject } from '../../project/loaded.js';
import type { PossibleTypes } from '../../schema/possible-types.js';
import { loadCacheConfig, loadPossibleTypes, type PolicyFiles } from './config.js';

export interface RealCacheOptions extends PolicyFiles {
  /** Run the module in `policies`, functions and all. Without this, none of the user's code runs. */
  runPolicies?: boolean;
}

/** A project's policies, ready to be given to Apollo. */
export interface CacheMaker {
  /** `complete` is the schema's map, for policies that have none of their own. */
  make(complete?: PossibleTypes): RealCache;
  /** The policies as far as they can be read without running them. */
  config?: CacheConfig | undefined;
  isRun: boolean;
  /** One for each part of the policies that is left out, because it was not run. */
  warnings: Finding[];
}

export async function loadCacheMaker(project: LoadedProject, options: RealCacheOptions): Promise<CacheMaker> {
  const { workspace } = project;
  const policies = options.policies ?? (await project.settings()).policies;
  const folder = policies === undefined ? workspace.cwd : dirname(resolve(workspace.cwd, policies));
  const loaded = await loadApollo(workspace, folder);
  const { apollo } = loaded;
  if (options.runPolicies && policies === undefined)
    throw new GqltError('--run-policies needs policies to run.', {
      help: 'Name their file with --policies.',
    });
  if (options.runPolicies && policies !== undefined && isScriptPath(policies))
    return runCacheMaker(workspace, loaded, { ...options, policies });
  const { config, warnings } = await loadCacheConfig(workspace, { ...options, policies });
  const own = typeof config.possibleTypes === 'string' ? undefined : config.possibleTypes;
  return {
    make: (complete) => new apollo.InMemoryCache(realOptionsOf(config, apollo, own ?? complete)),
    config,
    isRun: false,
    warnings: findFunctions(config, warnings),
  };
}

async function runCacheMaker(
  workspace: Workspace,
  loaded: LoadedApollo,
  files: PolicyFiles & { policies: string },
): Promise<CacheMaker> {
  const { runPolicies } = await import('../../load/cache/policies.js');
  const named = await loadPossibleTypes(workspace, files.possibleTypes);
  const { options, additions, isPartial } = await runPolicies(namedFile(workspace, files.policies), loaded);
  const make = (complete?: PossibleTypes): RealCache => {
    const map = named ?? (isPartial ? complete : undefined);
    const possibleTypes = map ? Object.fromEntries(map) : options.possibleTypes;
    const cache = new loaded.apollo.InMemoryCache({ ...options, possibleTypes, resultCaching: false });
    for (const [method, argument] of additions) cache.policies[method](argument);
    return cache;
  };
  // Reading them only gives findings the places of the policies, so a file that cannot be read is no error.
  const read = await loadCacheConfig(workspace, files).catch((error: unknown) => {
    if (!(error instanceof GqltError)) throw error;
  });
  return { make, config: read?.config, isRun: true, warnings: [] };
}
