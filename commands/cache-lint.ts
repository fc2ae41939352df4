import { cacheLint } from '../src/api/cache-lint.js';
import { defineCommand } from '../src/cli/command.js';
import { possibleTypesFlag } from '../src/cli/flags/cache.js';
import { clientSchemaFlag, documentFlags, pathsPositional } from '../src/cli/flags/documents.js';
import { readRuleFlag, ruleFlag } from '../src/cli/flags/rules.js';
import { acceptFlags, reportFlags, schemaFlags } from '../src/cli/flags/shared.js';
import { describeCacheCheck } from '../src/report/cache.js';

export default defineCommand({
  name: 'cache lint',
  describe: "Find the data that Apollo's cache would lose or mix up",
  positionals: { paths: pathsPositional },
  flags: {
    policies: {
      type: 'string',
      describe: 'typePolicies as JSON, or the file with `new InMemoryCache({…})`. It is read, never run',
    },
    ...possibleTypesFlag,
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
    return { kind: 'report', result, conclusion: describeCacheCheck(result) };
  },
});
