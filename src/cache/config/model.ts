import type { Place } from '../../core/finding.js';
import type { OperationKind } from '../../schema/model.js';
import type { PossibleTypes } from '../../schema/possible-types.js';

/** `keyFields` or `keyArgs` as Apollo takes them: names, each of which a list of inner names may follow. */
export type KeySpecifier = readonly (string | KeySpecifier)[];

/** `unknown` is a function, or anything that could not be read. No error ever rests on it. */
export type KeySetting = KeySpecifier | false | 'unknown';

export const PAGINATION_HELPERS = [
  'concatPagination',
  'offsetLimitPagination',
  'relayStylePagination',
] as const;

export type PaginationHelper = (typeof PAGINATION_HELPERS)[number];

export type MergeSetting = boolean | PaginationHelper | 'unknown';

export interface FieldPolicy {
  keyArgs?: KeySetting;
  merge?: MergeSetting;
  /** A `plain` function returns what is stored. An `unknown` one may return anything. */
  read?: 'plain' | 'unknown';
  place: Place;
}

export interface TypePolicy {
  keyFields?: KeySetting;
  merge?: MergeSetting;
  fields: ReadonlyMap<string, FieldPolicy>;
  /** Any field that is not listed may have a policy too. */
  hasUnknownFields: boolean;
  /** Set by `queryType: true` and its like. */
  root?: OperationKind;
  place: Place;
}

/** A setting that Apollo ignores: it stands in the wrong place, or its value is of the wrong kind. */
export interface StraySetting {
  /** The type and the field whose policy holds it. With no type, it stands beside `typePolicies`. */
  type?: string;
  field?: string;
  name: string;
  isMalformed?: true;
  place: Place;
}

/** What `new InMemoryCache({…})` was given, as far as it can be known. */
export interface CacheConfig {
  types: ReadonlyMap<string, TypePolicy>;
  /** Any type that is not listed may have a policy too. */
  hasUnknownTypes: boolean;
  /** `dataIdFromObject` or the like decides how the types without `keyFields` are identified. */
  hasCustomIds: boolean;
  /** `complete` stands for the schema's own map, in an order that is not known. */
  possibleTypes: PossibleTypes | 'complete' | 'unknown';
  strays: readonly StraySetting[];
}

export const TYPE_SETTINGS = [
  'keyFields',
  'merge',
  'fields',
  'queryType',
  'mutationType',
  'subscriptionType',
];
export const FIELD_SETTINGS = ['keyArgs', 'read', 'merge', 'scalar'];

/** The key under which JSON policies can hold a comment. Apollo ignores it. */
export const COMMENT_KEY = '//';

export const DEFAULT_CONFIG: CacheConfig = {
  types: new Map(),
  hasUnknownTypes: false,
  hasCustomIds: false,
  possibleTypes: 'complete',
  strays: [],
};

export const UNKNOWN_FIELD_POLICY: FieldPolicy = {
  keyArgs: 'unknown',
  merge: 'unknown',
  read: 'unknown',
  place: {},
};

export const UNKNOWN_TYPE_POLICY: TypePolicy = {
  keyFields: 'unknown',
  merge: 'unknown',
  fields: new Map(),
  hasUnknownFields: true,
  place: {},
};

/** Whether nothing of a policy could be read, as opposed to one that has a function in it. */
export const isUnread = ({ keyFields, merge, hasUnknownFields }: TypePolicy): boolean =>
  keyFields === 'unknown' && merge === 'unknown' && hasUnknownFields;

/** How many `merge` and `read` settings are the app's own code. */
export function countTrustedFunctions({ types }: CacheConfig): number {
  const settings = [...types.values()].flatMap((policy) => [
    isUnread(policy) ? undefined : policy.merge,
    ...[...policy.fields.values()].flatMap(({ merge, read }) =>
      merge === 'relayStylePagination' ? [] : [merge, read],
    ),
  ]);
  return settings.filter((setting) => setting === 'unknown').length;
}

/** `['title', 'author', ['name']]` names the paths `title` and `author.name`. */
export function pathsOf(specifier: KeySpecifier): string[][] {
  return specifier.flatMap((entry, index) => {
    // A list that follows no name stands for its own paths.
    if (typeof entry !== 'string') return typeof specifier[index - 1] === 'string' ? [] : pathsOf(entry);
    const inner = specifier[index + 1];
    return typeof inner === 'object' ? pathsOf(inner).map((path) => [entry, ...path]) : [[entry]];
  });
}
