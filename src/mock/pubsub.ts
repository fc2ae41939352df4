import { cached } from '../core/collections.js';
import { END, streamOf } from '../core/stream.js';

/** Carries events from the resolvers that cause them to the subscriptions that wait for them. */
export interface PubSub {
  publish(topic: string, payload: unknown): void;
  /** The events of a topic, or of several, from now on; with `filter`, only those that it accepts. */
  subscribe<Payload = unknown>(
    topics: string | readonly string[],
    filter?: (payload: Payload) => boolean | Promise<boolean>,
  ): AsyncIterableIterator<Payload>;
}

/** A subscriber this far behind has stopped reading. */
export const MAX_WAITING_EVENTS = 10_000;

/** Events that wait to be read. */
class EventQueue<Payload> {
  readonly #onClose: () => void;
  #waiting: Payload[] = [];
  #state: 'open' | 'closed' | 'overrun' = 'open';
  #wake: (() => void) | undefined;

  constructor(onClose: () => void) {
    this.#onClose = onClose;
  }

  get isOpen(): boolean {
    return this.#state === 'open';
  }

  push(payload: Payload): void {
    if (this.#waiting.length < MAX_WAITING_EVENTS) this.#waiting.push(payload);
    else this.close('overrun');
    this.#wake?.();
  }

  async next(accepts?: (payload: Payload) => boolean | Promise<boolean>): Promise<IteratorResult<Payload>> {
    while (this.isOpen) {
      if (this.#waiting.length === 0) {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
        continue;
      }
      const value = this.#waiting.shift() as Payload;
      if (!accepts || (await accepts(value))) return { done: false, value };
    }
    if (this.#state === 'closed') return END;
    throw new Error(`The subscriber fell behind by more than the limit of ${MAX_WAITING_EVENTS} events.`);
  }

  close(state: 'closed' | 'overrun' = 'closed'): void {
    if (!this.isOpen) return;
    this.#state = state;
    this.#waiting = [];
    this.#onClose();
    this.#wake?.();
  }
}

export function createPubSub(): PubSub {
  const topics = new Map<string, Set<EventQueue<unknown>>>();
  return {
    publish(topic, payload) {
      for (const queue of topics.get(topic) ?? []) queue.push(payload);
    },
    subscribe<Payload>(
      given: string | readonly string[],
      filter?: (payload: Payload) => boolean | Promise<boolean>,
    ) {
      if (filter != null && typeof filter !== 'function') {
        throw new TypeError("pubsub.subscribe takes several topics as a list, as in subscribe(['a', 'b']).");
      }
      const names = [given].flat();
      const queue = new EventQueue<Payload>(() => {
        for (const name of names) {
          topics.get(name)?.delete(queue);
          if (topics.get(name)?.size === 0) topics.delete(name);
        }
      });
      for (const name of names) cached(topics, name, () => new Set()).add(queue);
      return streamOf(
        () => queue.next(filter),
        () => queue.close(),
      );
    },
  };
}

/** 0, 1, 2 and so on, each after a pause. A slow reader slows the count, so nothing piles up. */
export function ticks(milliseconds: number): AsyncIterableIterator<number> {
  let timer: NodeJS.Timeout | undefined;
  let count = 0;
  const queue = new EventQueue<number>(() => clearTimeout(timer));
  const next = (): Promise<IteratorResult<number>> => {
    if (queue.isOpen) timer = setTimeout(() => queue.push(count++), milliseconds);
    return queue.next();
  };
  return streamOf(next, () => queue.close());
}
