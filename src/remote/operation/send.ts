import { setTimeout as sleep } from 'node:timers/promises';
import { GqltError } from '../../core/errors.js';
import type { OperationKind } from '../../schema/model.js';
import { type Endpoint, isWebSocket } from '../endpoint.js';
import { HttpClient } from '../http/client.js';
import { ConnectionError, UnreachableError } from '../http/errors.js';
import { type Operation, requestFor } from '../http/graphql.js';
import type { Reply } from '../http/reply.js';
import { Reconnection } from './reconnection.js';
import { type GraphQLResponse, holdsResponse, responseIn, toResponse } from './response.js';

export interface Sendable extends Operation {
  kind: OperationKind;
}

/** The numbers in a response are marked; see `markNumbers`. `deniedWith` is the status 401 or 403, if it came with one. */
export type OperationEvent = { response: GraphQLResponse; deniedWith?: number } | { notice: string };

/** Sends an operation and yields what comes of it: one response, or a subscription's many. */
export async function* sendOperation(
  endpoint: Endpoint,
  operation: Sendable,
): AsyncGenerator<OperationEvent> {
  if (operation.kind === 'subscription' || isWebSocket(endpoint.url)) {
    return yield* keepConnected(endpoint, operation);
  }
  const client = new HttpClient(endpoint);
  const sent = operation.kind === 'mutation' ? mutate(client, operation) : client.query(operation);
  const reply = await sent.finally(() => client.close());
  yield { response: responseIn(reply), ...(reply.refusesCredentials && { deniedWith: reply.status }) };
}

async function mutate(client: HttpClient, operation: Operation): Promise<Reply> {
  if (client.endpoint.method === 'GET') {
    throw new GqltError('A mutation cannot be sent by GET.', { help: 'Leave out --method.' });
  }
  const reply = await client.fetch({ ...requestFor(operation, 'POST'), sendOnce: true }).catch((error) => {
    throw error instanceof ConnectionError && !(error instanceof UnreachableError)
      ? withMayHaveRunHelp(error)
      : error;
  });
  const mayHaveRun = reply.status >= 500 || (reply.isSuccess && !reply.isHtml);
  if (mayHaveRun && !holdsResponse(reply)) throw withMayHaveRunHelp(reply.explain());
  return reply;
}

/** Adds the advice that the mutation may have run, so that the user does not just repeat it. */
function withMayHaveRunHelp(error: unknown): unknown {
  if (!(error instanceof GqltError)) return error;
  const help =
    'The mutation was not sent again. It may have been carried out, so check before you repeat it.';
  return new GqltError(error.message, { help, cause: error });
}

async function* keepConnected(endpoint: Endpoint, operation: Sendable): AsyncGenerator<OperationEvent> {
  const reconnection = new Reconnection(endpoint, operation.kind);
  while (true) {
    try {
      return yield* connectOnce(endpoint, operation, () => reconnection.noteConnected());
    } catch (error) {
      if (operation.kind === 'mutation') throw reconnection.hasConnected ? withMayHaveRunHelp(error) : error;
      const { notice, waitMs } = reconnection.planAfter(error);
      yield { notice };
      // When the signal has aborted, the next connection ends at once, and with the right error.
      await sleep(waitMs, undefined, { signal: endpoint.signal }).catch(() => undefined);
    }
  }
}

async function* connectOnce(
  endpoint: Endpoint,
  operation: Sendable,
  onConnected: () => void,
): AsyncGenerator<OperationEvent> {
  // Loaded before the deadline starts, so that loading does not count against the server.
  const stream = isWebSocket(endpoint.url)
    ? (await import('./websocket.js')).streamOverWebSocket
    : (await import('./http-stream.js')).streamOverHttp;
  const client = new HttpClient(endpoint);
  const isSubscription = operation.kind === 'subscription';
  const onStart = (): void => {
    if (isSubscription) client.deadline.stopTimer();
    onConnected();
  };
  try {
    for await (const result of stream(client, operation, onStart)) {
      yield { response: toResponse(endpoint, result) };
      // A query or mutation has one result, so a later failure of the connection does not matter.
      if (!isSubscription) return;
    }
    if (isSubscription) return;
    throw new GqltError(`${endpoint.label} completed the ${operation.kind} without a response.`, {
      help: "Check the server's log.",
    });
  } finally {
    client.close();
  }
}
