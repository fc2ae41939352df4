import { GqltError } from '../../core/errors.js';
import type { HttpClient } from '../http/client.js';
import { ACCEPT_JSON, type Operation, withGetFallback } from '../http/graphql.js';
import type { Reply } from '../http/reply.js';
import { readMultipart } from './multipart.js';
import { holdsResponse, responseIn } from './response.js';
import { readEventStream } from './sse.js';

/** Tried in turn, since graphql-sse's server recognizes its media type only when no other is listed. */
const ACCEPT_HEADERS = ['text/event-stream', `multipart/mixed;subscriptionSpec=1.0, ${ACCEPT_JSON}`];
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
  for (const accept of ACCEPT_HEADERS) {
    const open = withGetFallback(endpoint, (request) => client.open(request));
    const head = await open(operation, accept);
    const read = READERS.get(head.mediaType);
    if (read) {
      onStart();
      return yield* read(endpoint, head);
    }
    const reply = await client.read(head);
    if (!answer || isMoreUseful(reply, answer)) answer = reply;
    if (reply.isDenial || (holdsResponse(reply) && reply.errors.length === 0)) break;
  }
  if (!answer) return;
  const response = responseIn(answer);
  if (operation.needsStream && 'data' in response) {
    throw new GqltError(`${endpoint.label} does not stream subscriptions over HTTP.`);
  }
  yield response;
}

/** Whether to report `reply` instead of `earlier`: an error about the operation beats one about `Accept`. */
function isMoreUseful(reply: Reply, earlier: Reply): boolean {
  const isAboutOperation = (each: Reply): boolean => holdsResponse(each) && each.status !== NOT_ACCEPTABLE;
  return isAboutOperation(reply) || !isAboutOperation(earlier);
}
