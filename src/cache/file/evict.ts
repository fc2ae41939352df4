import { isRecord } from '../../core/collections.js';
import type { Store } from '../apollo/model.js';
import { fieldNameOf, ROOT_IDS, referenceOf, type Slot, typenameOf, valuesIn } from '../snapshot/model.js';

const META = '__META';

/** What is to go. */
export interface Eviction {
  ids: ReadonlySet<string>;
  /** Fields with any arguments, in each object of a type. `isOf` is given the object's `__typename`. */
  fields: readonly { name: string; isOf(typename: string): boolean }[];
  /** Store keys of `ROOT_QUERY`. */
  rootKeys: ReadonlySet<string>;
}

export interface Evicted {
  /** The records that were named. */
  records: string[];
  /** The fields that were named, each as its record's id and the store keys that lead to it. */
  fields: string[];
  /** The fields that referred to an evicted record. */
  references: string[];
  /** The records that nothing reaches any more. */
  unreachable: string[];
}

type Records = Map<string, Record<string, unknown>>;

const printSlot = ({ id, key }: Slot): string => `${id}.${key}`;

function referencesIn(value: unknown): string[] {
  const id = referenceOf(value);
  return id === undefined ? valuesIn(value).flatMap(referencesIn) : [id];
}

/** Removes the fields that `goes` picks from an object and from those inside it, and lists their paths. */
function removeFields(
  value: unknown,
  path: string,
  goes: (typename: string, key: string) => boolean,
): string[] {
  if (Array.isArray(value))
    return value.flatMap((item, index) => removeFields(item, `${path}.${index}`, goes));
  if (!isRecord(value)) return [];
  const typename = typenameOf(value);
  return Object.entries(value).flatMap(([key, inner]) => {
    if (typename === undefined || !goes(typename, key)) return removeFields(inner, `${path}.${key}`, goes);
    Reflect.deleteProperty(value, key);
    return [`${path}.${key}`];
  });
}

function removeSlots(records: Records, goes: (slot: Slot, value: unknown) => boolean): string[] {
  const removed: string[] = [];
  for (const [id, record] of records) {
    for (const [key, value] of Object.entries(record)) {
      if (!goes({ id, key }, value)) continue;
      Reflect.deleteProperty(record, key);
      removed.push(printSlot({ id, key }));
    }
  }
  return removed;
}

function unreachableIn(records: Records, extraRootIds: readonly unknown[]): string[] {
  const reached = new Set([...ROOT_IDS.keys(), ...extraRootIds.map(String)]);
  for (const id of reached) for (const target of referencesIn(records.get(id))) reached.add(target);
  return [...records.keys()].filter((id) => !reached.has(id));
}

/**
 * Apollo would serve a list without the row whose record is gone, and never ask the server. So each field that
 * refers to an evicted record goes too, which makes every query that had it a miss.
 */
export function evictFrom(
  store: Store,
  { ids, fields, rootKeys }: Eviction,
): { store: Store; evicted: Evicted } {
  const { [META]: meta, ...rest } = structuredClone(store);
  const records: Records = new Map(
    Object.entries(rest).flatMap(([id, record]) => (record ? [[id, record]] : [])),
  );
  const gone = new Set([...ids].filter((id) => records.delete(id)));
  const isNamed = (typename: string, key: string): boolean =>
    fields.some(({ name, isOf }) => fieldNameOf(key) === name && isOf(typename));
  const named = [
    ...removeSlots(records, ({ id, key }) => id === 'ROOT_QUERY' && rootKeys.has(key)),
    ...[...records].flatMap(([id, record]) => removeFields(record, id, isNamed)),
  ];
  const references = removeSlots(records, (_, value) => referencesIn(value).some((id) => gone.has(id)));
  const extraRootIds = valuesIn(meta?.extraRootIds).filter((id) => !gone.has(String(id)));
  const unreachable = unreachableIn(records, extraRootIds);
  for (const id of unreachable) records.delete(id);
  return {
    store: { ...Object.fromEntries(records), ...(meta && { [META]: { ...meta, extraRootIds } }) },
    evicted: { records: [...gone], fields: named, references, unreachable },
  };
}
