import { FETCH_POLICIES } from '../../api/cache/fetch-policy.js';
import type { Flags } from '../command.js';

/** For a command that makes a real cache. */
export const policyFlags = {
  policies: {
    type: 'string',
    describe: "typePolicies as JSON, or the file with `new InMemoryCache({…})`. Default: the project's",
  },
  runPolicies: { type: 'boolean', describe: 'Run the file of policies, so that its functions count too' },
} as const satisfies Flags;

export const possibleTypesFlag = {
  possibleTypes: {
    type: 'string',
    describe: "The app's possibleTypes file. Default: the map in --policies, else a complete one",
  },
} as const satisfies Flags;

export const runCacheFlags = {
  cache: { type: 'string', describe: 'Read and write through a normalized cache that lives in this file' },
  fetchPolicy: {
    type: 'string',
    choices: FETCH_POLICIES,
    describe: 'When to use the cache and when the network. Default: cache-first',
  },
  ...policyFlags,
} as const satisfies Flags;
