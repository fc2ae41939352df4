import { GqltError } from '../../core/errors.js';
import { plural } from '../../core/text.js';
import type { OperationKind } from '../../schema/model.js';
import type { Endpoint } from '../endpoint.js';
import { backOffMs, describeWait } from '../http/deadline.js';
import { BusyError, ConnectionError, ResetError } from '../http/errors.js';
import { DEFAULT_RECONNECTS, DEFAULT_RETRIES } from '../options.js';

/** After a connection has lasted this long, the count of retries starts again. */
const STABLE_MS = 10_000;

/** Decides whether, and when, a stream that broke is opened again. */
export class Reconnection {
  hasConnected = false;
  readonly #isSubscription: boolean;
  readonly #maxRetries: number;
  readonly #maxWaitMs: number;
  #retries = 0;
  #connectedAt: number | undefined;

  constructor(
    { retries, timeoutSeconds }: Pick<Endpoint, 'retries' | 'timeoutSeconds'>,
    kind: OperationKind,
  ) {
    this.#isSubscription = kind === 'subscription';
    this.#maxRetries = retries ?? (this.#isSubscription ? DEFAULT_RECONNECTS : DEFAULT_RETRIES);
    this.#maxWaitMs = timeoutSeconds * 1000;
  }

  noteConnected(now = performance.now()): void {
    this.hasConnected = true;
    this.#connectedAt = now;
  }

  /** What to say and how long to wait before the next try. Throws when there is to be none. */
  planAfter(error: unknown, now = performance.now()): { notice: string; waitMs: number } {
    if (!this.#isTransient(error)) throw error;
    if (this.#connectedAt !== undefined && now - this.#connectedAt >= STABLE_MS) this.#retries = 0;
    this.#connectedAt = undefined;

    const askedMs = error instanceof BusyError ? error.waitMs : 0;
    if (this.#maxRetries === 0 || askedMs > this.#maxWaitMs) throw error;
    if (this.#retries >= this.#maxRetries) {
      const message = `Gave up after ${plural(this.#retries, 'retry', 'retries')}. ${error.message}`;
      throw new GqltError(message, { help: error.help, cause: error });
    }
    const waitMs = Math.max(askedMs, backOffMs(this.#retries));
    this.#retries += 1;
    const count = `${this.#retries} of ${this.#maxRetries}`;
    return { notice: `${error.message} Reconnecting in ${describeWait(waitMs)} (${count}).`, waitMs };
  }

  /** If the server was never reached, a wrong URL is more likely than a restart, so that is not retried. */
  #isTransient(error: unknown): error is ConnectionError {
    if (error instanceof ResetError || error instanceof BusyError) return true;
    return error instanceof ConnectionError && this.#isSubscription && this.hasConnected;
  }
}
