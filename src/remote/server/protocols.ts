import type { IncomingMessage } from 'node:http';
import { parseRequestParams, type RequestParams } from 'graphql-http';
import { answerBatch } from './batch.js';
import { EventStreams, usesReservation } from './event-stream.js';
import { ALLOW, type Exchange, errorBody, exchangeOf, type Reply, send } from './exchange.js';
import { EVENT_STREAM } from './media-types.js';
import { MultipartStreams } from './multipart.js';
import type { StatusCodes } from './options.js';
import { PersistedQueries } from './persisted-queries.js';
import { answerOnce } from './single-result.js';

/** The parameters of a request, if it is a valid subscription. */
async function subscriptionIn(exchange: Exchange): Promise<RequestParams | undefined> {
  const params = await parseRequestParams(exchange).catch(() => undefined);
  if (!params || !('query' in params)) return undefined;
  const checked = exchange.context.operations.check(params);
  return 'operation' in checked && checked.operation.operation === 'subscription' ? params : undefined;
}

/** Picks the protocol for an HTTP request: one result, a batch, Server-Sent Events or Apollo's multipart. */
export class HttpProtocols {
  readonly #statusCodes: StatusCodes;
  readonly #persisted = new PersistedQueries();
  readonly #eventStreams = new EventStreams();
  readonly #multipartStreams = new MultipartStreams();

  constructor(statusCodes: StatusCodes) {
    this.#statusCodes = statusCodes;
  }

  /** Returns when the response has ended. */
  async answer(request: IncomingMessage, text: string, context: Exchange['context']): Promise<void> {
    const { exchange, batch } = exchangeOf(request, text, context);
    const reply = await this.#replyTo(exchange, batch);
    if (reply) send(context.response, reply.status, reply.body, reply.headers);
  }

  close(): void {
    this.#eventStreams.close();
    this.#multipartStreams.close();
  }

  /** A stream writes its own response, and gives no reply. */
  async #replyTo(exchange: Exchange, batch: unknown[] | undefined): Promise<Reply | undefined> {
    const { method, raw, context } = exchange;
    const isReserved = usesReservation(exchange);
    if (method !== 'GET' && method !== 'POST' && !isReserved) {
      return { status: 405, body: errorBody('Send operations with GET or POST.'), headers: ALLOW };
    }
    // Of a reserved stream's requests, only the POST carries an operation.
    const isOperation = !isReserved || method === 'POST';
    const fault = isOperation ? await context.operations.delay({ request: raw }) : undefined;
    if (fault !== undefined) return { status: 400, body: errorBody(fault, 'BAD_REQUEST') };
    if (batch && !isReserved) return answerBatch(exchange, batch, (one) => this.#answerOneOfBatch(one));

    const resolved = this.#persisted.resolve(exchange);
    if ('status' in resolved) return resolved;
    if (await this.#stream(resolved, isReserved)) return undefined;
    return answerOnce(resolved, this.#statusCodes);
  }

  async #answerOneOfBatch(exchange: Exchange): Promise<Reply> {
    const resolved = this.#persisted.resolve(exchange);
    return 'status' in resolved ? resolved : answerOnce(resolved, this.#statusCodes);
  }

  /** Says whether it answered with a stream. A client that likes JSON as well gets one only for a subscription. */
  async #stream(exchange: Exchange, isReserved: boolean): Promise<boolean> {
    const { accepted } = exchange;
    const { events, multipart } = accepted;
    const subscription = (events || multipart) && !isReserved ? await subscriptionIn(exchange) : undefined;
    const prefersEvents = events && (accepted.weightOf(EVENT_STREAM) ?? 0) > (accepted.json?.weight ?? 0);
    if (isReserved || prefersEvents || (events && subscription)) await this.#eventStreams.answer(exchange);
    else if (subscription) await this.#multipartStreams.answer(exchange, subscription);
    else return false;
    return true;
  }
}
