import { CloseCode, createClient } from 'graphql-ws/client';
import type WebSocket from 'ws';
import { GqltError } from '../../core/errors.js';
import { markNumbers, stringifyExactly, unmarkNumbers } from '../../core/json/exact-numbers.js';
import { checkParsedSize } from '../../core/limits.js';
import type { Endpoint } from '../endpoint.js';
import type { HttpClient } from '../http/client.js';
import type { Operation } from '../http/graphql.js';
import { endedEarly, unreadableEvent } from './faults.js';
import { socketClassFor, socketOptionsOf, wrongProtocol } from './socket.js';

interface Closing {
  code: number;
  reason: string;
}

/** The server went away or is busy; it found no fault with the client. */
const PASSING_CODES = [1000, 1001, 1005, 1006, 1012, 1013, 1014, CloseCode.ConnectionInitialisationTimeout];

/** The results of one operation over graphql-transport-ws, on a connection of its own. */
export async function* streamOverWebSocket(
  client: HttpClient,
  {
    query,
    operationName,
    variables,
    connectionParams,
  }: Operation & { connectionParams?: Record<string, unknown> },
  onStart: () => void,
): AsyncGenerator<unknown> {
  const { endpoint } = client;
  let failure: unknown;
  let isComplete = false;
  let socket: WebSocket | undefined;
  const fail = (error: unknown): void => {
    failure ??= error;
  };
  const hangUp = (): Promise<void> => Promise.resolve(protocol.dispose()).catch(() => undefined);

  endpoint.surroundings.debug(`WebSocket ${endpoint.label}`);
  const protocol = createClient({
    url: endpoint.url.href,
    webSocketImpl: socketClassFor(client, await socketOptionsOf(client), fail),
    connectionParams: connectionParams && JSON.parse(markNumbers(stringifyExactly(connectionParams))),
    retryAttempts: 0,
    on: {
      opened(opened) {
        socket = opened as WebSocket;
        keepNumbersExact(socket);
        refuseHugeMessages(endpoint, socket, fail);
      },
      connected: onStart,
      error: (error) => fail(unreadableEvent(endpoint, 'graphql-ws', error)),
      closed(event) {
        fail(explainClosing(endpoint, event as Closing));
        // After a normal closure graphql-ws would send the operation again, even with no retries.
        void hangUp();
      },
      message({ type }) {
        isComplete ||= type === 'complete';
      },
    },
  });

  const payload = { query, operationName, variables: variables && JSON.parse(markNumbers(variables)) };
  try {
    for await (const result of protocol.iterate(payload)) {
      // A slow reader holds the server back, rather than filling memory.
      socket?.pause();
      yield result;
      socket?.resume();
    }
    if (!isComplete) throw failure;
  } catch (error) {
    if (!Array.isArray(error)) throw failure ?? error;
    yield { errors: error };
  } finally {
    void hangUp();
  }
}

/** graphql-ws parses and writes the JSON itself, so numbers are marked on their way through the socket. */
function keepNumbersExact(socket: WebSocket): void {
  const { onmessage } = socket;
  const send = socket.send.bind(socket);
  socket.onmessage = ({ data, type, target }) =>
    onmessage?.({ data: markNumbers(String(data)), type, target });
  socket.send = (data: unknown) => send(unmarkNumbers(String(data)));
}

function refuseHugeMessages(
  { label, surroundings }: Endpoint,
  socket: WebSocket,
  fail: (error: unknown) => void,
): void {
  const { onmessage } = socket;
  socket.onmessage = (event) => {
    try {
      checkParsedSize(String(event.data), surroundings.limits.reply, `A message from ${label}`);
      onmessage?.(event);
    } catch (error) {
      fail(error);
      socket.terminate();
    }
  };
}

function explainClosing(endpoint: Endpoint, { code, reason }: Closing): GqltError {
  const words = endpoint.secrets.quote(reason);
  const detail = ` (code ${code}${words && `: "${words}"`})`;
  if (PASSING_CODES.includes(code)) return endedEarly(endpoint, detail);
  if (code === CloseCode.SubprotocolNotAcceptable) return wrongProtocol(endpoint.label);
  const isDenial = code === CloseCode.Unauthorized || code === CloseCode.Forbidden;
  return new GqltError(`${endpoint.label} closed the connection${detail}.`, {
    help: isDenial
      ? 'Check the credentials. Most servers read them from --connection-params, and some from -H.'
      : "Check the server's log.",
  });
}
