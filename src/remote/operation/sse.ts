import { createClient } from 'graphql-sse';
import { GqltError } from '../../core/errors.js';
import { markNumbers } from '../../core/json/exact-numbers.js';
import type { Endpoint } from '../endpoint.js';
import { endedEarly, unreadableEvent } from '../http/errors.js';
import type { OpenReply } from '../http/transport.js';
import { splitStream } from './split.js';

const BLANK_LINE = /\r?\n\r?\n|\r\r/;

/** The results in a `text/event-stream` reply, as graphql-sse reads them. */
export async function* readEventStream(endpoint: Endpoint, reply: OpenReply): AsyncGenerator<unknown> {
  let failure: unknown;
  let taken = Promise.resolve();
  let take = (): void => undefined;

  // graphql-sse reads ahead without bound, so it is handed one event at a time.
  async function* feed(): AsyncGenerator<Uint8Array> {
    try {
      for await (const { text, isWhole } of splitStream(endpoint, reply.chunks, BLANK_LINE)) {
        if (isWhole) yield Buffer.from(`${markNumbers(text)}\n\n`);
        await taken;
      }
      throw endedEarly(endpoint);
    } catch (error) {
      failure = error;
      throw error;
    }
  }
  const pauseUntilTaken = ({ event }: { event: string }): void => {
    if (event !== 'next') return;
    taken = new Promise((resolve) => {
      take = resolve;
    });
  };

  // The request has already been sent, so this client only parses the reply.
  const client = createClient({
    url: '',
    retryAttempts: 0,
    fetchFn: async () => ({ ok: true, body: feed() }),
  });
  try {
    for await (const result of client.iterate({ query: '' }, { message: pauseUntilTaken })) {
      yield result;
      take();
    }
  } catch (error) {
    throw failure instanceof GqltError ? failure : unreadableEvent(endpoint, 'graphql-sse', error);
  } finally {
    client.dispose();
  }
}
