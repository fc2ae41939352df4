import { cachePolicies, POLICY_FORMATS } from '../src/api/cache-policies.js';
import { defineCommand } from '../src/cli/command.js';
import { documentFlags, pathsPositional } from '../src/cli/flags/documents.js';
import { artifactFlags, schemaFlags } from '../src/cli/flags/shared.js';

export default defineCommand({
  name: 'cache policies',
  describe: "Print a starting typePolicies for Apollo's cache, each entry with its reason",
  positionals: { paths: pathsPositional },
  flags: {
    format: {
      type: 'string',
      choices: POLICY_FORMATS,
      describe: 'A TypeScript module, or JSON. Default: json for -o *.json, else ts',
    },
    ...artifactFlags,
    ...documentFlags,
    ...schemaFlags,
  },
  examples: [
    ['cache policies src --schema schema.graphql', 'Print policies for what the operations select'],
    ['cache policies -o src/type-policies.ts', "Save them for the project's operations"],
  ],
  async run({ paths, schema, tag, ignore, format, output }, { options }) {
    const usualFormat = output?.toLowerCase().endsWith('.json') ? 'json' : 'ts';
    const given = { schema, tags: tag, ignore, format: format ?? usualFormat };
    return { kind: 'artifact', text: await cachePolicies(paths, { ...options, ...given }) };
  },
});
