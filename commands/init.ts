import { init } from '../src/api/init.js';
import { defineCommand } from '../src/cli/command.js';
import { schemaFlags } from '../src/cli/flags/shared.js';

export default defineCommand({
  name: 'init',
  describe: 'Write the schema and documents that are found to graphql.config.yml',
  positionals: {
    paths: { repeats: true, describe: 'Files, folders or globs of documents. Default: those that are found' },
  },
  flags: { schema: schemaFlags.schema },
  examples: [
    ['init', 'Write down what gqlt finds here'],
    ['init src --schema api/schema.graphql', 'Say where they are'],
  ],
  async run({ paths, schema }, { options }) {
    const { file } = await init(paths, { ...options, schema });
    return { kind: 'files', written: [file], unchanged: [], error: undefined };
  },
});
