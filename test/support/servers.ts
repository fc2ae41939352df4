import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { buildSchema, graphqlSync } from 'graphql';
import { onTestFinished } from 'vitest';
import { introspect } from '../../src/api/introspect.js';

/** A schema with everything that the plainest introspection query cannot show. */
export const MODERN_SDL = `"""A garden."""
schema {
  query: Query
}

directive @tag(name: String, label: String @deprecated) repeatable on FIELD

scalar Day @specifiedBy(url: "https://example.com/day")

input Pick @oneOf {
  id: ID
  name: String @deprecated(reason: "Use id.")
}

type Query {
  plants(pick: Pick, sown: Day @deprecated(reason: "Gone.")): [String!]!
}
`;

/** Puts a server on a loopback port until the test ends. `stop` cuts its connections, as a crash would. */
export async function listen(server, { port = 0, scheme = 'http' } = {}) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const stop = () =>
    new Promise((resolve) => {
      server.close(resolve);
      for (const socket of sockets) socket.destroy();
    });
  onTestFinished(stop);
  const origin = `${scheme}://127.0.0.1:${server.address().port}`;
  return { origin, url: `${origin}/graphql`, port: server.address().port, stop };
}

/** A URL on which nothing listens any more. */
export async function deadUrl() {
  const { url, stop } = await listen(createServer());
  await stop();
  return url;
}

/** A server that hands each request, read and recorded, to `handle(request, response, count)`. */
export async function serverWith(handle, { tls = undefined, port = 0 } = {}) {
  const requests = [];
  const listener = async (incoming, response) => {
    const { method, url, headers } = incoming;
    const body = await text(incoming);
    const given = body ? JSON.parse(body) : Object.fromEntries(new URLSearchParams(url.split('?')[1]));
    const request = { method, url, headers, body, query: given.query, at: performance.now() };
    requests.push(request);
    handle(request, response, requests.length);
  };
  const server = tls ? createSecureServer(tls, listener) : createServer(listener);
  return { ...(await listen(server, { port, scheme: tls ? 'https' : 'http' })), requests };
}

export function send(response, status, body = '', headers = {}) {
  const isText = typeof body === 'string' || Buffer.isBuffer(body);
  response.writeHead(status, { 'content-type': isText ? 'text/plain' : 'application/json', ...headers });
  response.end(isText ? body : JSON.stringify(body));
}

export const errorsOf = (...messages) => ({ errors: messages.map((message) => ({ message })) });

export const execute = (source, sdl = MODERN_SDL) => graphqlSync({ schema: buildSchema(sdl), source });

/** A handler that answers as graphql-js does. */
export const answering =
  (sdl = MODERN_SDL) =>
  ({ query }, response) =>
    send(response, 200, execute(query, sdl));

/** Introspects in this process, with none of its environment: `{ sdl, error, warnings }`. */
export async function fetchSdl(source, options = {}) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  return introspect(source, { env: {}, onWarning, ...options }).then(
    (sdl) => ({ sdl, error: undefined, warnings }),
    (error) => ({ sdl: undefined, error, warnings }),
  );
}
