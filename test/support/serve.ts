import { parse, validate } from 'graphql';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { serve } from '../../src/api/serve.js';
import { Executor } from '../../src/mock/executor.js';
import { readModule } from '../../src/mock/module.js';
import { folderWith } from './folder.js';
import { schemaOf } from './schema.js';

export const plain = (value) => JSON.parse(JSON.stringify(value));

/** Runs operations with no server: `ask(query, variables)` gives the result, and `data` insists on no errors. */
export function executorOf(sdl, { module = undefined, ...options } = {}) {
  const behaviour = module && readModule(module, () => ({ file: 'resolvers.js' }));
  const executor = new Executor(schemaOf(sdl), { ...options, behaviour });
  const ask = async (query, variableValues = {}, contextValue = {}) => {
    const document = parse(query);
    const [invalid] = validate(executor.schema, document);
    if (invalid) throw invalid;
    return plain(await executor.execute({ document, variableValues, contextValue }));
  };
  const data = async (query, variables = {}) => {
    const result = await ask(query, variables);
    if (result.errors) throw new Error(result.errors[0].message);
    return result.data;
  };
  return { executor, ask, data };
}

/** Serves some SDL on a free port until the test ends. */
export async function served(sdl, options = {}) {
  const cwd = folderWith({ 'schema.graphql': sdl });
  const server = await serve('schema.graphql', { cwd, port: 0, ...options });
  onTestFinished(() => server.close());
  return server;
}

/** `{ status, headers, body }`. A request that is not text is sent as JSON. */
export async function post(url, request, headers = {}) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', accept: 'application/graphql-response+json', ...headers },
    body: typeof request === 'string' ? request : JSON.stringify(request),
  });
  return { status: response.status, headers: response.headers, body: await response.json() };
}

export const answerTo = async (url, query, headers = {}) => (await post(url, { query }, headers)).body;

export const wsUrl = (url) => url.replace(/^http/, 'ws');

export function wsClient(url, options = {}) {
  const client = createWsClient({ url: wsUrl(url), webSocketImpl: WebSocket, retryAttempts: 0, ...options });
  onTestFinished(() => client.terminate());
  return client;
}

export function sseClient(url, options = {}) {
  const client = createSseClient({ url, retryAttempts: 0, ...options });
  onTestFinished(() => client.dispose());
  return client;
}

/** The first results of a stream, which is then closed. */
export async function take(stream, count = Number.POSITIVE_INFINITY) {
  const results = [];
  for await (const result of stream) {
    if (results.push(plain(result)) === count) break;
  }
  return results;
}
