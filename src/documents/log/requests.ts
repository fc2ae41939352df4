import { cached } from '../../core/collections.js';
import type { Definition, Documents, Traffic } from '../model.js';

/** Counts logged requests, each once however often it is added. */
export class RequestCount {
  readonly #parts = new Map<Traffic, Set<string | undefined> | 'all'>();

  /** Adds the requests that ran these operations. */
  addRunning(documents: Documents, operations: readonly Definition[]): this {
    for (const operation of operations) {
      const traffic = documents.traffic.get(operation);
      const names = traffic && cached(this.#parts, traffic, () => new Set<string | undefined>());
      if (names instanceof Set) names.add(operation.name);
    }
    return this;
  }

  /** Adds every request whose text holds a definition. A server refuses them all if that one is invalid. */
  addHolding(documents: Documents, definition: Definition): this {
    const traffic = documents.traffic.get(definition);
    if (traffic) this.#parts.set(traffic, 'all');
    return this;
  }

  /** Nothing where no definition that was added comes from a log. */
  get total(): number | undefined {
    if (this.#parts.size === 0) return undefined;
    let sum = 0;
    for (const [{ total, unnamed, byName }, names] of this.#parts) {
      sum += names === 'all' ? total : unnamed;
      if (names !== 'all') for (const name of names) sum += byName.get(name) ?? 0;
    }
    return sum;
  }
}

/** All the requests in the logs of some clients, or nothing if there is no log. */
export function requestsIn(clients: readonly Documents[]): number | undefined {
  const count = new RequestCount();
  for (const documents of clients) {
    for (const definition of documents.traffic.keys()) count.addHolding(documents, definition);
  }
  return count.total;
}
