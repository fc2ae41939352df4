import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { checkJsonDepth } from '../../core/json/depth.js';
import { isMarkedNumber, markNumbers } from '../../core/json/exact-numbers.js';
import type { Endpoint } from '../endpoint.js';
import type { Reply } from '../http/reply.js';
import type { Secrets } from '../secrets.js';

/** What a server answers to an operation, or to one event of a subscription. */
export interface GraphQLResponse {
  data?: Record<string, unknown> | null;
  errors?: { message: string; [key: string]: unknown }[];
  extensions?: Record<string, unknown>;
}

export function hasErrors({ errors }: GraphQLResponse): boolean {
  return Array.isArray(errors) ? errors.length > 0 : Boolean(errors);
}

export function isResponse(json: unknown): json is GraphQLResponse {
  return isRecord(json) && (isRecord(json.data) || json.data === null || hasErrors(json));
}

/**
 * Whether a reply is the GraphQL server's own answer. Under `application/json`, a refusal of the caller
 * may come from a gateway. https://graphql.github.io/graphql-over-http/draft/#sec-Body
 */
export function holdsResponse(reply: Reply): boolean {
  if (!isResponse(reply.json)) return false;
  const mayBeGateway = reply.isDenial && reply.head.mediaType !== 'application/graphql-response+json';
  return reply.isSuccess || (hasErrors(reply.json) && !mayBeGateway);
}

/** The response in a whole reply, with its numbers marked. */
export function responseIn(reply: Reply): GraphQLResponse {
  if (!holdsResponse(reply)) throw reply.explain();
  const marked = markNumbers(reply.text);
  return toResponse(reply.endpoint, marked === reply.text ? reply.json : JSON.parse(marked));
}

/** Checks what a server sent, and hides the secrets that its errors and extensions repeat. Its data is left as it is. */
export function toResponse({ label, secrets }: Endpoint, json: unknown): GraphQLResponse {
  checkJsonDepth(json, `The response of ${label}`);
  if (!isResponse(json)) {
    const words = secrets.quote(JSON.stringify(json) ?? '');
    throw new GqltError(`${label} sent something that is no GraphQL response: "${words}"`, {
      help: 'Check that this is a GraphQL endpoint.',
    });
  }
  const parts = Object.entries(json).map(([key, part]) => [
    key,
    key === 'data' ? part : withoutSecrets(part, secrets),
  ]);
  return Object.fromEntries(parts);
}

function withoutSecrets(value: unknown, secrets: Secrets): unknown {
  if (typeof value === 'string') return isMarkedNumber(value) ? value : secrets.hide(value);
  if (Array.isArray(value)) return value.map((item) => withoutSecrets(item, secrets));
  if (!isRecord(value)) return value;
  // An error's path holds the operation's own field names, which a header such as `Role: user` must not mask.
  const isPath = (key: string): boolean => key === 'path' && 'message' in value && Array.isArray(value.path);
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, isPath(key) ? inner : withoutSecrets(inner, secrets)]),
  );
}
