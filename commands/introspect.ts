import { introspect, SCHEMA_FORMATS } from '../src/api/introspect.js';
import { defineCommand } from '../src/cli/command.js';
import { artifactFlags, sourceFlags, sourcePositional, watchFlag } from '../src/cli/flags/shared.js';
import { type Artifact, schemaArtifact } from '../src/cli/outcome.js';
import { DEFAULT_POLL_SECONDS, watchInputs } from '../src/cli/watch.js';
import type { CommonOptions } from '../src/load/workspace.js';

export default defineCommand({
  name: 'introspect',
  describe: 'Print any schema source as SDL or introspection JSON',
  positionals: { source: sourcePositional },
  flags: {
    format: {
      type: 'string',
      choices: SCHEMA_FORMATS,
      describe: 'SDL, {__schema} or {data: {__schema}}. Default: json for -o *.json, else sdl',
    },
    sort: { type: 'boolean', describe: 'Put types and their members in order of name' },
    ...artifactFlags,
    ...watchFlag,
    poll: {
      type: 'number',
      range: { min: 0.1, max: 86_400 },
      default: DEFAULT_POLL_SECONDS,
      describe: 'Seconds between requests to a URL under --watch',
    },
    ...sourceFlags,
  },
  examples: [
    [
      'introspect https://api.example.com/graphql -H "Authorization: Bearer $TOKEN"',
      "Print an endpoint's schema",
    ],
    ['introspect https://api.example.com/graphql -o schema.graphql --check', 'Fail if a saved copy is stale'],
    ['introspect http://localhost:4000/graphql -o schema.graphql --watch', 'Keep a saved copy fresh'],
    ['introspect http://localhost:4001/graphql --subgraph', "Print a federation subgraph's SDL, with @key"],
    ['introspect schema/ -o schema.json', 'Save a folder of SDL as introspection JSON'],
  ],
  async run({ source, format, sort, output, watch, poll }, context) {
    const usualFormat = output?.toLowerCase().endsWith('.json') ? 'json' : 'sdl';
    const job = async (options: CommonOptions): Promise<Artifact> =>
      schemaArtifact(await introspect(source, { ...options, sort, format: format ?? usualFormat }));
    return watch ? watchInputs(context, job, poll) : job(context.options);
  },
});
