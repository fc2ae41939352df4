import type { Location, Source } from 'graphql';
import { checkHeapRoom } from '../limits.js';

/** A few megabytes of real SDL, so that smaller input never pays for a look at the heap. */
const NODES_BETWEEN_HEAP_CHECKS = 200_000;
let nodesMade = 0;

/** The location of a new node. It holds no token, since graphql-js itself reads only these three keys. */
export function locationIn(source: Source, start: number, end: number): Location {
  nodesMade += 1;
  if (nodesMade % NODES_BETWEEN_HEAP_CHECKS === 0) checkHeapRoom(source.name);
  return { start, end, source } as Location;
}
