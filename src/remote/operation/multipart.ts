import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { markNumbers } from '../../core/json/exact-numbers.js';
import { escapeRegExp } from '../../core/regexp.js';
import type { Endpoint } from '../endpoint.js';
import { endedEarly, unreadableEvent } from '../http/errors.js';
import { errorsIn } from '../http/reply.js';
import type { OpenReply } from '../http/transport.js';
import { splitStream } from './split.js';

/** The first boundary needs no line break before it, and the last has two hyphens after it. */
const FRAMING = { start: '\r\n', end: '--' };

/** The results in a `multipart/mixed` reply. Apollo's protocol wraps each in `payload`; a bare one is taken too. */
export async function* readMultipart(endpoint: Endpoint, reply: OpenReply): AsyncGenerator<unknown> {
  const [, quoted, bare] = /;\s*boundary=(?:"([^"]+)"|([^\s;]+))/i.exec(reply.header('content-type')) ?? [];
  const delimiter = new RegExp(`\\r?\\n--${escapeRegExp(quoted ?? bare ?? '-')}`);
  let isPreamble = true;
  for await (const { text, isWhole } of splitStream(endpoint, reply.chunks, delimiter, FRAMING)) {
    if (!isPreamble && text.startsWith(FRAMING.end)) return;
    if (!isPreamble && isWhole) yield* resultsIn(endpoint, parsePart(endpoint, text));
    isPreamble = false;
  }
  throw endedEarly(endpoint);
}

function parsePart(endpoint: Endpoint, part: string): unknown {
  const bodyStart = part.search(/\r?\n\r?\n/);
  const body = bodyStart < 0 ? '' : part.slice(bodyStart).trim();
  try {
    return body === '' ? {} : JSON.parse(markNumbers(body));
  } catch (error) {
    throw unreadableEvent(endpoint, 'multipart', error);
  }
}

/** Errors beside the payload are the router's own. They join the result's, and with no payload they end the subscription. */
function* resultsIn({ label, secrets }: Endpoint, part: unknown): Generator<unknown> {
  if (!isRecord(part) || !('payload' in part)) {
    const isHeartbeat = isRecord(part) && Object.keys(part).length === 0;
    if (!isHeartbeat) yield part;
    return;
  }
  const { payload } = part;
  const [fatal] = errorsIn(part);
  if (fatal === undefined) {
    if (payload !== null) yield payload;
    return;
  }
  const result = isRecord(payload) ? payload : {};
  yield { ...result, errors: [result.errors ?? [], part.errors].flat() };
  if (payload !== null) return;
  throw new GqltError(`${label} ended the subscription with an error: "${secrets.quote(fatal, 500)}"`, {
    help: 'Check the log of the router and of the subgraph behind it.',
  });
}
