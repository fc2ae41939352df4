import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { formatPlace, type Place } from '../../core/finding.js';
import { capitalize, oneLine } from '../../core/text.js';
import type { KnownCall } from '../../javascript/evaluate.js';
import { returnedBy, unwrap } from '../../javascript/syntax.js';
import {
  type Entry,
  isNullish,
  type ObjectValue,
  objectOf,
  propertyOf,
  toJson,
  UNDEFINED,
  type Value,
} from '../../javascript/values.js';
import { formatCoordinate, memberCoordinate } from '../../schema/coordinates.js';
import { DEFAULT_ROOT_NAMES, OPERATION_KINDS } from '../../schema/model.js';
import { possibleTypesIn } from '../../schema/possible-types-file.js';
import {
  type CacheConfig,
  COMMENT_KEY,
  FIELD_SETTINGS,
  type FieldPolicy,
  type KeySetting,
  type KeySpecifier,
  type MergeSetting,
  PAGINATION_HELPERS,
  type PaginationHelper,
  type StraySetting,
  TYPE_SETTINGS,
  type TypePolicy,
  UNKNOWN_FIELD_POLICY,
  UNKNOWN_TYPE_POLICY,
} from './model.js';

function apolloNameOf(value: Value): string | undefined {
  return value.kind === 'unknown' && value.imported?.from.includes('apollo')
    ? value.imported.name
    : undefined;
}

const helperOf = (value: Value): PaginationHelper | undefined =>
  PAGINATION_HELPERS.find((name) => name === apolloNameOf(value));

/** A pagination helper returns a field policy. Its `merge` and `read` are given as the helper, so that they can be recognised. */
export const callPaginationHelper: KnownCall = (callee, [keyArgs = UNDEFINED], place) => {
  const helper = helperOf(callee);
  if (!helper) return undefined;
  const entries = new Map<string, Entry>([
    ['keyArgs', { value: isNullish(keyArgs) ? { kind: 'literal', value: false } : keyArgs, place }],
    ['merge', { value: callee, place }],
  ]);
  if (helper === 'relayStylePagination') entries.set('read', { value: callee, place });
  return { kind: 'object', entries };
};

/** Turns the options of an `InMemoryCache` into the model, and keeps track of what it could not read. */
export class OptionsReader {
  /** What could not be read or is code, by its place. `problem` is the start of a sentence. */
  readonly unread = new Map<string, { subject: string; problem: string; place: Place }>();
  readonly #strays: StraySetting[] = [];

  configOf(options: Value, place: Place): CacheConfig {
    const given = this.#expectObject(options, 'the options of the cache', place);
    for (const [name, entry] of given.entries) this.#strays.push({ name, place: entry.place });
    const option = (name: string): Value => propertyOf(given, name, place);
    const policies = this.#expectObject(option('typePolicies'), 'typePolicies', place);
    const types = new Map<string, TypePolicy>();
    for (const [name, entry] of policies.entries)
      if (name !== COMMENT_KEY) types.set(name, this.#typePolicyOf(name, entry));

    // Apollo Client 2 has its map in a matcher.
    const matcher = given.entries.get('fragmentMatcher');
    if (matcher) this.noteUnread('possibleTypes', matcher.place);
    return {
      types,
      hasUnknownTypes: policies.openAt !== undefined,
      hasCustomIds: this.#hasCustomIds(given, place),
      possibleTypes: matcher ? 'unknown' : this.#mapOf(option('possibleTypes'), place),
      strays: this.#strays,
    };
  }

  noteUnread(subject: string, place: Place, problem?: string): void {
    problem ??= `This part of ${subject} cannot be read without running it`;
    cached(this.unread, formatPlace(place), () => ({ subject, problem, place }));
  }

  #hasCustomIds(options: ObjectValue, place: Place): boolean {
    const identify = propertyOf(options, 'dataIdFromObject', place);
    const addsTypename = propertyOf(options, 'addTypename', place);
    const hasFunction = !isNullish(identify) && apolloNameOf(identify) !== 'defaultDataIdFromObject';
    const lacksTypename = !isNullish(addsTypename) && toJson(addsTypename) !== true;
    const note = (name: string, problem: string): void => {
      // An option that is not written out comes from a part that is noted already.
      const entry = options.entries.get(name);
      if (entry) this.noteUnread(name, entry.place, problem);
    };
    if (hasFunction)
      note('dataIdFromObject', 'A function, dataIdFromObject, decides which objects are records');
    if (lacksTypename)
      note('addTypename', 'Without addTypename, the cache knows the types of only some objects');
    return hasFunction || lacksTypename;
  }

