// There is no shared random generator. Each value is a function of a key that identifies its position,
// so no request can change the answer to another.

/** A 32-bit number from which a mocked value follows. */
export type Key = number;

/** Spreads each bit over all the others. No two inputs give the same output. */
export function mixBits(key: Key): Key {
  let mixed = Math.imul(key ^ (key >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

/** The key of a child, from its parent's key and a label. */
export function derive(key: Key, label: string): Key {
  let hash = mixBits(key) ^ 0x811c9dc5;
  for (let index = 0; index < label.length; index += 1) {
    hash = Math.imul(hash ^ label.charCodeAt(index), 0x01000193);
  }
  return mixBits(hash);
}

/** A whole number from `min` to `max`, both included. */
export function between(key: Key, min: number, max: number): number {
  return min + (mixBits(key) % (max - min + 1));
}

/** Consecutive keys pick consecutive items, so a list shows them all. */
export function pick<Item>(key: Key, items: readonly Item[]): Item {
  return items[key % items.length] as Item;
}

export function hexDigits(key: Key, count: number): string {
  let digits = '';
  while (digits.length < count) digits += derive(key, digits).toString(16).padStart(8, '0');
  return digits.slice(0, count);
}

/** A number from 0 up to 1. */
export const fractionOf = (key: Key): number => mixBits(key) / 2 ** 32;
