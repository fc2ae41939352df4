import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { createHandler } from 'graphql-sse/lib/use/http';
import { useServer } from 'graphql-ws/use/ws';
import { createSchema } from 'graphql-yoga';
import { WebSocketServer } from 'ws';
import { run } from '../../src/api/run.js';
import { listen } from './servers.js';

export const GARDEN_SDL = `
  enum Soil { CLAY SAND }
  input Bed { soil: Soil!, width: Int }
  type Plant { id: ID!, name: String, broken: String }
  type Query { plant(id: ID!): Plant, echo(text: String, count: Int, tags: [String!], bed: Bed, soil: Soil): String }
  type Mutation { water: Int }
  type Subscription { count(to: Int, failAt: Int): Int }`;

/** An executable schema, and what has happened to it. `count` goes on for ever when it has no `to`. */
export function garden() {
  const state = { watered: 0, open: 0 };
  const count = {
    async *subscribe(_root, { to = Number.POSITIVE_INFINITY }) {
      state.open += 1;
      try {
        for (let number = 1; number <= to; number += 1) yield await sleep(10, number);
      } finally {
        state.open -= 1;
      }
    },
    resolve: (number, { failAt }) => (failAt && number === failAt ? new Error('Skipped') : number),
  };
  const resolvers = {
    Query: { plant: (_root, { id }) => ({ id, name: 'Fern' }), echo: (_root, args) => JSON.stringify(args) },
    Plant: { broken: () => new Error('Wilted') },
    Mutation: { water: () => ++state.watered },
    Subscription: { count },
  };
  return { schema: createSchema({ typeDefs: GARDEN_SDL, resolvers }), state };
}

/** A bare WebSocket server on loopback. */
export async function startSockets(options = {}, { port = 0, tls = undefined } = {}) {
  const server = tls ? createSecureServer(tls) : createServer();
  const sockets = new WebSocketServer({ server, ...options });
  const listening = await listen(server, { port, scheme: tls ? 'wss' : 'ws' });
  const stop = () => {
    for (const socket of sockets.clients) socket.terminate();
    return listening.stop();
  };
  return { ...listening, sockets, stop };
}

/** A real graphql-ws server. */
export async function startGraphqlWs(config, port = 0, tls = undefined) {
  const server = await startSockets({}, { port, tls });
  useServer(config, server.sockets);
  return server;
}

/** A real graphql-sse server. */
export function startGraphqlSse(config, port = 0) {
  return listen(createServer(createHandler(config)), { port });
}

/** Runs an operation in this process, with none of its environment: `{ responses, error, warnings }`. */
export async function runToEnd(document, endpoint, options = {}) {
  const seen = { responses: [], error: undefined, warnings: [] };
  const onWarning = (warning) => seen.warnings.push(warning);
  try {
    for await (const response of run(document, { env: {}, endpoint, onWarning, ...options })) {
      seen.responses.push(response);
    }
  } catch (error) {
    seen.error = error;
  }
  return seen;
}
