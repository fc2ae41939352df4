import { GraphQLError } from 'graphql';
import { createHandler, type Handler, parseRequestParams } from 'graphql-http';
import { type Exchange, errorBody, MUTATION_BY_GET, type Reply } from './exchange.js';
import { GRAPHQL_RESPONSE } from './media-types.js';
import type { Operations, Refusal } from './operations.js';
import type { StatusCodes } from './options.js';

/** graphql-http sends these statuses with no body. */
const EXPLANATIONS: Readonly<Record<number, string>> = {
  406: 'Accept application/graphql-response+json or application/json.',
  415: 'Send the request with Content-Type: application/json, in UTF-8.',
};

/** How far a request got, which decides its status. */
interface Progress {
  operations: Operations;
  stage: Refusal['stage'] | 'parameters' | 'partial data' | 'data';
  status?: number;
}

/** An error may bring its own status, as an upstream server's refusal of the caller does. */
function httpStatusOf(error: GraphQLError | undefined): number | undefined {
  return error && 'httpStatus' in error ? Number(error.httpStatus) : undefined;
}

const handler: Handler<Exchange['raw'], Progress> = createHandler({
  async parseRequestParams(request) {
    try {
      return await parseRequestParams(request);
    } catch (error) {
      if (error instanceof Error && /^Unparsable|^Missing body/.test(error.message))
        request.context.stage = 'syntax';
      throw error;
    }
  },
  async onSubscribe({ raw, context: progress, method }, params) {
    const prepared = await progress.operations.prepare(params, { request: raw });
    if ('errors' in prepared) {
      Object.assign(progress, { stage: prepared.stage, status: prepared.status });
      return prepared.errors;
    }
    progress.stage = 'validation';
    if (prepared.kind === 'subscription') {
      return [new GraphQLError('A subscription needs a WebSocket, or the header Accept: text/event-stream.')];
    }
    if (prepared.kind === 'mutation' && method === 'GET') return MUTATION_BY_GET;
    const result = await prepared.execute();
    progress.status = httpStatusOf(result.errors?.[0]);
    // Bad variables and a result past the limit give no data, and are errors of the request.
    if (result.data === undefined && result.errors) return result.errors;
    progress.stage = result.errors ? 'partial data' : 'data';
    return result;
  },
});

/** The draft has separate statuses for cases that the classic codes report as 200 or 400. */
function statusOf2026(classic: number, stage: Progress['stage']): number {
  if (classic !== 200 && classic !== 400) return classic;
  if (stage === 'data') return 200;
  if (stage === 'partial data') return 294;
  return stage === 'syntax' ? 400 : 422;
}

/** Answers a query or a mutation by GraphQL over HTTP. */
export async function answerOnce(exchange: Exchange, statusCodes: StatusCodes): Promise<Reply> {
  const { operations } = exchange.context;
  const progress: Progress = { operations, stage: 'parameters' };
  const [body, init] = await handler({ ...exchange, context: progress });

  const isDraft = statusCodes === '2026';
  const status = progress.status ?? (isDraft ? statusOf2026(init.status, progress.stage) : init.status);
  const headers = {
    ...init.headers,
    ...(isDraft && status >= 300 && { 'content-type': `${GRAPHQL_RESPONSE}; charset=utf-8` }),
  };
  return { status, body: body ?? errorBody(EXPLANATIONS[status] ?? init.statusText), headers };
}