  #mapOf(value: Value, place: Place): CacheConfig['possibleTypes'] {
    if (isNullish(value)) return new Map();
    const saved = possibleTypesIn(toJson(value));
    if (saved?.format === 'json') return saved.types;
    this.noteUnread('possibleTypes', value.kind === 'unknown' ? value.place : place);
    return 'unknown';
  }

  #expectObject(value: Value, subject: string, place: Place): ObjectValue {
    if (value.kind === 'literal' && value.value === undefined) return objectOf();
    if (value.kind !== 'object' && value.kind !== 'unknown') throw notAnObject(subject, place);
    const object: ObjectValue = value.kind === 'object' ? value : { ...objectOf(), openAt: value.place };
    if (object.openAt) this.noteUnread(subject, object.openAt);
    return object;
  }

  #noteStrays({ entries }: ObjectValue, known: readonly string[], type: string, field?: string): void {
    for (const [name, { place }] of entries) {
      if (!known.includes(name) && name !== COMMENT_KEY) this.#strays.push({ type, field, name, place });
    }
  }

  #typePolicyOf(type: string, { value, place }: Entry): TypePolicy {
    const policy = this.#expectObject(value, `the policy of ${type}`, place);
    if (value.kind === 'unknown') return { ...UNKNOWN_TYPE_POLICY, place };
    this.#noteStrays(policy, TYPE_SETTINGS, type);
    const setting = (name: string): Value => propertyOf(policy, name, place);
    const listed = this.#expectObject(setting('fields'), `the fields of ${type}`, place);
    const fields = new Map<string, FieldPolicy>();
    for (const [name, entry] of listed.entries)
      if (name !== COMMENT_KEY) fields.set(name, this.#fieldPolicyOf(type, name, entry));
    const root = OPERATION_KINDS.find((kind) => toJson(setting(`${kind}Type`)));
    const keyFields = setting('keyFields');
    // The keyFields of the query root never run, so nothing hangs on them.
    const isIdle = keyFields.kind === 'function' && (root === 'query' || type === DEFAULT_ROOT_NAMES.query);
    return {
      keyFields: isIdle ? 'unknown' : this.#keyOf(keyFields, { type, name: 'keyFields', place }),
      merge: mergeOf(setting('merge')),
      fields,
      hasUnknownFields: listed.openAt !== undefined,
      root,
      place,
    };
  }

  #fieldPolicyOf(type: string, field: string, { value, place }: Entry): FieldPolicy {
    if (value.kind === 'function') return { read: readOf(value), place };
    const policy = this.#expectObject(value, `the policy of ${memberCoordinate(type, field)}`, place);
    if (value.kind === 'unknown') return { ...UNKNOWN_FIELD_POLICY, place };
    this.#noteStrays(policy, FIELD_SETTINGS, type, field);
    const setting = (name: string): Value => propertyOf(policy, name, place);
    const keyArgs = this.#keyOf(setting('keyArgs'), { type, field, name: 'keyArgs', place });
    // Apollo ignores `read` and `merge` beside `scalar`.
    if (policy.entries.has('scalar')) return { keyArgs, place };
    return { keyArgs, merge: mergeOf(setting('merge')), read: readOf(setting('read')), place };
  }

  #keyOf(value: Value, setting: StraySetting): KeySetting | undefined {
    if (isNullish(value)) return undefined;
    const json = toJson(value);
    if (json === false || isSpecifier(json)) return json;
    const { type, field, name, place } = setting;
    const subject = `the ${name} of ${formatCoordinate({ type, member: field })}`;
    if (value.kind === 'function') this.noteUnread(subject, place, `${capitalize(subject)} are a function`);
    else if (json === undefined) this.noteUnread(subject, value.kind === 'unknown' ? value.place : place);
    else this.#strays.push({ ...setting, isMalformed: true });
    return 'unknown';
  }
}

const isSpecifier = (json: unknown): json is KeySpecifier =>
  Array.isArray(json) && json.every((entry) => typeof entry === 'string' || isSpecifier(entry));

function mergeOf(value: Value): MergeSetting | undefined {
  if (isNullish(value)) return undefined;
  return value.kind === 'literal' && typeof value.value === 'boolean'
    ? value.value
    : (helperOf(value) ?? 'unknown');
}

function readOf(value: Value): FieldPolicy['read'] {
  if (isNullish(value)) return undefined;
  if (value.kind !== 'function') return 'unknown';
  const [stored] = value.node.params;
  const returned = returnedBy(value.node);
  const whole = returned && unwrap(returned);
  // `stored ?? fallback` changes nothing that was stored.
  const result = whole?.type === 'LogicalExpression' && whole.operator !== '&&' ? whole.left : whole;
  return stored?.type === 'Identifier' && result?.type === 'Identifier' && stored.name === result.name
    ? 'plain'
    : 'unknown';
}

function notAnObject(subject: string, place: Place): GqltError {
  return new GqltError(oneLine(`In ${place.file}, ${subject} must be an object.`, 400), {
    place,
    help: 'Policies look like {"Book": {"keyFields": ["isbn"], "fields": {"cover": {"merge": true}}}}.',
  });
}
