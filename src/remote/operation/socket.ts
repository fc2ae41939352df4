import { isIP, type Socket } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import { GRAPHQL_TRANSPORT_WS_PROTOCOL } from 'graphql-ws/client';
import WebSocket, { type ClientOptions } from 'ws';
import { GqltError, messageOf } from '../../core/errors.js';
import { hostOf, isSecure } from '../endpoint.js';
import { type HttpClient, USER_AGENT } from '../http/client.js';
import { explainFault } from '../http/faults.js';

/** The system then notices a peer that vanished without a word. */
const KEEP_ALIVE_MS = 30_000;
const NO_SOCKET_HELP = 'It takes no WebSocket there. Check the path, or use its http:// or https:// URL.';

/** What a WebSocket needs to take the way that HTTP takes: the same headers, proxy and certificates. */
export async function socketOptionsOf({ endpoint, transport }: HttpClient): Promise<ClientOptions> {
  const { url, tls, headers, surroundings } = endpoint;
  const options: ClientOptions = {
    ...tls,
    headers: Object.fromEntries([['user-agent', USER_AGENT], ...headers]),
    maxPayload: surroundings.limits.reply.bytes,
  };
  const tunnel = await transport.tunnel(url);
  if (!tunnel) return options;
  const host = hostOf(url);
  const servername = isIP(host) ? undefined : host;
  const socket = isSecure(url) ? connectSecurely({ ...tls, socket: tunnel, host, servername }) : tunnel;
  return { ...options, createConnection: () => socket as Socket };
}

/** The class that graphql-ws opens its socket with. `onFailure` hears why it broke, in more detail than its close code tells. */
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
      this.on('upgrade', ({ socket }) => socket.setKeepAlive(true, KEEP_ALIVE_MS));
      this.on('error', (error) => onFailure(explainSocketFault(client, error)));
      this.on('unexpected-response', (_request, response) => {
        const head = transport.adopt(endpoint.url, response.statusCode ?? 0, response.headers, response);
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

function explainSocketFault({ endpoint }: HttpClient, error: Error): GqltError {
  const { label, url, surroundings } = endpoint;
  if (/subprotocol/.test(messageOf(error))) return wrongProtocol(label);
  if (error instanceof RangeError && /payload size/.test(error.message)) {
    return surroundings.limits.reply.exceeded(`A message from ${label}`);
  }
  return explainFault(error, url, endpoint);
}
