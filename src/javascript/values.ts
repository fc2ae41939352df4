import { isRecord } from '../core/collections.js';
import type { Place } from '../core/finding.js';
import { MAX_NESTING } from '../core/limits.js';
import type { FunctionNode } from './syntax.js';

export interface Entry {
  value: Value;
  /** Where its key stands. */
  place: Place;
}

export interface ObjectValue {
  kind: 'object';
  entries: Map<string, Entry>;
  /** Where something that could not be read was spread into it. It may then have any other key too. */
  openAt?: Place;
}

export interface UnknownValue {
  kind: 'unknown';
  place: Place;
  /** For an import that was not followed: the module, and the name in it or `*`. */
  imported?: { from: string; name: string };
}

/** What an expression is, as far as that shows without running it. */
export type Value =
  | { kind: 'literal'; value: string | number | boolean | null | undefined }
  | { kind: 'list'; items: Value[] }
  | ObjectValue
  | { kind: 'function'; node: FunctionNode; call(given: readonly Value[], place: Place): Promise<Value> }
  | UnknownValue;

export const UNDEFINED: Value = { kind: 'literal', value: undefined };

export const unknownAt = (place: Place): UnknownValue => ({ kind: 'unknown', place });

export const isNullish = (value: Value): boolean =>
  value.kind === 'literal' && (value.value === undefined || value.value === null);

export const objectOf = (entries: Iterable<[string, Entry]> = []): ObjectValue => ({
  kind: 'object',
  entries: new Map(entries),
});

/** The value of a key that an object is seen to have. */
export const entryOf = (value: Value, name: string): Value | undefined =>
  value.kind === 'object' ? value.entries.get(name)?.value : undefined;

export function propertyOf(owner: Value, name: string, place: Place): Value {
  if (owner.kind === 'object') {
    return owner.entries.get(name)?.value ?? (owner.openAt ? unknownAt(owner.openAt) : UNDEFINED);
  }
  if (owner.kind !== 'unknown') return unknownAt(place);
  const { imported } = owner;
  const isModule = imported?.name === '*' || imported?.name === 'default';
  return imported && isModule ? { ...owner, imported: { ...imported, name } } : unknownAt(owner.place);
}

/** What cannot be read may replace any key that came before it. */
export function spreadInto(target: ObjectValue, source: Value, place: Place): void {
  if (source.kind === 'literal') return;
  const openAt = source.kind === 'object' ? source.openAt : place;
  if (openAt) {
    target.openAt = openAt;
    for (const [name, entry] of target.entries)
      target.entries.set(name, { ...entry, value: unknownAt(openAt) });
  }
  if (source.kind === 'object') for (const [name, entry] of source.entries) target.entries.set(name, entry);
}

export function fromJson(json: unknown, place: Place, depth = 0): Value {
  if (depth > MAX_NESTING) return unknownAt(place);
  if (Array.isArray(json))
    return { kind: 'list', items: json.map((item) => fromJson(item, place, depth + 1)) };
  if (!isRecord(json)) return { kind: 'literal', value: json as string | number | boolean | null };
  const entryAt = (inner: unknown): Entry => ({ value: fromJson(inner, place, depth + 1), place });
  return objectOf(Object.entries(json).map(([name, inner]) => [name, entryAt(inner)]));
}

/** With `b = [a, a]`, `c = [b, b]` and so on, a short text stands for a huge value. */
const MAX_PARTS = 1_000_000;

/** The value as JSON would hold it, or `undefined` if any part of it is not known. */
export function toJson(whole: Value): unknown {
  let parts = 0;
  let isKnown = true;
  const convert = (value: Value, depth: number): unknown => {
    parts += 1;
    if (isKnown && parts <= MAX_PARTS && depth <= MAX_NESTING) {
      if (value.kind === 'literal') return value.value;
      if (value.kind === 'list') return value.items.map((item) => convert(item, depth + 1));
      if (value.kind === 'object' && !value.openAt) {
        return Object.fromEntries(
          [...value.entries].map(([name, entry]) => [name, convert(entry.value, depth + 1)]),
        );
      }
    }
    isKnown = false;
    return undefined;
  };
  const json = convert(whole, 0);
  return isKnown ? json : undefined;
}
