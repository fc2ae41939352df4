// Mocks draw from no shared generator. Each value is a function of a key that says where it stands,
// so no request can change the answer to another.

/** A 32-bit number from which a mocked value follows. */
export type Key = number;

/** Spreads each bit over all the others. No two inputs give the same output. */
export function scramble(key: Key): Key {
  let mixed = Math.imul(key ^ (key >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

/** The key of the thing that a label names under another key. */
export function derive(key: Key, label: string): Key {
  let hash = scramble(key) ^ 0x811c9dc5;
  for (let index = 0; index < label.length; index += 1) {
    hash = Math.imul(hash ^ label.charCodeAt(index), 0x01000193);
  }
  return scramble(hash);
}

/** A whole number from `least` to `most`, both included. */
export function between(key: Key, least: number, most: number): number {
  return least + (scramble(key) % (most - least + 1));
}

/** Keys that follow each other pick items that follow each other, so a list shows them all. */
export function pick<Item>(key: Key, items: readonly Item[]): Item {
  return items[key % items.length] as Item;
}

export function hexDigits(key: Key, count: number): string {
  let digits = '';
  while (digits.length < count) digits += derive(key, digits).toString(16).padStart(8, '0');
  return digits.slice(0, count);
}
