import { once } from 'node:events';
import type { ServeOptions } from '../src/api/serve.js';
import type { ServeSession } from '../src/api/serve-session.js';
import { type Context, defineCommand } from '../src/cli/command.js';
import { sourceFlags, sourcePositional } from '../src/cli/flags/shared.js';
import type { Outcome } from '../src/cli/outcome.js';
import { watchInputs } from '../src/cli/watch.js';
import { messageOf } from '../src/core/errors.js';
import { oneLine } from '../src/core/text.js';
import { unhandledRejection } from '../src/load/resolvers.js';
import { DEFAULT_HOST, DEFAULT_PATH, DEFAULT_PORT, STATUS_CODES } from '../src/remote/server/options.js';

export default defineCommand({
  name: 'serve',
  describe: 'Serve a schema with mocks, or with your resolvers over them',
  positionals: {
    sources: { describe: `${sourcePositional.describe}. Several are stitched`, repeats: true },
  },
  flags: {
    host: { type: 'string', default: DEFAULT_HOST, describe: 'The address to listen on' },
    port: {
      type: 'number',
      default: DEFAULT_PORT,
      range: { min: 0, max: 65_535, whole: true },
      describe: 'The port to listen on; 0 picks a free one',
    },
    path: { type: 'string', default: DEFAULT_PATH, describe: "The endpoint's path" },
    graphiql: {
      type: 'boolean',
      default: true,
      describe: 'Show GraphiQL to a browser; --no-graphiql does not',
    },
    resolvers: {
      type: 'string',
      repeats: true,
      describe: 'A JavaScript or TypeScript file of resolvers and mocks',
    },
    upstream: { type: 'string', describe: 'The URL of a live server. Only what it lacks is mocked' },
    upstreamSchema: {
      type: 'string',
      describe: "The live server's schema, if it does not answer introspection",
    },
    delay: { type: 'string', describe: 'Milliseconds to wait before each answer: MS, or MIN-MAX' },
    fail: { type: 'string', repeats: true, describe: 'A field that throws: Type.field, or Type.field=RATE' },
    mocks: { type: 'boolean', default: true, describe: 'Mock what has no resolver; --no-mocks does not' },
    seed: { type: 'number', default: 0, describe: 'Another seed gives other mocks' },
    interval: {
      type: 'number',
      default: 1,
      range: { min: 0.001, max: 86_400 },
      describe: 'The seconds between the events of a mocked subscription',
    },
    introspection: {
      type: 'boolean',
      default: true,
      describe: 'Answer introspection; --no-introspection does not',
    },
    cors: {
      type: 'string',
      repeats: true,
      describe: 'Allow pages from this origin besides localhost; * for any',
    },
    statusCodes: {
      type: 'string',
      choices: STATUS_CODES,
      default: 'classic',
      describe: 'The HTTP statuses of errors: the usual ones, or those of the April 2026 draft',
    },
    mergeTypes: { type: 'boolean', describe: 'Unite types of the same name, as stitch does' },
    watch: { type: 'boolean', describe: 'Reload the schema and the resolvers when they change' },
    ...sourceFlags,
  },
  examples: [
    ['serve schema.graphql', 'Serve mocks at http://127.0.0.1:4000/graphql'],
    [
      'serve schema/ --resolvers resolvers.ts --watch',
      'Lay real behaviour over them, and reload on each save',
    ],
    ['serve schema.graphql --delay 200-800 --fail Book.author=0.5', 'See loading and error states'],
    [
      'serve schema-next.graphql --upstream https://api.example.com/graphql',
      'Mock only what the live server lacks',
    ],
    ['serve https://api.example.com/graphql --port 0 --seed 7', "Mock an endpoint's schema on a free port"],
  ],
  async run({ sources, watch, ...flags }, context) {
    const { ServeSession } = await import('../src/api/serve-session.js');
    const session = new ServeSession(sources);
    warnOfUnhandledRejections(context);
    return thenClose(session, (watch ? serveAndReload : serveUntilInterrupted)(session, flags, context));
  },
});

/**
 * Keeps Node from ending the process on an unhandled rejection. Correct resolvers cause these too: when one
 * item of a list fails at once, graphql-js stops waiting for the items that are still under way.
 */
function warnOfUnhandledRejections({ options }: Context): void {
  process.on('unhandledRejection', (reason) => {
    const message = `A promise failed with nobody waiting for it: ${oneLine(messageOf(reason))}`;
    options.onWarning?.(
      unhandledRejection({ message, help: 'The server goes on. --verbose prints the stack.' }),
    );
    if (reason instanceof Error && reason.stack) options.onDebug?.(reason.stack);
  });
}

async function* thenClose(session: ServeSession, outcomes: AsyncIterable<Outcome>): AsyncIterable<Outcome> {
  try {
    yield* outcomes;
  } finally {
    await session.close();
  }
  // A server that was stopped has succeeded, whatever became of its last reload.
  yield { kind: 'text', text: '' };
}

async function* serveUntilInterrupted(
  session: ServeSession,
  flags: ServeOptions,
  context: Context,
): AsyncIterable<Outcome> {
  const url = await session.start({ ...flags, ...context.options });
  const interrupted = once(context.interrupted(), 'abort');
  yield { kind: 'text', text: `${url}\n` };
  yield { kind: 'notice', message: 'Serving queries, mutations and subscriptions. Ctrl-C stops.' };
  await interrupted;
}

async function* serveAndReload(
  session: ServeSession,
  flags: ServeOptions,
  context: Context,
): AsyncIterable<Outcome> {
  let url: string | undefined;
  const outcomes = watchInputs(context, async (common, changed) => {
    const options = { ...flags, ...common };
    if (url === undefined) {
      url = await session.start(options);
      return { kind: 'text', text: `${url}\n` };
    }
    const isNew = await session.reload(options, { isPoll: changed.size === 0 });
    return isNew ? { kind: 'notice', message: 'Reloaded.' } : { kind: 'unchanged' };
  });
  for await (const outcome of outcomes) {
    if (outcome.kind === 'failure' && url === undefined) throw outcome.error;
    yield outcome;
    if (outcome.kind === 'failure') {
      yield { kind: 'notice', message: 'Still serving the last good schema and resolvers.' };
    }
  }
}
