import { type CacheLintResult, cacheLint } from '../src/api/cache-lint.js';
import { defineCommand } from '../src/cli/command.js';
import { clientSchemaFlag, documentFlags, pathsPositional } from '../src/cli/flags/documents.js';
import { readRuleFlag, ruleFlag } from '../src/cli/flags/rules.js';
import { acceptFlags, reportFlags, schemaFlags } from '../src/cli/flags/shared.js';
import { describeCounts } from '../src/core/counts.js';
import { plural } from '../src/core/text.js';

function conclusionOf({ findings, summary }: CacheLintResult): string {
  const { operations, client, trustedFunctions } = summary;
  if (client) return `There is no Apollo cache to check: this project's client is ${client}.`;
  const found = findings.length > 0 ? describeCounts(findings).slice(0, -1) : 'No problems';
  const verdict = `${found} in ${plural(operations, 'operation')}.`;
  if (!trustedFunctions) return verdict;
  const trusted = plural(trustedFunctions, 'merge or read function');
  return `${verdict} That takes ${trusted} on trust, which \`gqlt cache replay --run-policies\` can run.`;
}

export default defineCommand({
  name: 'cache lint',
  describe: "Find the data that Apollo's cache would lose or mix up",
  positionals: { paths: pathsPositional },
  flags: {
    policies: {
      type: 'string',
      describe: 'typePolicies as JSON, or the file with `new InMemoryCache({…})`. It is read, never run',
    },
    possibleTypes: {
      type: 'string',
      describe: "The app's possibleTypes file. Default: the map in --policies, else a complete one",
    },
    ...ruleFlag,
    ...acceptFlags,
    ...clientSchemaFlag,
    ...documentFlags,
    ...reportFlags,
    ...schemaFlags,
  },
  examples: [
    [
      'cache lint src --schema schema.graphql --policies src/cache.ts',
      'Check operations against the policies',
    ],
    [
      'cache lint --policies src/cache.ts --accept cache-accepted.json --update-accepted',
      'Adopt the check: fail only on new errors',
    ],
  ],
  async run(args, { options }) {
    const showsUnchecked = args.format === 'pretty' && options.output === undefined;
    const rules = await readRuleFlag(args.rule);
    const result = await cacheLint(args.paths, {
      ...args,
      ...options,
      tags: args.tag,
      rules,
      showsUnchecked,
    });
    return { kind: 'report', result, conclusion: conclusionOf(result) };
  },
});
