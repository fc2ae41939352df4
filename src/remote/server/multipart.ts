import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { RequestParams } from 'graphql-http';
import { isAsyncIterable } from '../../core/stream.js';
import { type Exchange, errorBody, send } from './exchange.js';
import { asGraphQLError, type ResultStream } from './operations.js';

const HEADERS = {
  'content-type': 'multipart/mixed; boundary="graphql"; subscriptionSpec=1.0',
  'cache-control': 'no-cache',
};
const BOUNDARY = '\r\n--graphql';
const HEARTBEAT_MS = 5000;
const MAX_OPEN_STREAMS = 1000;

/** A client reads a part only when the next boundary has come, so each part ends with one. */
const partOf = (value: object): string =>
  `\r\ncontent-type: application/json\r\n\r\n${JSON.stringify(value)}${BOUNDARY}`;

async function writeEvents(
  response: ServerResponse,
  stream: ResultStream,
  closed: AbortSignal,
): Promise<void> {
  try {
    for await (const payload of stream) {
      if (!response.write(partOf({ payload }))) await once(response, 'drain', { signal: closed });
    }
  } catch (error) {
    if (closed.aborted) return;
    const { message, extensions } = asGraphQLError(error).toJSON();
    response.write(partOf({ payload: null, errors: [{ message, extensions }] }));
  }
}

/** Serves subscriptions as Apollo's HTTP link takes them. https://www.apollographql.com/docs/graphos/routing/operations/subscriptions/multipart-protocol */
export class MultipartStreams {
  readonly #closers = new Set<() => void>();

  /** Returns when the stream has ended. */
  async answer({ raw, context: { response, operations } }: Exchange, params: RequestParams): Promise<void> {
    if (this.#closers.size >= MAX_OPEN_STREAMS) {
      return send(
        response,
        503,
        errorBody(`The limit of ${MAX_OPEN_STREAMS} open multipart subscriptions is reached.`),
      );
    }
    const prepared = await operations.prepare(params, { request: raw });
    if ('errors' in prepared)
      return send(response, prepared.status ?? 200, JSON.stringify({ errors: prepared.errors }));
    const stream = await prepared.subscribe();
    if (!isAsyncIterable(stream)) return send(response, 200, JSON.stringify(stream));

    const closed = new AbortController();
    const close = (): void => {
      closed.abort();
      void stream.return?.();
    };
    this.#closers.add(close);
    response
      .once('close', close)
      .writeHead(200, HEADERS)
      .write(BOUNDARY + partOf({}));
    if (response.destroyed) close();
    const heartbeat = setInterval(
      () => response.writableNeedDrain || response.write(partOf({})),
      HEARTBEAT_MS,
    );
    // A source that waits for an event which never comes must not hold the response open.
    if (!closed.signal.aborted)
      await Promise.race([writeEvents(response, stream, closed.signal), once(closed.signal, 'abort')]);
    clearInterval(heartbeat);
    this.#closers.delete(close);
    response.end('--\r\n');
  }

  close(): void {
    for (const close of this.#closers) close();
  }
}
