/** A source of choices that gives the same ones for the same seed. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  // Marsaglia's 32-bit xorshift.
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const int = (least, most) => least + Math.floor(next() * (most - least + 1));
  const shuffle = (items) => {
    const shuffled = [...items];
    for (let index = shuffled.length - 1; index > 0; index -= 1) {
      const other = int(0, index);
      [shuffled[index], shuffled[other]] = [shuffled[other], shuffled[index]];
    }
    return shuffled;
  };
  return {
    /** A whole number, both bounds included. */
    int,
    shuffle,
    chance: (probability) => next() < probability,
    pick: (items) => items[int(0, items.length - 1)],
    /** Between `least` and `most` different items, as far as there are that many. */
    some: (items, least, most) => shuffle(items).slice(0, int(least, most)),
  };
}

/** The seeds 1 to `count`. */
export const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
