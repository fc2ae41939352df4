import { isIP, type Socket } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import { GRAPHQL_TRANSPORT_WS_PROTOCOL } from 'graphql-ws/client';
import WebSocket, { type ClientOptions } from 'ws';
import { GqltError } from '../../core/errors.js';
import { hostOf, isSecure } from '../endpoint.js';
import { type HttpClient, USER_AGENT } from '../http/client.js';
import { explainNetworkError } from '../http/errors.js';
import { proxyFor } from '../http/proxy.js';

/** TCP keep-alive detects a peer that disappeared without closing the connection. */
const KEEP_ALIVE_MS = 30_000;
const NO_SOCKET_HELP = 'It takes no WebSocket there. Check the path, or use its http:// or https:// URL.';

/** Bun puts its own client in the place of `ws`. It takes no proxy or certificates, cannot pause, and lacks two events. */
export const IS_BUN = 'bun' in process.versions;

/** Gives a WebSocket the same headers, proxy and certificates as an HTTP request. */
export async function socketOptionsOf({ endpoint, transport }: HttpClient): Promise<ClientOptions> {
  const { url, tls, headers, surroundings } = endpoint;
  const options: ClientOptions = {
    ...tls,
    headers: Object.fromEntries([['user-agent', USER_AGENT], ...headers]),
    maxPayload: surroundings.limits.reply.bytes,
  };
  if (IS_BUN && (Object.keys(tls).length > 0 || proxyFor(url, surroundings.env))) {
    throw new GqltError("Bun's WebSocket client cannot use a proxy, --ca, --cert or --insecure.", {
      help: 'Run gqlt with Node, or use the http:// or https:// URL.',
    });
  }
  const tunnel = await transport.tunnel(url);
  if (!tunnel) return options;
  const host = hostOf(url);
  const servername = isIP(host) ? undefined : host;
  const socket = isSecure(url) ? connectSecurely({ ...tls, socket: tunnel, host, servername }) : tunnel;
  return { ...options, createConnection: () => socket as Socket };
}

/** The socket class for graphql-ws. `onFailure` gets the cause of a failure, which a close code does not give. */
export function socketClassFor(
  client: HttpClient,
  options: ClientOptions,
  onFailure: (error: unknown) => void,
): new () => WebSocket {
  const { endpoint, transport, deadline } = client;
  return class extends WebSocket {
    constructor() {
      super(endpoint.url, GRAPHQL_TRANSPORT_WS_PROTOCOL, options);
      const fail = (error: unknown): void => {
        onFailure(error);
        this.terminate();
      };
      deadline.signal.addEventListener('abort', () => fail(deadline.signal.reason));
      this.on('error', (error) => onFailure(explainSocketError(client, error)));
      if (IS_BUN) return;
      this.on('upgrade', ({ socket }) => socket.setKeepAlive(true, KEEP_ALIVE_MS));
      this.on('unexpected-response', (_request, response) => {
        const head = transport.wrapReply(endpoint.url, response.statusCode ?? 0, response.headers, response);
        client
          .read(head)
          .then((reply) => fail(reply.explain(reply.isDenial ? undefined : NO_SOCKET_HELP)), fail);
      });
    }
  };
}

export function wrongProtocol(label: string): GqltError {
  return new GqltError(`${label} does not speak ${GRAPHQL_TRANSPORT_WS_PROTOCOL}.`, {
    help: "Try its http:// or https:// URL. gqlt does not speak subscriptions-transport-ws's older protocol.",
  });
}

function explainSocketError({ endpoint }: HttpClient, error: Error): GqltError {
  const { label, url, surroundings } = endpoint;
  if (/subprotocol/.test(error.message)) return wrongProtocol(label);
  if (error instanceof RangeError && /payload size/.test(error.message)) {
    return surroundings.limits.reply.exceeded(`A message from ${label}`);
  }
  return explainNetworkError(error, url, endpoint);
}
