import { hash } from '../src/api/hash.js';
import { defineCommand } from '../src/cli/command.js';
import { artifactFlags, sourceFlags, sourcePositional } from '../src/cli/flags/shared.js';

export default defineCommand({
  name: 'hash',
  describe: 'Print a fingerprint of what a schema means',
  positionals: { source: sourcePositional },
  flags: { ...artifactFlags, ...sourceFlags },
  examples: [
    ['hash schema.graphql', 'Print the fingerprint'],
    ['hash -o src/schema-version.txt', "Save the project's, as the version of a persisted cache"],
    ['hash -o src/schema-version.txt --check', 'Fail if the schema has changed since'],
  ],
  async run({ source }, { options }) {
    return { kind: 'artifact', text: `${await hash(source, options)}\n` };
  },
});
