import { introspect, SCHEMA_FORMATS } from '../src/api/introspect.js';
import { defineCommand } from '../src/cli/command.js';
import { artifactFlags, sourceFlags, sourcePositional } from '../src/cli/flags.js';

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
    ...sourceFlags,
  },
  examples: [
    [
      'introspect https://api.example.com/graphql -H "Authorization: Bearer $TOKEN"',
      "Print an endpoint's schema",
    ],
    ['introspect schema/ -o schema.json', 'Save a folder of SDL as introspection JSON'],
  ],
  async run({ source, format, sort, output }, { options }) {
    const usualFormat = output?.toLowerCase().endsWith('.json') ? 'json' : 'sdl';
    return {
      kind: 'artifact',
      text: await introspect(source, { ...options, sort, format: format ?? usualFormat }),
    };
  },
});
