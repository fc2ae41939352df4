import { isRecord } from '../../core/collections.js';
import { type Exchange, errorBody, type Reply } from './exchange.js';

const MAX_OPERATIONS = 100;
const MAX_RESULT_MEGABYTES = 64;

/** Answers a list of requests with a list of results. They run in order, so a query sees the mutation before it. */
export async function answerBatch(
  exchange: Exchange,
  requests: readonly unknown[],
  answer: (one: Exchange) => Promise<Reply>,
): Promise<Reply> {
  if (requests.length === 0 || requests.length > MAX_OPERATIONS) {
    const message = `A batch must have from 1 operation to the limit of ${MAX_OPERATIONS}, and this has ${requests.length}.`;
    return { status: 400, body: errorBody(message, 'BAD_REQUEST') };
  }
  const tooLarge = `This operation was not run: the results before it are past the limit of ${MAX_RESULT_MEGABYTES} MB for a batch.`;
  const bodies: string[] = [];
  let size = 0;
  for (const request of requests) {
    if (size > MAX_RESULT_MEGABYTES * 1024 * 1024) bodies.push(errorBody(tooLarge, 'RESULT_TOO_LARGE'));
    else if (!isRecord(request)) bodies.push(errorBody('A request must be a JSON object.', 'BAD_REQUEST'));
    else bodies.push((await answer({ ...exchange, body: request })).body);
    size += bodies.at(-1)?.length ?? 0;
  }
  return { status: 200, body: `[${bodies.join(',')}]` };
}
