import { check, repeatedCheck } from '../src/api/check.js';
import { concludeCheck, type FullCheckResult } from '../src/api/checks/result.js';
import type { CheckOptions } from '../src/api/checks/run.js';
import { CHECK_NAMES } from '../src/api/checks/steps.js';
import { defineCommand } from '../src/cli/command.js';
import { clientSchemaFlag, documentFlags } from '../src/cli/flags/documents.js';
import { gateFlags, maxWarningsFlag, readRuleFlag, ruleFlag } from '../src/cli/flags/rules.js';
import { reportFlags, schemaFlags, watchFlag } from '../src/cli/flags/shared.js';
import type { Outcome } from '../src/cli/outcome.js';
import { watchInputs } from '../src/cli/watch.js';

export default defineCommand({
  name: 'check',
  describe: 'Run every check that applies to this repository, in one report',
  positionals: {},
  flags: {
    base: {
      type: 'string',
      describe:
        "Compare with the merge base of this revision. Default: the pull request's target, or the default branch",
    },
    only: { type: 'string', repeats: true, describe: `Run only these of ${CHECK_NAMES.join(', ')}` },
    skip: { type: 'string', repeats: true, describe: 'Leave these checks out' },
    ...gateFlags,
    failOn: {
      ...gateFlags.failOn,
      describe: 'What fails the diff. Default: hits, or breaking for a schema with no operations',
    },
    ...ruleFlag,
    ...maxWarningsFlag,
    ...clientSchemaFlag,
    ...documentFlags,
    ...watchFlag,
    ...reportFlags,
    ...schemaFlags,
  },
  examples: [
    ['check', 'Check every project, and what this branch changes in its schema'],
    ['check --format github', 'Annotate a pull request'],
    ['check --base v2.0 --fail-on breaking', 'Allow no breaking change since a release'],
    ['check --only validate,lint --watch', 'Check again on each save'],
  ],
  async run(args, context) {
    const given: CheckOptions = {
      ...args,
      tags: args.tag,
      rules: await readRuleFlag(args.rule),
      skipWitnesses: args.format === 'pretty' && !args.explain,
      prepareCommand: context.prepareCommand,
    };
    const report = (result: FullCheckResult): Outcome => ({
      kind: 'report',
      result,
      conclusion: concludeCheck(result),
    });
    if (!args.watch) return report(await check({ ...given, ...context.options }));
    const again = repeatedCheck();
    return watchInputs(context, async (options, changed) =>
      report(await again({ ...given, ...options }, changed)),
    );
  },
});
