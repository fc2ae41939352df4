import type { Key } from '../random.js';

/** What one leaf value is made from. */
export interface Leaf {
  /** The value's own key. */
  key: Key;
  /** Its object's key. Fields that must match each other, such as a name and an email, are made from it. */
  owner: Key;
  /** The names of its object's type and of its field, as lower-case words. */
  type: string;
  field: string;
}

export type Maker<Value = unknown> = (leaf: Leaf) => Value;

/** Patterns over a name's words, each with what to make for it. The first that fits wins. */
export type Rules<Value = unknown> = readonly (readonly [RegExp, Maker<Value>])[];

export function makerFor<Value>(rules: Rules<Value>, words: string): Maker<Value> | undefined {
  return rules.find(([pattern]) => pattern.test(words))?.[1];
}
