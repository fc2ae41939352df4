import { setTimeout as sleep } from 'node:timers/promises';
import { GqltError } from '../../core/errors.js';
import { plural } from '../../core/text.js';
import type { Endpoint } from '../endpoint.js';
import { ConnectionError } from './errors.js';

const FIRST_WAIT_MS = 500;
const MAX_WAIT_MS = 10_000;

/** How long to wait before a retry, counted from 0. */
export function backOffMs(retry: number): number {
  return Math.min(FIRST_WAIT_MS * 2 ** retry, MAX_WAIT_MS);
}

export function describeWait(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 100) / 10;
  return seconds > 120 ? plural(Math.ceil(seconds / 60), 'minute') : plural(seconds, 'second');
}

/** One time limit over several requests and the waits between them. Its signal aborts with a `GqltError`. */
export class Deadline {
  readonly #controller = new AbortController();
  readonly #endpoint: Endpoint;
  readonly #endsAt: number;
  readonly #timer: NodeJS.Timeout;

  constructor(endpoint: Endpoint) {
    const { timeoutSeconds, label, signal } = endpoint;
    this.#endpoint = endpoint;
    this.#endsAt = performance.now() + timeoutSeconds * 1000;
    this.#timer = setTimeout(() => {
      const message = `${label} timed out: it gave no complete answer in ${plural(timeoutSeconds, 'second')}.`;
      const help = 'Check that the server is up and within reach, or allow more time with --timeout.';
      this.#controller.abort(new ConnectionError(message, { help }));
    }, timeoutSeconds * 1000);
    signal?.addEventListener('abort', this.cancel);
    if (signal?.aborted) this.cancel();
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  get remainingMs(): number {
    return this.#endsAt - performance.now();
  }

  /** Removes the time limit, once a subscription has started. */
  stopTimer(): void {
    clearTimeout(this.#timer);
  }

  /** Aborts whatever is still going on. */
  readonly cancel = (): void => {
    this.stopTimer();
    this.#endpoint.signal?.removeEventListener('abort', this.cancel);
    this.#controller.abort(new GqltError(`The request to ${this.#endpoint.label} was cancelled.`));
  };

  async wait(milliseconds: number): Promise<void> {
    // Timers may fire a millisecond early, and a server that named a time would refuse again.
    await sleep(milliseconds + 1, undefined, { signal: this.signal }).catch(() =>
      this.signal.throwIfAborted(),
    );
  }
}
