import type { ServerResponse } from 'node:http';
import type { ExecutionResult } from 'graphql';
import { createHandler, type HandlerOptions, TOKEN_HEADER_KEY, TOKEN_QUERY_KEY } from 'graphql-sse';
import { isAsyncIterable, streamOf } from '../../core/stream.js';
import { type Exchange, errorBody, MUTATION_BY_GET, send } from './exchange.js';
import { EVENT_STREAM } from './media-types.js';
import { asGraphQLError, type ResultStream } from './operations.js';

/** The status of a new reservation, whose body is its token. */
const RESERVED = 201;

type Context = Exchange['context'] & { backpressure: Backpressure };

function tokenOf({ headers, url }: Exchange): string | null {
  const inHeader = headers.get(TOKEN_HEADER_KEY);
  if (inHeader !== null || !url.includes(TOKEN_QUERY_KEY)) return inHeader;
  const search = new URLSearchParams(url.slice(url.indexOf('?')));
  return search.has('query') ? null : search.get(TOKEN_QUERY_KEY);
}

/** graphql-sse's single-connection mode reserves a stream with a PUT that says nothing, and then names it by a token. */
export function usesReservation(exchange: Exchange): boolean {
  if (exchange.method !== 'PUT') return tokenOf(exchange) !== null;
  const { accept = '', 'content-type': type } = exchange.raw.headers;
  return (
    exchange.body === '' && type === undefined && !accept.includes('json') && !/[?&]query=/.test(exchange.url)
  );
}

async function* only(result: ExecutionResult): ResultStream {
  yield result;
}

/** The protocol has no error event, so a failure is sent as the last result. */
function endingInErrors(stream: ResultStream): ResultStream {
  const next = async (): Promise<IteratorResult<ExecutionResult>> => {
    try {
      const step = await stream.next();
      // A value that JSON cannot hold must throw here, where the error can still be sent to the client.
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

/** Makes a source wait while its response is full, since graphql-sse would queue events without limit. */
class Backpressure {
  #response: ServerResponse | undefined;
  readonly #waiting: (() => void)[] = [];

  connect(response: ServerResponse): void {
    this.#response = response.on('drain', this.#release).on('close', this.#release);
    this.#release();
  }

  async ready(): Promise<void> {
    if (this.#response && !this.#response.writableNeedDrain) return;
    await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  readonly #release = (): void => {
    for (const resolve of this.#waiting.splice(0)) resolve();
  };
}

const onSubscribe: HandlerOptions<Exchange['raw'], Context>['onSubscribe'] = async (request, params) => {
  const prepared = await request.context.operations.prepare(params, { request: request.raw });
  if ('errors' in prepared) {
    const { errors, status } = prepared;
    return status === undefined ? only({ errors }) : [JSON.stringify({ errors }), { status, statusText: '' }];
  }
  if (prepared.kind === 'mutation' && request.method === 'GET') return MUTATION_BY_GET;
  const result = await (prepared.kind === 'subscription' ? prepared.subscribe() : prepared.execute());
  return endingInErrors(isAsyncIterable(result) ? result : only(result));
};

/** Serves GraphQL over Server-Sent Events. */
export class EventStreams {
  readonly #handler = createHandler<Exchange['raw'], Context>({
    onSubscribe,
    onNext: (_context, { context }) => context.backpressure.ready(),
  });
  /** In single-connection mode, by token: an operation's events go to the reserved stream, not to its own response. */
  readonly #reserved = new Map<string, Backpressure>();
  readonly #closers = new Set<() => void>();

  /** Returns when the stream has ended. */
  async answer(exchange: Exchange): Promise<void> {
    const { response } = exchange.context;
    const token = tokenOf(exchange) ?? '';
    const backpressure = this.#reserved.get(token) ?? new Backpressure();
    // graphql-sse recognizes the header only if it is exactly this value.
    const accept = exchange.accepted.events ? EVENT_STREAM : (exchange.raw.headers.accept ?? null);
    const headers = { get: (name: string) => (name === 'accept' ? accept : exchange.headers.get(name)) };
    const [body, init] = await this.#handler({
      ...exchange,
      headers,
      context: { ...exchange.context, backpressure },
    });
    // graphql-sse sets `content-encoding: none`, which clients do not understand.
    const { 'content-encoding': _, ...replyHeaders } = init.headers ?? {};
    if (body === null || typeof body === 'string') {
      if (body !== null && init.status === RESERVED) this.#reserved.set(body, backpressure);
      const text = body ?? (init.status < 400 ? '' : errorBody(init.statusText));
      return send(response, init.status, text, replyHeaders);
    }

    const close = (): void => void body.return();
    this.#closers.add(close);
    response.once('close', close).writeHead(init.status, replyHeaders);
    backpressure.connect(response);
    if (response.destroyed) close();
    try {
      for await (const text of body) response.write(text);
    } finally {
      this.#closers.delete(close);
      this.#reserved.delete(token);
      response.end();
    }
  }

  close(): void {
    for (const close of this.#closers) close();
  }
}
