import { createServer } from 'node:http';
import { ApolloServer } from '@apollo/server';
import * as disabled from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';
import { createYoga } from 'graphql-yoga';
import { onTestFinished } from 'vitest';
import { listen } from './servers.js';

/** A real Apollo Server on loopback. `requests` holds the headers of each one that it got. */
export async function startApollo(config, admit = (_headers) => undefined) {
  const requests = [];
  const server = new ApolloServer({
    introspection: true,
    stopOnTerminationSignals: false,
    // It must report to nobody, whatever keys the environment holds.
    plugins: [
      disabled.ApolloServerPluginUsageReportingDisabled(),
      disabled.ApolloServerPluginSchemaReportingDisabled(),
      disabled.ApolloServerPluginInlineTraceDisabled(),
    ],
    ...config,
  });
  const { url } = await startStandaloneServer(server, {
    listen: { host: '127.0.0.1', port: 0 },
    async context({ req }) {
      requests.push(req.headers);
      admit(req.headers);
      return {};
    },
  });
  onTestFinished(() => server.stop());
  return { url, requests };
}

/** A real GraphQL Yoga on loopback. */
export function startYoga(config, port = 0) {
  return listen(createServer(createYoga({ logging: false, ...config })), { port });
}
