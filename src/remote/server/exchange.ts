import type { IncomingMessage, ServerResponse } from 'node:http';
import { MAX_BODY_BYTES } from './limits.js';
import type { Operations } from './operations.js';

/** One HTTP request with its body read, in the shape that graphql-http and graphql-sse both take. */
export interface Exchange {
  method: string;
  url: string;
  headers: { get(name: string): string | null };
  body: string;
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

export function exchangeOf(request: IncomingMessage, body: string, context: Exchange['context']): Exchange {
  const [path, ...search] = (request.url ?? '').split('?');
  return {
    method: request.method ?? '',
    // Both libraries would cut the parameters short at a second question mark.
    url: `${path}?${search.join('%3F')}`,
    headers: { get: (name) => request.headers[name]?.toString() ?? null },
    body,
    raw: request,
    context,
  };
}

export function errorBody(message: string): string {
  return JSON.stringify({ errors: [{ message }] });
}

export const JSON_TYPE = 'application/json; charset=utf-8';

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
