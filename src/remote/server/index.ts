import { createServer, IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { GqltError, messageOf } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import { ALLOW, errorBody, JSON_TYPE, readBody, send } from './exchange.js';
import { BODY_TOO_LARGE } from './limits.js';
import { listen } from './listen.js';
import { Operations, type Service } from './operations.js';
import { DEFAULT_HOST, DEFAULT_PATH, DEFAULT_PORT, type ListenOptions } from './options.js';
import { grantAccess, OriginPolicy } from './origins.js';
import { answerBrowser } from './page.js';
import { HttpProtocols } from './protocols.js';
import { WebSockets } from './web-socket.js';

/** How long requests under way get to finish when the server stops. */
const GRACE_MS = 500;
/** A query sent by GET stands in the URL, which Node counts among the headers. */
const MAX_HEADER_BYTES = 128 * 1024;

/** A path as a request spells it, with a slash before it and none after. */
function readPath(path: string): string {
  if (/^[\w./~@-]+$/.test(path))
    return new URL(`/${path.replace(/^\/+|\/+$/g, '')}`, 'http://localhost').pathname;
  throw new GqltError(`"${oneLine(path, 80)}" cannot be the endpoint's path.`, {
    help: 'Write it as in /api/graphql.',
  });
}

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
  readonly #protocols: HttpProtocols;
  readonly #path: string;
  readonly #connections = new Set<Duplex>();
  #operations: Operations;
  #closed: Promise<void> | undefined;

  constructor(service: Service, options: ServerOptions) {
    this.#options = options;
    this.#path = readPath(options.path ?? DEFAULT_PATH);
    this.#protocols = new HttpProtocols(options.statusCodes ?? 'classic');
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
    return (await listen(this.#http, host, port)) + this.#path;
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
      this.#protocols.close();
    });
    return this.#closed;
  }

  #refusalOf(request: IncomingMessage): { status: number; message: string } | undefined {
    const refusal = this.#origins.refusalOf(request);
    if (refusal !== undefined) return { status: 403, message: refusal };
    const [path] = (request.url ?? '').split('?');
    const isEndpoint = path === this.#path || path === `${this.#path}/`;
    return isEndpoint ? undefined : { status: 404, message: `The GraphQL endpoint is at ${this.#path}.` };
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = this.#refusalOf(request);
    if (refusal?.status !== 403) {
      grantAccess(request, response);
      const hasPage = this.#options.graphiql ?? true;
      if (request.method === 'GET' && (await answerBrowser(request, response, this.#path, hasPage))) return;
    }
    if (refusal) {
      this.#options.log?.(`Refused: ${refusal.message}`);
      return send(response, refusal.status, errorBody(refusal.message));
    }
    if (request.method === 'OPTIONS') return void response.writeHead(204, ALLOW).end();

    const body = await readBody(request);
    if (body === undefined) return send(response, 413, errorBody(BODY_TOO_LARGE));
    await this.#protocols.answer(request, body, { response, operations: this.#operations });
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
