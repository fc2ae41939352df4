import { createServer, IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { messageOf } from '../../core/errors.js';
import { EventStreams, wantsEventStream } from './event-stream.js';
import { errorBody, exchangeOf, JSON_TYPE, readBody, send } from './exchange.js';
import { BODY_TOO_LARGE } from './limits.js';
import { listen } from './listen.js';
import { Operations, type Service } from './operations.js';
import { DEFAULT_HOST, DEFAULT_PORT, type ListenOptions } from './options.js';
import { grantAccess, OriginPolicy } from './origins.js';
import { answerOnce } from './single-result.js';
import { WebSockets } from './web-socket.js';

const PATH = '/graphql';
/** How long requests under way get to finish when the server stops. */
const GRACE_MS = 500;
/** A query sent by GET stands in the URL, which Node counts among the headers. */
const MAX_HEADER_BYTES = 128 * 1024;

const GREETING = 'This is a GraphQL endpoint. Send it an operation, as in ?query={__typename}\n';

/**
 * Java's HTTP client and `curl --http2` offer an upgrade to HTTP/2 with an ordinary request. Node would hand
 * that to the WebSocket server, body unread, unless the request's `upgrade` says no.
 */
class Request extends IncomingMessage {
  get upgrade(): boolean {
    return this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(_offered: boolean) {
    // Ignored, since Node sets this for an upgrade to any protocol.
  }
}

export interface ServerOptions extends ListenOptions {
  /** Called for each operation, and for each error that a resolver throws. */
  log?: (line: string) => void;
}

/** One endpoint that speaks GraphQL over HTTP, Server-Sent Events and WebSocket. */
export class GraphQLServer {
  readonly #options: ServerOptions;
  readonly #origins: OriginPolicy;
  readonly #http = createServer({ IncomingMessage: Request, maxHeaderSize: MAX_HEADER_BYTES });
  readonly #webSockets = new WebSockets(() => this.#operations);
  readonly #eventStreams = new EventStreams();
  readonly #connections = new Set<Duplex>();
  #operations: Operations;
  #closed: Promise<void> | undefined;

  constructor(service: Service, options: ServerOptions) {
    this.#options = options;
    this.#origins = new OriginPolicy(options.cors ?? []);
    this.#operations = new Operations(service, options.log);
    this.#http.on('connection', (connection) => {
      this.#connections.add(connection.once('close', () => this.#connections.delete(connection)));
    });
    this.#http.on('upgrade', (request, connection, head) => this.#upgrade(request, connection, head));
    this.#http.on('request', (request, response) => {
      this.#answer(request, response).catch((error) => {
        if (response.headersSent) response.destroy();
        else send(response, 500, errorBody(`The server could not answer: ${messageOf(error)}`));
      });
    });
  }

  /** Returns the endpoint's URL. */
  async start(): Promise<string> {
    const { host = DEFAULT_HOST, port = DEFAULT_PORT } = this.#options;
    return (await listen(this.#http, host, port)) + PATH;
  }

  /** Serves new operations from another service. Those under way finish with the one that they began with. */
  replace(service: Service): void {
    this.#operations = new Operations(service, this.#options.log);
  }

  close(): Promise<void> {
    this.#closed ??= new Promise((resolve) => {
      const deadline = setTimeout(() => {
        for (const connection of this.#connections) connection.destroy();
      }, GRACE_MS);
      this.#http.close(() => {
        clearTimeout(deadline);
        resolve();
      });
      this.#webSockets.close();
      this.#eventStreams.close();
    });
    return this.#closed;
  }

  #refusalOf(request: IncomingMessage): { status: number; message: string } | undefined {
    const refusal = this.#origins.refusalOf(request);
    if (refusal !== undefined) return { status: 403, message: refusal };
    const [path] = (request.url ?? '').split('?');
    const isEndpoint = path === PATH || path === `${PATH}/`;
    return isEndpoint ? undefined : { status: 404, message: `The GraphQL endpoint is at ${PATH}.` };
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = this.#refusalOf(request);
    if (refusal?.status !== 403) grantAccess(request, response);
    if (refusal) {
      this.#options.log?.(`Refused: ${refusal.message}`);
      return send(response, refusal.status, errorBody(refusal.message));
    }
    if (request.method === 'OPTIONS') return void response.writeHead(204, { allow: 'GET, POST' }).end();
    if (request.method === 'GET' && request.url === PATH && request.headers.accept?.includes('text/html')) {
      return send(response, 200, GREETING, { 'content-type': 'text/plain; charset=utf-8' });
    }

    const body = await readBody(request);
    if (body === undefined) return send(response, 413, errorBody(BODY_TOO_LARGE));
    const exchange = exchangeOf(request, body, { response, operations: this.#operations });
    if (await wantsEventStream(exchange)) await this.#eventStreams.answer(exchange);
    else await answerOnce(exchange, this.#options.statusCodes ?? 'classic');
    // A connection that is kept alive would hold up the stop.
    if (this.#closed) request.socket.end();
  }

  #upgrade(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    const refusal = this.#refusalOf(request);
    if (!refusal) {
      this.#webSockets.accept(request, connection, head);
      return;
    }
    const { status, message } = refusal;
    this.#options.log?.(`Refused: ${message}`);
    const lines = [
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
      'connection: close',
      `content-type: ${JSON_TYPE}`,
    ];
    connection.on('error', () => connection.destroy());
    connection.end(`${lines.join('\r\n')}\r\n\r\n${errorBody(message)}`, () => connection.destroy());
  }
}
