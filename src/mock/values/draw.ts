import type { Key } from '../random.js';

/** What one leaf value is made from. */
export interface Draw {
  /** The value's own key. */
  key: Key;
  /** The key of its object, from which fields that must agree are made: a name and its email. */
  owner: Key;
}

/** The words of the names around a leaf, which say what it is for. */
export interface Naming {
  type: string;
  field: string;
}

export type Maker<Value = unknown> = (draw: Draw, naming: Naming) => Value;

/** Patterns over a name's words, each with what to make for it. The first that fits wins. */
export type Rules<Value = unknown> = readonly (readonly [RegExp, Maker<Value>])[];

export function makerFor<Value>(rules: Rules<Value>, words: string): Maker<Value> | undefined {
  return rules.find(([pattern]) => pattern.test(words))?.[1];
}
