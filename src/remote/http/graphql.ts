import type { Endpoint } from '../endpoint.js';
import type { HttpMethod } from '../options.js';
import type { Request } from './transport.js';

/** A GraphQL request as it travels. https://graphql.github.io/graphql-over-http/draft/ */
export interface Operation {
  query: string;
  operationName?: string;
  /** As JSON text, so that long numbers keep their digits. */
  variables?: string;
  /** The payload of a WebSocket's first message. */
  connectionParams?: Record<string, unknown>;
  /** Fail if a subscription gets one plain result, as from Apollo Server, which runs it like a query. */
  needsStream?: boolean;
}

export const ACCEPT_JSON = 'application/graphql-response+json, application/json;q=0.9';

export function requestFor(operation: Operation, method: HttpMethod, accept = ACCEPT_JSON): Request {
  const { query, operationName, variables } = operation;
  if (method === 'POST') {
    const start = JSON.stringify({ query, operationName });
    const body = variables === undefined ? start : `${start.slice(0, -1)},"variables":${variables}}`;
    return { method, body, headers: { accept, 'content-type': 'application/json' } };
  }
  const parameters = new URLSearchParams({ query });
  if (operationName !== undefined) parameters.set('operationName', operationName);
  if (variables !== undefined) parameters.set('variables', variables);
  // Apollo Server takes a GET without this header for a forged request.
  return { method, parameters, headers: { accept, 'apollo-require-preflight': 'true' } };
}

const METHOD_NOT_ALLOWED = 405;

/** Sends by POST until the server refuses that method, and by GET from then on, unless the user chose a method. */
export function withGetFallback<Result extends { status: number; discard?(): void }>(
  { method }: Endpoint,
  send: (request: Request) => Promise<Result>,
): (operation: Operation, accept?: string) => Promise<Result> {
  return async (operation, accept) => {
    const reply = await send(requestFor(operation, method ?? 'POST', accept));
    if (reply.status !== METHOD_NOT_ALLOWED || method !== undefined) return reply;
    reply.discard?.();
    method = 'GET';
    return send(requestFor(operation, method, accept));
  };
}
