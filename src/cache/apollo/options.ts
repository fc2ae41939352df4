import type { PossibleTypes } from '../../schema/possible-types.js';
import type { CacheConfig, FieldPolicy, TypePolicy } from '../config/model.js';
import type { Apollo } from './model.js';

/** Whether some of a field policy is code, or could not be read. */
export function isUnknownPolicy(policy: FieldPolicy | undefined): boolean {
  const read = policy?.merge === 'relayStylePagination' ? undefined : policy?.read;
  return [policy?.keyArgs, policy?.merge, read].includes('unknown');
}

/**
 * The options of a real cache, from policies that were read and not run. What is unknown gives way to the choice
 * that cannot mix up data: a field is stored with all its arguments, and an object inside its parent.
 */
export function realOptionsOf(config: CacheConfig, apollo: Apollo, possibleTypes?: PossibleTypes): object {
  const policies = [...config.types].map(([name, policy]) => [name, typePolicyOf(policy, apollo)]);
  return {
    typePolicies: Object.fromEntries(policies),
    possibleTypes: possibleTypes && Object.fromEntries(possibleTypes),
    ...((config.hasCustomIds || config.hasUnknownTypes) && { dataIdFromObject: () => undefined }),
    resultCaching: false,
  };
}

function typePolicyOf({ keyFields, merge, fields, root }: TypePolicy, apollo: Apollo): object {
  const known = [...fields].filter(([, policy]) => !isUnknownPolicy(policy));
  return {
    keyFields: keyFields === 'unknown' ? false : keyFields,
    ...(merge !== 'unknown' && (typeof merge === 'string' ? apollo[merge]() : { merge })),
    fields: Object.fromEntries(known.map(([name, policy]) => [name, fieldPolicyOf(policy, apollo)])),
    ...(root && { [`${root}Type`]: true }),
  };
}

function fieldPolicyOf({ keyArgs, merge, read }: FieldPolicy, apollo: Apollo): object {
  return {
    ...(typeof merge === 'string' && merge !== 'unknown' ? apollo[merge]() : { merge }),
    // A plain `read` still matters: beside a `merge`, it drops the arguments from the key.
    ...(read === 'plain' && { read: (stored: unknown) => stored }),
    keyArgs,
  };
}
