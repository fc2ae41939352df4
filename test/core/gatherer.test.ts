import { expect, test } from 'vitest';
import { Gatherer } from '../../src/core/gatherer.js';
import { seededRandom, seeds } from '../support/random.js';

const range = (count) => [...Array(count).keys()];

/** Each node leads to a few later ones, so paths are long and there is no cycle. */
function randomGraph(random, size) {
  const kinds = random.pick([3, 10_000]);
  const later = (node) => range(random.int(1, 3)).map(() => node + random.int(1, 6));
  return range(size).map((node) => ({
    items: random.chance(0.4) ? [random.int(0, kinds)] : [],
    next: later(node).filter((each) => each < size),
  }));
}

function depthFirst(graph, node, seen = new Set()) {
  if (seen.has(node)) return [];
  seen.add(node);
  return [...graph[node].items, ...graph[node].next.flatMap((each) => depthFirst(graph, each, seen))];
}

test('gathers what a plain walk finds', () => {
  for (const seed of seeds(20)) {
    const random = seededRandom(seed);
    const graph = randomGraph(random, 300);
    const nearest = new Gatherer((node) => graph[node]);
    const deepest = new Gatherer((node) => graph[node], { isDepthFirst: true });
    for (const start of random.shuffle(range(300)).slice(0, 15)) {
      const expected = [...new Set(depthFirst(graph, start))];
      expect(deepest.from(start), `seed ${seed}`).toEqual(expected);
      expect(nearest.from(start).sort(), `seed ${seed}`).toEqual(expected.sort());
    }
  }
});

test('reads each link of a chain once, however deep it is and wherever it is entered', () => {
  const size = 30_000;
  let reads = 0;
  const gatherer = new Gatherer((node) => {
    reads += 1;
    return node < size ? { items: [], next: [node + 1] } : { items: ['end'], next: [] };
  });
  expect(range(size).flatMap((node) => gatherer.from(node))).toHaveLength(size);
  expect(reads).toBe(size + 1);
});
