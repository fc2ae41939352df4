import type { ServerResponse } from 'node:http';
import { type ExecutionResult, getOperationAST } from 'graphql';
import { isAsyncIterable } from 'graphql/jsutils/isAsyncIterable.js';
import { parseRequestParams } from 'graphql-http';
import { createHandler, type Handler, TOKEN_HEADER_KEY, TOKEN_QUERY_KEY } from 'graphql-sse';
import { streamOf } from '../../core/stream.js';
import { type Exchange, errorBody, JSON_TYPE, MUTATION_BY_GET, send } from './exchange.js';
import { asGraphQLError } from './operations.js';
import type { ResultStream } from './service.js';

const EVENT_STREAM = 'text/event-stream';

export type EventStreamHandler = Handler<Exchange['raw'], Exchange['context']>;

/** graphql-sse's single-connection mode reserves a stream with an empty PUT, and then names it by a token. */
function usesReservation({ method, body, headers, url }: Exchange): boolean {
  if (method === 'PUT') return body === '';
  if (headers.get(TOKEN_HEADER_KEY) !== null) return true;
  if (!url.includes(TOKEN_QUERY_KEY)) return false;
  const search = new URLSearchParams(url.slice(url.indexOf('?')));
  return search.has(TOKEN_QUERY_KEY) && !search.has('query');
}

const acceptsEvents = ({ headers }: Exchange): boolean =>
  headers.get('accept')?.toLowerCase().includes(EVENT_STREAM) ?? false;

/** Some clients accept events and JSON alike on every request. They get events only for a subscription. */
export async function wantsEventStream(exchange: Exchange): Promise<boolean> {
  if (usesReservation(exchange)) return true;
  if (!acceptsEvents(exchange)) return false;
  if (!/json|\*/i.test(exchange.headers.get('accept') ?? '')) return true;
  const params = await parseRequestParams(exchange).catch(() => undefined);
  const checked = params && 'query' in params ? exchange.context.operations.check(params) : undefined;
  return checked !== undefined && 'operation' in checked && checked.operation.operation === 'subscription';
}

async function* only(result: ExecutionResult): ResultStream {
  yield result;
}

/** The protocol has no event for a failure, so one becomes the last result. */
function endingInErrors(stream: ResultStream): ResultStream {
  const next = async (): Promise<IteratorResult<ExecutionResult>> => {
    try {
      const step = await stream.next();
      // Fails here, where it can be told, for a value that JSON cannot hold.
      JSON.stringify(step.value);
      return step;
    } catch (error) {
      await stream.return?.();
      return { value: { errors: [asGraphQLError(error)] } };
    }
  };
  const ending = streamOf(next, () => stream.return?.());
  // graphql-sse closes a source only if it has every method of a generator.
  return { ...ending, throw: ending.return };
}

function drained(response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      response.off('drain', done).off('close', done);
      resolve();
    };
    response.on('drain', done).on('close', done);
  });
}

/** A handler keeps its reserved streams, so each server has its own. */
export function createEventStreamHandler(): EventStreamHandler {
  return createHandler({
    async onSubscribe({ raw, method, context: { operations } }, params) {
      const args = await operations.prepare(params, { request: raw });
      if ('errors' in args) {
        if (args.status === undefined) return only({ errors: args.errors });
        const init = { status: args.status, statusText: '', headers: { 'content-type': JSON_TYPE } };
        return [JSON.stringify({ errors: args.errors }), init];
      }
      const kind = getOperationAST(args.document, args.operationName)?.operation;
      if (kind === 'mutation' && method === 'GET') return MUTATION_BY_GET;
      const result = await (kind === 'subscription' ? operations.subscribe(args) : operations.execute(args));
      return endingInErrors(isAsyncIterable(result) ? result : only(result));
    },
    // The library queues without bound, so a reader that has stalled must hold up the source.
    async onNext(_context, { context: { response } }) {
      if (response.writableNeedDrain) await drained(response);
    },
  });
}

/** Answers by GraphQL over Server-Sent Events, and returns when the stream has ended. */
export async function answerWithEvents(
  handler: EventStreamHandler,
  exchange: Exchange,
  closers: Set<() => void>,
): Promise<void> {
  const { response } = exchange.context;
  // The library takes no other spelling of the header.
  const accept = acceptsEvents(exchange) ? EVENT_STREAM : exchange.headers.get('accept');
  const headers = { get: (name: string) => (name === 'accept' ? accept : exchange.headers.get(name)) };
  const [body, init] = await handler({ ...exchange, headers });
  // `none` is no encoding that a client knows.
  const { 'content-encoding': _, ...replyHeaders } = init.headers ?? {};
  if (body === null || typeof body === 'string') {
    send(response, init.status, body ?? (init.status < 400 ? '' : errorBody(init.statusText)), replyHeaders);
    return;
  }

  const close = (): void => void body.return();
  closers.add(close);
  response.once('close', close).writeHead(init.status, replyHeaders);
  if (response.destroyed) close();
  try {
    for await (const text of body) response.write(text);
  } finally {
    closers.delete(close);
    response.end();
  }
}
