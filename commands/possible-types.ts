import { loadTypesOnly } from '../src/api/possible-types.js';
import { readSavedPossibleTypes } from '../src/cache/config/possible-types.js';
import { defineCommand } from '../src/cli/command.js';
import { artifactFlags, sourceFlags, sourcePositional, watchFlag } from '../src/cli/flags/shared.js';
import type { Artifact } from '../src/cli/outcome.js';
import { watchInputs } from '../src/cli/watch.js';
import { hasExtension, SCRIPT_EXTENSIONS } from '../src/load/files/extensions.js';
import type { CommonOptions } from '../src/load/workspace.js';
import {
  apolloMapOf,
  comparePossibleTypes,
  POSSIBLE_TYPES_FORMATS,
  printPossibleTypes,
} from '../src/schema/possible-types-file.js';

export default defineCommand({
  name: 'possible-types',
  describe: "Print the possibleTypes map for Apollo's cache",
  positionals: { source: sourcePositional },
  flags: {
    format: {
      type: 'string',
      choices: POSSIBLE_TYPES_FORMATS,
      describe:
        "The flat map, {possibleTypes}, Apollo 2's shape or a module. Default: ts for -o *.ts, else json",
    },
    ...artifactFlags,
    ...watchFlag,
    ...sourceFlags,
  },
  examples: [
    ['possible-types > types.json', "Save the map of the project's schema"],
    ['possible-types schema.graphql -o src/possible-types.ts', 'Save it as a TypeScript module'],
    ['possible-types -o types.json --check', 'Fail if the saved map lacks a type or has one too many'],
  ],
  async run({ source, format, output, watch }, context) {
    const usualFormat = output && hasExtension(output, SCRIPT_EXTENSIONS) ? 'ts' : 'json';
    const job = async (options: CommonOptions): Promise<Artifact> => {
      const schema = await loadTypesOnly(source, options);
      return {
        kind: 'artifact',
        text: printPossibleTypes(schema, format ?? usualFormat),
        findStaleness: async (saved, file) =>
          comparePossibleTypes(
            await readSavedPossibleTypes(file, { anyName: true }),
            apolloMapOf(schema),
            saved.place,
          ),
      };
    };
    return watch ? watchInputs(context, job) : job(context.options);
  },
});
