import type { HttpClient } from '../http/client.js';
import { ACCEPT_JSON, type Operation, requestFor } from '../http/graphql.js';
import { mediaTypeOf, type Reply } from '../http/reply.js';
import type { OpenReply } from '../http/transport.js';
import { readMultipart } from './multipart.js';
import { holdsResponse, responseIn } from './response.js';
import { readEventStream } from './sse.js';

/** Offered one after the other: graphql-sse's server knows its type only when it stands alone. */
const OFFERS = ['text/event-stream', `multipart/mixed;subscriptionSpec=1.0, ${ACCEPT_JSON}`];
const METHOD_NOT_ALLOWED = 405;
const NOT_ACCEPTABLE = 406;

const READERS = new Map([
  ['text/event-stream', readEventStream],
  ['multipart/mixed', readMultipart],
]);

/** The results of a subscription over HTTP, in whichever form the server answers. */
export async function* streamOverHttp(
  client: HttpClient,
  operation: Operation,
  onStart: () => void,
): AsyncGenerator<unknown> {
  const { endpoint } = client;
  let answer: Reply | undefined;
  for (const accept of OFFERS) {
    const head = await open(client, operation, accept);
    const read = READERS.get(mediaTypeOf(head));
    if (read) {
      onStart();
      return yield* read(endpoint, head);
    }
    const reply = await client.read(head);
    if (!answer || saysMore(reply, answer)) answer = reply;
    if (reply.isDenial || (holdsResponse(reply) && reply.errors.length === 0)) break;
  }
  if (answer) yield responseIn(endpoint, answer);
}

async function open(client: HttpClient, operation: Operation, accept: string): Promise<OpenReply> {
  const { method } = client.endpoint;
  const head = await client.open(requestFor(operation, method ?? 'POST', accept));
  if (head.status !== METHOD_NOT_ALLOWED || method !== undefined) return head;
  head.discard();
  return client.open(requestFor(operation, 'GET', accept));
}

/** An error about the operation itself is worth more than a later refusal of the offer. */
function saysMore(reply: Reply, earlier: Reply): boolean {
  const isAboutOperation = (each: Reply): boolean => holdsResponse(each) && each.status !== NOT_ACCEPTABLE;
  return isAboutOperation(reply) || !isAboutOperation(earlier);
}
