import { CloseCode, createClient } from 'graphql-ws/client';
import type WebSocket from 'ws';
import { GqltError } from '../../core/errors.js';
import { markNumbers, stringifyExactly, unmarkNumbers } from '../../core/json/exact-numbers.js';
import { checkParsedSize } from '../../core/limits.js';
import type { Endpoint } from '../endpoint.js';
import type { HttpClient } from '../http/client.js';
import { endedEarly, unreadableEvent } from '../http/errors.js';
import type { Operation } from '../http/graphql.js';
import { IS_BUN, socketClassFor, socketOptionsOf, wrongProtocol } from './socket.js';

interface Closing {
  code: number;
  reason: string;
}

/** Close codes that mean the server went away or is busy, so that reconnecting may help. */
const TRANSIENT_CODES = [1000, 1001, 1005, 1006, 1012, 1013, 1014, CloseCode.ConnectionInitialisationTimeout];

/** The results of one operation over graphql-transport-ws, on a connection of its own. */
export async function* streamOverWebSocket(
  client: HttpClient,
  operation: Operation,
  onStart: () => void,
): AsyncGenerator<unknown> {
  const { endpoint } = client;
  const { query, operationName, variables, connectionParams } = operation;
  let failure: unknown;
  let isComplete = false;
  let socket: WebSocket | undefined;
  const fail = (error: unknown): void => {
    failure ??= error;
  };
  const disconnect = (): Promise<void> => Promise.resolve(protocol.dispose()).catch(() => undefined);

  endpoint.surroundings.debug(`WebSocket ${endpoint.label}`);
  const protocol = createClient({
    url: endpoint.url.href,
    webSocketImpl: socketClassFor(client, await socketOptionsOf(client), fail),
    connectionParams: connectionParams && JSON.parse(markNumbers(stringifyExactly(connectionParams))),
    retryAttempts: 0,
    on: {
      opened(opened) {
        socket = opened as WebSocket;
        interceptMessages(endpoint, socket, fail);
      },
      connected: onStart,
      error: (error) => fail(unreadableEvent(endpoint, 'graphql-ws', error)),
      closed(event) {
        fail(explainClosing(endpoint, event as Closing));
        // After a normal closure graphql-ws would send the operation again, even with no retries.
        void disconnect();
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
      if (!IS_BUN) socket?.pause();
      yield result;
      if (!IS_BUN) socket?.resume();
    }
    if (!isComplete) throw failure;
  } catch (error) {
    if (!Array.isArray(error)) throw failure ?? error;
    yield { errors: error };
  } finally {
    void disconnect();
  }
}

/** graphql-ws parses and writes the JSON itself, so sizes are checked and numbers kept exact at the socket. */
function interceptMessages(
  { label, surroundings }: Endpoint,
  socket: WebSocket,
  fail: (error: unknown) => void,
): void {
  const { onmessage } = socket;
  const send = socket.send.bind(socket);
  socket.send = (data: unknown) => send(unmarkNumbers(String(data)));
  socket.onmessage = ({ data, type, target }) => {
    try {
      const text = String(data);
      checkParsedSize(text, surroundings.limits.reply, `A message from ${label}`);
      onmessage?.({ data: markNumbers(text), type, target });
    } catch (error) {
      fail(error);
      socket.terminate();
    }
  };
}

function explainClosing(endpoint: Endpoint, { code, reason }: Closing): GqltError {
  const words = endpoint.secrets.quote(reason);
  const detail = ` (code ${code}${words && `: "${words}"`})`;
  if (TRANSIENT_CODES.includes(code)) return endedEarly(endpoint, detail);
  if (code === CloseCode.SubprotocolNotAcceptable) return wrongProtocol(endpoint.label);
  const isDenial = code === CloseCode.Unauthorized || code === CloseCode.Forbidden;
  return new GqltError(`${endpoint.label} closed the connection${detail}.`, {
    help: isDenial
      ? 'Check the credentials. Most servers read them from --connection-params, and some from -H.'
      : "Check the server's log.",
  });
}
