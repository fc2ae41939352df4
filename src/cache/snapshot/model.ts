import { isRecord } from '../../core/collections.js';
import type { Place } from '../../core/finding.js';
import type { OperationKind } from '../../schema/model.js';

/** A record of the store, or an object embedded in one: its values by store key. */
export type StoreObject = Readonly<Record<string, unknown>>;

/** What `cache.extract()` returns. */
export interface Snapshot {
  records: ReadonlyMap<string, StoreObject>;
  /** The ids that `__META` keeps from garbage collection, with whatever else it holds. */
  meta: (StoreObject & { extraRootIds: readonly unknown[] }) | undefined;
  /** Where a slot stands in the file, or its record if the key is not there. */
  placeOf(slot: Slot): Place;
}

/** One value of one record. */
export interface Slot {
  id: string;
  key: string;
}

/** Apollo gives the roots these ids, whatever the schema calls their types. */
export const ROOT_IDS: ReadonlyMap<string, OperationKind> = new Map([
  ['ROOT_QUERY', 'query'],
  ['ROOT_MUTATION', 'mutation'],
  ['ROOT_SUBSCRIPTION', 'subscription'],
]);

/** The id that a value refers to, if it is a reference. */
export function referenceOf(value: unknown): string | undefined {
  return isRecord(value) && typeof value.__ref === 'string' ? value.__ref : undefined;
}

export function typenameOf({ __typename }: StoreObject): string | undefined {
  return typeof __typename === 'string' ? __typename : undefined;
}

/** A store key is the field's name, followed by its arguments, its `keyArgs` or its directives. */
export function fieldNameOf(key: string): string {
  return /^\w*/.exec(key)?.[0] || key;
}

/** Whether a value is an object that is neither a reference nor says what type it is. */
export function isUntyped(value: unknown): value is StoreObject {
  return isRecord(value) && referenceOf(value) === undefined && typenameOf(value) === undefined;
}

/** The items of a list or the values of an object. */
export function valuesIn(value: unknown): unknown[] {
  return typeof value === 'object' && value !== null ? Object.values(value) : [];
}
