import { decodeText } from '../../core/decode.js';
import { checkParsedSize } from '../../core/limits.js';
import { readWhole } from '../../core/stream.js';
import { VERSION } from '../../core/version.js';
import type { Endpoint } from '../endpoint.js';
import { DEFAULT_RETRIES } from '../options.js';
import { ACCEPTED_ENCODINGS } from './body.js';
import { backOffMs, Deadline, describeWait } from './deadline.js';
import { ResetError } from './errors.js';
import { type Operation, withGetFallback } from './graphql.js';
import { droppedHeadersWarning, isRedirect, redirectTarget } from './redirects.js';
import { Reply } from './reply.js';
import { type OpenReply, type Request, Transport, type WireRequest } from './transport.js';

export const USER_AGENT = `gqlt/${VERSION}`;

/** Talks to one endpoint under one deadline, with redirects and retries. Close it when done. */
export class HttpClient {
  readonly endpoint: Endpoint;
  readonly deadline: Deadline;
  readonly transport: Transport;
  /** Sends one query and returns the whole reply. */
  readonly query: (operation: Operation) => Promise<Reply>;
  #hasWarnedOfDrop = false;

  constructor(endpoint: Endpoint) {
    this.endpoint = endpoint;
    this.deadline = new Deadline(endpoint);
    this.transport = new Transport(endpoint, this.deadline.signal);
    this.query = withGetFallback(endpoint, (request) => this.fetch(request));
  }

  /** The whole reply, whatever its status. Retries when the server is busy or resets the connection. */
  async fetch(request: Request): Promise<Reply> {
    const { retries = DEFAULT_RETRIES, surroundings, label } = this.endpoint;
    for (let retry = 0; ; retry += 1) {
      const outcome = await this.#attempt(request);
      const isReply = outcome instanceof Reply;
      const waitMs = (isReply ? outcome.retryAfterMs : undefined) ?? backOffMs(retry);
      const mayRetry = !request.sendOnce && retry < retries && waitMs < this.deadline.remainingMs;
      if (isReply && !(mayRetry && outcome.isTransient)) return outcome;
      if (!mayRetry) throw outcome;

      const reason = isReply ? `answered HTTP ${outcome.status}` : 'closed the connection';
      const notice = `${label} ${reason}; trying again in ${describeWait(waitMs)}`;
      surroundings.debug(notice);
      await surroundings.progress(notice);
      await this.deadline.wait(waitMs);
    }
  }

  /** Sends the request once, follows redirects, and returns before the body is read. */
  async open(request: Request): Promise<OpenReply> {
    const usual = { 'user-agent': USER_AGENT, 'accept-encoding': ACCEPTED_ENCODINGS, ...request.headers };
    const headers = new Map([...Object.entries(usual), ...this.endpoint.headers]);
    let hop: WireRequest = { ...request, url: this.endpoint.url, headers };
    const visited: URL[] = [];
    while (true) {
      visited.push(hop.url);
      const reply = await this.transport.send(hop);
      if (!isRedirect(reply)) return reply;
      reply.discard();
      const url = redirectTarget(this.endpoint, reply, visited, request.sendOnce);
      if (url.origin !== this.endpoint.url.origin) {
        hop = { ...hop, headers: new Map(Object.entries(usual)) };
        this.#warnOfDroppedHeaders(url);
      }
      // Browsers turn a POST into a GET on 301 and 302 as well, which would lose the query.
      hop = reply.status === 303 ? { url, method: 'GET', headers: hop.headers } : { ...hop, url };
    }
  }

  async read(reply: OpenReply): Promise<Reply> {
    const { limits } = this.endpoint.surroundings;
    const subject = `The reply of ${reply.label}`;
    if (Number(reply.header('content-length')) > limits.reply.bytes) throw limits.reply.exceeded(subject);
    const bytes = await readWhole(reply.chunks, limits.reply, subject);
    const { text } = decodeText(bytes);
    checkParsedSize(text, limits.reply, subject);
    return new Reply(this.endpoint, reply, text);
  }

  close(): void {
    this.deadline.cancel();
  }

  async #attempt(request: Request): Promise<Reply | ResetError> {
    try {
      return await this.read(await this.open(request));
    } catch (error) {
      if (error instanceof ResetError) return error;
      throw error;
    }
  }

  #warnOfDroppedHeaders(target: URL): void {
    if (this.endpoint.headers.size === 0 || this.#hasWarnedOfDrop) return;
    this.#hasWarnedOfDrop = true;
    this.endpoint.surroundings.warn(droppedHeadersWarning(this.endpoint, target));
  }
}
