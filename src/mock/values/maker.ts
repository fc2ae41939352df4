import type { Key } from '../random.js';

/** The keys from which one leaf value is made. */
export interface LeafKeys {
  /** The value's own key. */
  key: Key;
  /** Its object's key. Fields that must match each other, such as a name and an email, are made from it. */
  owner: Key;
}

/** The names of a leaf's type and field, as lower-case words. */
export interface LeafNames {
  type: string;
  field: string;
}

export type Maker<Value = unknown> = (keys: LeafKeys, names: LeafNames) => Value;

/** Patterns over a name's words, each with what to make for it. The first that fits wins. */
export type Rules<Value = unknown> = readonly (readonly [RegExp, Maker<Value>])[];

export function makerFor<Value>(rules: Rules<Value>, words: string): Maker<Value> | undefined {
  return rules.find(([pattern]) => pattern.test(words))?.[1];
}
