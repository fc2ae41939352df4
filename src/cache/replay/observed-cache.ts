import type { FieldNode, SelectionSetNode } from 'graphql';
import { cached } from '../../core/collections.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { nameOf } from '../../schema/nodes.js';
import type { RealCache, RealPolicies, ResultObject } from '../apollo/model.js';

/** A policy that threw. It has a field, or else the selections of the object that it was to identify. */
export interface Throw {
  setting: 'keyFields' | 'keyArgs' | 'merge' | 'read';
  typename: string;
  field?: FieldNode;
  selectionSet?: SelectionSetNode;
  error: unknown;
}

/** For a key function that takes a value apart, as with `id.split('/')`. */
const PARTS = ':1/2-3_4.5|6#7'.repeat(5);

/** An id that was made of a field which the object does not have. */
export const LACKS_PART = /\bundefined\b/;

/** No type has this name. */
const PROBE = '__Probe';

/**
 * A real cache, with a note of what its policies do. A throw would hide every later fault of a write, so the cache
 * goes on as it would without the policy that threw.
 */
export class ObservedCache {
  readonly cache: RealCache;
  /** The record id of each result object that has one. */
  readonly ids = new WeakMap<object, string>();
  /** Since the last `clear`: the objects that were written to each record. */
  readonly objectsById = new Map<string, ResultObject[]>();
  /** Since the last `clear`: the fields whose merge did more than take the new value, and if it is `merge: true`. */
  readonly merged = new Map<string, { isPlain: boolean }>();
  readonly #identify: RealPolicies['identify'];
  readonly #throws: Throw[] = [];

  constructor(cache: RealCache) {
    this.cache = cache;
    this.#identify = cache.policies.identify.bind(cache.policies);
    this.#observeIds(cache.policies);
    this.#observeFields(cache.policies);
  }

  clear(): void {
    this.cache.restore({});
    this.objectsById.clear();
    this.merged.clear();
  }

  /** What has thrown since the last call. */
  takeThrows(): Throw[] {
    return this.#throws.splice(0);
  }

  /** The id that an object with these fields would get. An object whose key is missing counts as having one. */
  idFor(typename: string, fields: readonly string[]): string | undefined {
    const object = Object.fromEntries([
      ...fields.map((name) => [name, name + PARTS]),
      ['__typename', typename],
    ]);
    try {
      return this.#identify(object)[0];
    } catch {
      return typename;
    }
  }

  #observeIds(policies: RealPolicies): void {
    const identify = this.#identify;
    const keyless = new Set<unknown>();
    policies.identify = (object, context, ...rest) => {
      // Without a context, it is not a write that asks. Apollo does so about an object that it has stored without its key.
      if (!context) return keyless.has(object.__typename) ? [] : identify(object);
      try {
        const answer = identify(object, context, ...rest);
        const [id] = answer;
        if (id !== undefined) {
          this.ids.set(object, id);
          cached(this.objectsById, id, () => []).push(object);
        }
        return answer;
      } catch (error) {
        const { selectionSet } = context;
        keyless.add(object.__typename);
        this.#throws.push({ setting: 'keyFields', typename: String(object.__typename), selectionSet, error });
        return [];
      }
    };
  }

  #observeFields(policies: RealPolicies): void {
    policies.addTypePolicies({ [PROBE]: { fields: { field: { merge: true } } } });
    const plainMerge = policies.getMergeFunction(PROBE, 'field');
    const merge = policies.runMergeFunction.bind(policies);
    policies.runMergeFunction = (existing, incoming, info, ...rest) => {
      const { typename = '', field } = info;
      try {
        const value = merge(existing, incoming, info, ...rest);
        const isPlain = info.merge === plainMerge;
        if (value !== incoming || isPlain)
          this.merged.set(memberCoordinate(typename, nameOf(field)), { isPlain });
        return value;
      } catch (error) {
        this.#throws.push({ setting: 'merge', typename, field, error });
        return incoming;
      }
    };

    const read = policies.readField.bind(policies);
    policies.readField = (options, context) => {
      try {
        return read(options, context);
      } catch (error) {
        const { typename = '', field } = options;
        // Without a field, it is another policy that asks, and the throw is that one's.
        if (!field) throw error;
        this.#throws.push({ setting: 'read', typename, field, error });
        return context.store.getFieldValue(options.from, policies.getStoreFieldName(options));
      }
    };

    const keyOf = policies.getStoreFieldName.bind(policies);
    policies.getStoreFieldName = (options) => {
      try {
        return keyOf(options);
      } catch (error) {
        const { typename = '', field } = options;
        if (!field) throw error;
        this.#throws.push({ setting: 'keyArgs', typename, field, error });
        return nameOf(field);
      }
    };
  }
}
