import { GqltError } from '../../core/errors.js';
import { listWords } from '../../core/text.js';
import type { RealCacheOptions } from './real-cache.js';

export const FETCH_POLICIES = [
  'cache-first',
  'network-only',
  'cache-and-network',
  'no-cache',
  'cache-only',
] as const;

export type FetchPolicy = (typeof FETCH_POLICIES)[number];

export interface RunCacheOptions extends Omit<RealCacheOptions, 'possibleTypes'> {
  /** The file of a normalized cache to read and write through. It need not exist yet. */
  cache?: string;
  /** As in Apollo Client. Default: `cache-first`. */
  fetchPolicy?: FetchPolicy;
}

export function checkCacheOptions({ cache, fetchPolicy, policies, runPolicies }: RunCacheOptions): void {
  if (fetchPolicy !== undefined && !FETCH_POLICIES.includes(fetchPolicy))
    throw new GqltError(`The fetch policy must be ${listWords(FETCH_POLICIES, 'or')}.`);
  const flag =
    (fetchPolicy && '--fetch-policy') || (policies && '--policies') || (runPolicies && '--run-policies');
  if (cache === undefined && flag)
    throw new GqltError(`${flag} needs a cache.`, { help: 'Name its file, as in `--cache cache.json`.' });
}
