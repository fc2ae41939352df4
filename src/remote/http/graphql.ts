import type { HttpMethod } from '../options.js';
import type { HttpClient, Request } from './client.js';
import type { Reply } from './reply.js';

/** A GraphQL request as it travels. https://graphql.github.io/graphql-over-http/draft/ */
export interface Operation {
  query: string;
  operationName?: string;
  /** As JSON text, so that long numbers keep their digits. */
  variables?: string;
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

/** Sends one query, and answers with the reply. */
export type Ask = (operation: Operation) => Promise<Reply>;

/** Asks by POST until the server refuses that method, and by GET from then on, unless the user chose one. */
export function askerFor(client: HttpClient): Ask {
  let { method } = client.endpoint;
  return async (operation) => {
    const reply = await client.fetch(requestFor(operation, method ?? 'POST'));
    if (reply.status !== 405 || method !== undefined) return reply;
    method = 'GET';
    return client.fetch(requestFor(operation, method));
  };
}
