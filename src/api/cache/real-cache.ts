import { dirname, resolve } from 'node:path';
import type { RealCache } from '../../cache/apollo/model.js';
import { realOptionsOf } from '../../cache/apollo/options.js';
import type { CacheConfig } from '../../cache/config/model.js';
import { findFunctions } from '../../cache/config/not-run.js';
import type { Finding } from '../../core/finding.js';
import { loadApollo } from '../../load/cache/apollo.js';
import type { LoadedProject } from '../../project/loaded.js';
import type { PossibleTypes } from '../../schema/possible-types.js';
import { loadCacheConfig, type PolicyFiles } from './config.js';

export type RealCacheOptions = PolicyFiles;

/** A project's policies, ready to be given to Apollo. */
export interface CacheMaker {
  /** `complete` is the schema's map, for policies that have none of their own. */
  make(complete?: PossibleTypes): RealCache;
  /** The policies as they were read. Absent if they were run. */
  config?: CacheConfig;
  /** One for each part of the policies that is left out, because it was not run. */
  warnings: Finding[];
}

export async function loadCacheMaker(project: LoadedProject, options: RealCacheOptions): Promise<CacheMaker> {
  const { workspace } = project;
  const policies = options.policies ?? (await project.settings()).policies;
  const folder = policies === undefined ? workspace.cwd : dirname(resolve(workspace.cwd, policies));
  const { apollo } = await loadApollo(workspace, folder);
  const { config, warnings } = await loadCacheConfig(workspace, { ...options, policies });
  const own = typeof config.possibleTypes === 'string' ? undefined : config.possibleTypes;
  return {
    make: (complete) => new apollo.InMemoryCache(realOptionsOf(config, apollo, own ?? complete)),
    config,
    warnings: findFunctions(config, warnings),
  };
}
