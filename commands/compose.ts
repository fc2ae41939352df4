import { compose } from '../src/api/compose.js';
import { defineCommand } from '../src/cli/command.js';
import { artifactFlags, sourceFlags, watchFlag } from '../src/cli/flags/shared.js';
import { type Artifact, schemaArtifact } from '../src/cli/outcome.js';
import { watchInputs } from '../src/cli/watch.js';
import type { CommonOptions } from '../src/load/workspace.js';

/** What is composed cannot stand in for a subgraph, so `-o` never replaces a file that was read. */
function composedArtifact(text: string): Artifact {
  const artifact = schemaArtifact(text);
  return {
    ...artifact,
    mayReplace: async (saved, use) => use !== 'read' && Boolean(await artifact.mayReplace?.(saved, use)),
  };
}

export default defineCommand({
  name: 'compose',
  describe: 'Make a supergraph of federation subgraphs',
  positionals: {
    sources: {
      repeats: true,
      describe:
        "Rover's supergraph.yaml, or name=SOURCE for each subgraph. Default: the supergraph.yaml here",
    },
  },
  flags: {
    apiSchema: { type: 'boolean', describe: 'Print what clients see, in place of the supergraph' },
    includeTag: { type: 'string', repeats: true, describe: 'Make a contract of the fields with this @tag' },
    excludeTag: { type: 'string', repeats: true, describe: 'Make a contract without what has this @tag' },
    ...artifactFlags,
    ...watchFlag,
    ...sourceFlags,
  },
  examples: [
    ['compose supergraph.yaml -o supergraph.graphql', 'Write the schema that a router loads'],
    ['compose books=books.graphql loans=loans/ --api-schema', 'Print what clients of two subgraphs see'],
    ['compose supergraph.yaml --subgraph loans=schema.graphql', 'Try your own version of one subgraph'],
    ['compose supergraph.yaml --exclude-tag internal', 'Make a contract'],
  ],
  async run({ sources, apiSchema, includeTag, excludeTag, watch }, context) {
    const settings = { apiSchema, includeTags: includeTag, excludeTags: excludeTag };
    const job = async (options: CommonOptions): Promise<Artifact> =>
      composedArtifact(await compose(sources, { ...options, ...settings }));
    return watch ? watchInputs(context, job) : job(context.options);
  },
});
