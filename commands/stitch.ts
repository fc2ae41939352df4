import { stitch } from '../src/api/stitch.js';
import { defineCommand } from '../src/cli/command.js';
import { artifactFlags, sourceFlags, watchFlag } from '../src/cli/flags/shared.js';
import { type Artifact, schemaArtifact } from '../src/cli/outcome.js';
import { watchInputs } from '../src/cli/watch.js';
import type { CommonOptions } from '../src/load/workspace.js';

export default defineCommand({
  name: 'stitch',
  describe: 'Make one schema of many SDL files',
  positionals: {
    sources: {
      repeats: true,
      describe: "Files, folders, globs or any other schema source. Default: the project's",
    },
  },
  flags: {
    mergeTypes: {
      type: 'boolean',
      describe: 'Unite same-named types; only members that contradict conflict',
    },
    sort: { type: 'boolean', describe: 'Put types and their members in order of name' },
    ...artifactFlags,
    ...watchFlag,
    ...sourceFlags,
  },
  examples: [
    ['stitch schema/ -o schema.graphql', 'Fold a folder of SDL files into one file'],
    ['stitch schema/ -o schema.graphql --check', 'Fail if that file is out of date'],
    ['stitch books.graphql loans.graphql --merge-types', 'Unite the types that two services both define'],
  ],
  async run({ sources, mergeTypes, sort, watch }, context) {
    const job = async (options: CommonOptions): Promise<Artifact> =>
      schemaArtifact(await stitch(sources, { ...options, mergeTypes, sort }));
    return watch ? watchInputs(context, job) : job(context.options);
  },
});
