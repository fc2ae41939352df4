import type { IncomingHttpHeaders } from 'node:http';
import type { Duplex, Readable } from 'node:stream';
// By its path, since Bun answers the bare name with a stand-in that cannot send.
import { Agent, Client, type Dispatcher, ProxyAgent } from 'undici/index.js';
import { cached } from '../../core/collections.js';
import { basicAuthorizationOf } from '../credentials.js';
import { type Endpoint, portOf, type TlsSettings } from '../endpoint.js';
import type { HttpMethod } from '../options.js';
import { decompress } from './body.js';
import { explainNetworkError, explainProxyStatus } from './errors.js';
import { type ProxyServer, proxyFor } from './proxy.js';

export interface WireRequest {
  url: URL;
  method: HttpMethod;
  headers: ReadonlyMap<string, string>;
  body?: string;
  /** Added to the URL's query. Messages leave them out. */
  parameters?: URLSearchParams;
}

export interface Request extends Omit<WireRequest, 'url' | 'headers'> {
  /** The user's own headers override these. */
  headers: Readonly<Record<string, string>>;
  /** For a mutation: it is never retried, and follows only redirects that keep the method (307 and 308). */
  sendOnce?: boolean;
}

/** A reply whose body has not been read. */
export interface OpenReply {
  url: URL;
  /** The URL that answered, for messages. */
  label: string;
  status: number;
  mediaType: string;
  header(name: string): string;
  /** Unpacked. Reading it throws only `GqltError`s. */
  chunks: AsyncIterable<Buffer>;
  discard(): void;
}

/** The abort signal enforces the time limit. undici's own timeouts would cut off an idle subscription. */
const NO_TIMEOUTS = { headersTimeout: 0, bodyTimeout: 0 };

/** Sends single requests, directly or through a proxy. Every socket closes when the signal aborts. */
export class Transport {
  readonly #endpoint: Endpoint;
  readonly #signal: AbortSignal;
  readonly #dispatchers = new Map<string | undefined, Dispatcher>();

  constructor(endpoint: Endpoint, signal: AbortSignal) {
    this.#endpoint = endpoint;
    this.#signal = signal;
    signal.addEventListener('abort', () => {
      for (const dispatcher of this.#dispatchers.values()) void dispatcher.destroy();
    });
  }

  async send({ url, method, headers, body, parameters }: WireRequest): Promise<OpenReply> {
    const { secrets, surroundings } = this.#endpoint;
    const proxy = proxyFor(url, surroundings.env);
    const through = proxy ? ` through ${proxy.url.origin}` : '';
    surroundings.debug(`${method} ${secrets.showUrl(url)}${through} (${[...headers.keys()].join(', ')})`);
    try {
      this.#signal.throwIfAborted();
      const dispatcher = cached(this.#dispatchers, proxy?.url.href, () => this.#createDispatcher(proxy));
      const reply = await dispatcher.request({
        origin: url.origin,
        path: pathOf(url, parameters),
        method,
        headers: Object.fromEntries(headers),
        body,
      });
      surroundings.debug(`HTTP ${reply.statusCode}`);
      return this.wrapReply(url, reply.statusCode, reply.headers, reply.body);
    } catch (error) {
      throw this.#explain(error, url);
    }
  }

  /** A connection to a URL's host through its proxy, for a protocol other than HTTP. Nothing if it has no proxy. */
  async tunnel(url: URL): Promise<Duplex | undefined> {
    try {
      this.#signal.throwIfAborted();
      const proxy = proxyFor(url, this.#endpoint.surroundings.env);
      if (!proxy) return undefined;
      const client = new Client(proxy.url.origin, { ...NO_TIMEOUTS, connect: this.#proxyConnection() });
      this.#dispatchers.set('tunnel', client);
      const host = `${url.hostname}:${portOf(url)}`;
      const headers = { host, 'proxy-authorization': basicAuthorizationOf(proxy.url) };
      const { statusCode, socket } = await client.connect({ path: host, headers });
      if (statusCode === 200) return socket;
      socket.on('error', () => undefined).destroy();
      throw explainProxyStatus(statusCode, proxy, url, this.#endpoint.label);
    } catch (error) {
      throw this.#explain(error, url);
    }
  }

  /** Wraps a reply, whichever library received it. */
  wrapReply(url: URL, status: number, headers: IncomingHttpHeaders, body: Readable): OpenReply {
    const header = (name: string): string => [headers[name] ?? []].flat().join(', ');
    const label = this.#endpoint.secrets.showUrl(url);
    const mediaType = header('content-type').replace(/;.*/s, '').trim().toLowerCase();
    // A body that nobody reads must not end the process when it is destroyed.
    body.on('error', () => undefined);
    const chunks = this.#read(body, header('content-encoding'), url);
    return { url, label, status, mediaType, header, chunks, discard: () => void body.destroy() };
  }

  async *#read(body: Readable, encoding: string, url: URL): AsyncGenerator<Buffer> {
    const { secrets } = this.#endpoint;
    try {
      yield* decompress(body, secrets.hide(encoding), `The reply of ${secrets.showUrl(url)}`);
    } catch (error) {
      // Some servers label an empty body as compressed. That is no error, so that the status is still reported.
      if (body.readableEnded && !body.readableDidRead) return;
      throw this.#explain(error, url);
    }
  }

  #explain(error: unknown, url: URL): Error {
    return explainNetworkError(this.#signal.aborted ? this.#signal.reason : error, url, this.#endpoint);
  }

  /** A proxy is trusted by the same roots, but the client certificate is for the endpoint. */
  #proxyConnection(): TlsSettings & { timeout: number; signal: AbortSignal } {
    return { ...this.#endpoint.tls, cert: undefined, key: undefined, timeout: 0, signal: this.#signal };
  }

  #createDispatcher(proxy: ProxyServer | undefined): Dispatcher {
    const connect = { ...this.#endpoint.tls, timeout: 0, signal: this.#signal };
    if (!proxy) return new Agent({ ...NO_TIMEOUTS, connect });
    return new ProxyAgent({
      ...NO_TIMEOUTS,
      uri: proxy.url.origin,
      token: basicAuthorizationOf(proxy.url),
      requestTls: connect,
      proxyTls: this.#proxyConnection(),
      // Many proxies allow CONNECT to port 443 only, so plain HTTP is forwarded.
      proxyTunnel: false,
    });
  }
}

/** The URL's own query stays as it was written, since a signature may cover it. */
function pathOf({ pathname, search }: URL, parameters: URLSearchParams | undefined): string {
  if (!parameters) return pathname + search;
  // A redirect's URL often repeats our parameters, which must not be sent twice.
  const isOwn = (pair: string): boolean => pair !== '' && !parameters.has(pair.replace(/=.*/, ''));
  return `${pathname}?${[...search.slice(1).split('&').filter(isOwn), parameters].join('&')}`;
}
