import { cacheReplay } from '../src/api/cache-replay.js';
import { defineCommand } from '../src/cli/command.js';
import { policyFlags, possibleTypesFlag } from '../src/cli/flags/cache.js';
import { documentFlags, pathsPositional } from '../src/cli/flags/documents.js';
import { readRuleFlag, ruleFlag } from '../src/cli/flags/rules.js';
import { acceptFlags, reportFlags, schemaFlags } from '../src/cli/flags/shared.js';
import { describeCacheCheck } from '../src/report/cache.js';

export default defineCommand({
  name: 'cache replay',
  describe: "Write operations to Apollo's real cache, and find those that do not read back",
  positionals: { paths: pathsPositional },
  flags: {
    ...policyFlags,
    ...possibleTypesFlag,
    endpoint: {
      type: 'string',
      describe: 'Take the data from this URL. Default: from mocks, with no request',
    },
    operation: { type: 'string', repeats: true, describe: 'A mutation that may be sent to --endpoint' },
    variables: {
      type: 'string',
      describe: 'Values by variable or by operation: a JSON object, or a file with one. Default: made up',
    },
    seed: { type: 'number', default: 0, describe: 'Another seed gives other mocks' },
    ...ruleFlag,
    ...acceptFlags,
    ...documentFlags,
    ...reportFlags,
    ...schemaFlags,
  },
  examples: [
    [
      'cache replay src --policies src/cache.ts --run-policies',
      'Try the policies, functions and all, on mocks',
    ],
    ['cache replay src --endpoint http://localhost:4000/graphql', "Replay the queries with a server's data"],
  ],
  async run(args, { options }) {
    const showsUnchecked = args.format === 'pretty' && options.output === undefined;
    const rules = await readRuleFlag(args.rule);
    const given = { tags: args.tag, operations: args.operation, rules, showsUnchecked };
    const result = await cacheReplay(args.paths, { ...args, ...options, ...given });
    return { kind: 'report', result, conclusion: describeCacheCheck(result) };
  },
});
