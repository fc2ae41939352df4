import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { GraphQLError } from 'graphql';
import { CloseCode, handleProtocols, makeServer, type Server } from 'graphql-ws';
import { type WebSocket, WebSocketServer } from 'ws';
import { messageOf } from '../../core/errors.js';
import { MAX_BODY_BYTES } from './limits.js';
import type { Operations, Prepared } from './operations.js';

const GOING_AWAY = 1001;
/** A peer that has not answered one ping by the next is gone. */
const PING_MS = 15_000;
/** A close frame has room for 123 bytes of reason. */
const MAX_REASON_CHARACTERS = 120;

function protocolServer(current: () => Operations): Server<IncomingMessage> {
  return makeServer({
    async onSubscribe({ extra: request, connectionParams }, _id, params) {
      const caller = { request, connectionParams };
      const fault = await current().delay(caller);
      if (fault !== undefined) return [new GraphQLError(fault)];
      const prepared = await current().prepare(params, caller);
      return 'errors' in prepared ? prepared.errors : prepared;
    },
    // graphql-ws hands these what `onSubscribe` returned.
    execute: (prepared) => (prepared as Prepared).execute(),
    subscribe: (prepared) => (prepared as Prepared).subscribe(),
  });
}

function dropWhenSilent(socket: WebSocket): void {
  let hasAnswered = true;
  const timer = setInterval(() => {
    if (hasAnswered) socket.ping();
    else socket.terminate();
    hasAnswered = false;
  }, PING_MS);
  socket.on('pong', () => {
    hasAnswered = true;
  });
  socket.once('close', () => clearInterval(timer));
}

/** Serves graphql-transport-ws. graphql-ws's own adapter for ws prints a stack trace for a client's mistake. */
export class WebSockets {
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_BODY_BYTES, handleProtocols });
  readonly #protocol: Server<IncomingMessage>;

  constructor(current: () => Operations) {
    this.#protocol = protocolServer(current);
  }

  accept(request: IncomingMessage, connection: Duplex, head: Buffer): void {
    this.#sockets.handleUpgrade(request, connection, head, (socket) => this.#serve(socket, request));
  }

  /** Tells each client that the server is going away, after which it may connect again. */
  close(): void {
    for (const socket of this.#sockets.clients) socket.close(GOING_AWAY, 'The server is stopping');
    this.#sockets.close();
  }

  #serve(socket: WebSocket, request: IncomingMessage): void {
    const fail = (error: unknown): void => {
      const reason = messageOf(error).replace(/[^ -~]/g, '?');
      socket.close(CloseCode.InternalServerError, reason.slice(0, MAX_REASON_CHARACTERS));
    };
    const closed = this.#protocol.opened(
      {
        protocol: socket.protocol,
        // Waiting for each write makes a slow reader slow the source. A failed one ends in `close`.
        send: (data) => new Promise((resolve) => socket.send(data, () => resolve())),
        close: (code, reason) => socket.close(code, reason),
        onMessage: (receive) => socket.on('message', (data) => receive(String(data)).catch(fail)),
      },
      request,
    );
    // ws has already closed the socket with the fitting code, such as 1009 for a message past the limit.
    socket.on('error', () => undefined);
    socket.once('close', (code, reason) => closed(code, String(reason)));
    dropWhenSilent(socket);
  }
}
