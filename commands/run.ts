import { type PreparedRun, prepareRun } from '../src/api/run.js';
import { type Context, defineCommand } from '../src/cli/command.js';
import { runCacheFlags } from '../src/cli/flags/cache.js';
import { documentFlags } from '../src/cli/flags/documents.js';
import { schemaFlags } from '../src/cli/flags/shared.js';
import type { Outcome } from '../src/cli/outcome.js';
import { Workspace } from '../src/load/workspace.js';
import { hasErrors } from '../src/remote/operation/response.js';
import { renderResponse } from '../src/report/response.js';

export default defineCommand({
  name: 'run',
  describe: 'Send a query, mutation or subscription to an endpoint',
  positionals: {
    document: { required: true, describe: 'A file, folder or glob, - for standard input, or GraphQL text' },
  },
  flags: {
    endpoint: {
      type: 'string',
      describe: "An http, https, ws or wss URL, or a name in the config. Default: the project's",
    },
    operation: { type: 'string', describe: 'The name of the operation, where there are several' },
    variables: { type: 'string', describe: 'The variables: a JSON object, a file with one, or -' },
    var: { type: 'string', repeats: true, describe: 'One variable, as name=value' },
    take: {
      type: 'number',
      range: { min: 1, whole: true },
      describe: 'End a subscription after this many events',
    },
    connectionParams: {
      type: 'string',
      describe: 'What a WebSocket sends first: a JSON object, or a file with one',
    },
    ...runCacheFlags,
    ...documentFlags,
    ...schemaFlags,
    schema: {
      ...schemaFlags.schema,
      describe: 'Check the operation and variables against this schema first',
    },
  },
  examples: [
    ["run '{ __typename }' --endpoint http://localhost:4000/graphql", 'Send a query'],
    [
      'run src/book.graphql --var id=42 --schema schema.graphql',
      "Check a file, then send it to the project's endpoint",
    ],
    ['run src/book.graphql --var id=42 --cache cache.json', 'Answer from a cache if it can'],
    [
      'run loans.graphql --endpoint ws://localhost:4000/graphql --take 3',
      'Print three events of a subscription',
    ],
  ],
  async run({ document, take, tag: tags, var: assignments, ...flags }, context) {
    const options = { ...flags, ...context.options, tags, assignments };
    return presentEvents(await prepareRun(new Workspace(options), document, options), context, take);
  },
});

async function* presentEvents(
  { kind, send }: PreparedRun,
  context: Context,
  take?: number,
): AsyncGenerator<Outcome> {
  const isStream = kind === 'subscription';
  // Ctrl-C ends a subscription with success. An interrupted query has failed, so the signal keeps its default.
  const signal = isStream ? context.interrupted() : undefined;
  const style = { indent: isStream ? 0 : 2, color: context.stdout.color } as const;
  let count = 0;
  let failed = false;
  try {
    for await (const event of send(signal)) {
      if ('notice' in event) {
        yield { kind: 'notice', message: event.notice };
        continue;
      }
      if ('origin' in event && !isStream) yield { kind: 'notice', message: event.origin };
      failed ||= hasErrors(event.response);
      yield { kind: 'text', text: await renderResponse(event.response, style), failed };
      count += 1;
      if (count === take) return;
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
}
