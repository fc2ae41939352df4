import type { IncomingMessage, ServerResponse } from 'node:http';
import { isRecord } from '../../core/collections.js';
import { parseOrNothing } from '../../core/json/parse.js';
import { MAX_BODY_BYTES } from './limits.js';
import { Accepted, PLAIN_JSON, plainContentType } from './media-types.js';
import type { Operations } from './operations.js';

/** One HTTP request with its body read, in the shape that graphql-http and graphql-sse both take. */
export interface Exchange {
  method: string;
  url: string;
  headers: { get(name: string): string | null };
  accepted: Accepted;
  /** Parsed, if it is a JSON object. The libraries report what is wrong with text. */
  body: string | Record<string, unknown>;
  raw: IncomingMessage;
  context: { response: ServerResponse; operations: Operations };
}

/** The body as text, or `undefined` as soon as it is past the limit. The rest is then read and dropped. */
export function readBody(request: IncomingMessage): Promise<string | undefined> {
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    let chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      chunks.push(chunk);
      if (size <= MAX_BODY_BYTES) return;
      chunks = [];
      resolve(undefined);
    });
    // TextDecoder drops a byte order mark, which `curl -d @file` sends along.
    request.on('end', () => resolve(new TextDecoder().decode(Buffer.concat(chunks))));
    request.on('error', reject);
  });
}

/** A whole answer, in JSON unless its headers say otherwise. */
export interface Reply {
  status: number;
  body: string;
  headers?: Readonly<Record<string, string>>;
}

function parseBody({ method, headers }: IncomingMessage, text: string): unknown {
  const isJson = method === 'POST' && plainContentType(headers['content-type']) === PLAIN_JSON;
  return isJson ? parseOrNothing(text) : undefined;
}

/** `batch` is there if the body is a list. */
export function exchangeOf(
  request: IncomingMessage,
  text: string,
  context: Exchange['context'],
): { exchange: Exchange; batch?: unknown[] } {
  const [path, ...search] = (request.url ?? '').split('?');
  const accepted = new Accepted(request.headers.accept);
  const json = parseBody(request, text);
  // graphql-http takes the first type that it knows whatever its weight, and knows one spelling of a charset.
  const get = (name: string): string | null => {
    if (name === 'accept') return accepted.json?.name ?? 'none';
    const value = request.headers[name]?.toString();
    return (name === 'content-type' ? plainContentType(value) : value) ?? null;
  };
  const exchange = {
    method: request.method ?? '',
    // Both libraries would cut the parameters short at a second question mark.
    url: `${path}?${search.join('%3F')}`,
    headers: { get },
    accepted,
    body: isRecord(json) ? json : text,
    raw: request,
    context,
  };
  return { exchange, batch: Array.isArray(json) ? json : undefined };
}

export function errorBody(message: string, code?: string): string {
  return JSON.stringify({ errors: [{ message, extensions: code && { code } }] });
}

export const JSON_TYPE = 'application/json; charset=utf-8';

export const ALLOW = { allow: 'GET, POST' };

export const MUTATION_BY_GET = [
  errorBody('A mutation must be sent with POST.'),
  { status: 405, statusText: 'Method Not Allowed', headers: { allow: 'POST' } },
] as const;

export function send(
  response: ServerResponse,
  status: number,
  body: string,
  headers: Readonly<Record<string, string>> = {},
): void {
  response.writeHead(status, {
    'content-type': JSON_TYPE,
    ...headers,
    'content-length': Buffer.byteLength(body),
  });
  response.end(body);
}
