import { repeatedValidate, type ValidateOptions, validate } from '../src/api/validate.js';
import { defineCommand } from '../src/cli/command.js';
import { clientSchemaFlag, documentFlags, pathsPositional } from '../src/cli/flags/documents.js';
import { maxWarningsFlag, readRuleFlag, ruleFlag } from '../src/cli/flags/rules.js';
import { reportFlags, schemaFlags, watchFlag } from '../src/cli/flags/shared.js';
import type { Outcome } from '../src/cli/outcome.js';
import { watchInputs } from '../src/cli/watch.js';
import { DEPRECATION_POLICIES } from '../src/validation/deprecated.js';
import { concludeValidation, type ValidateResult } from '../src/validation/result.js';

export default defineCommand({
  name: 'validate',
  describe: 'Check operations and fragments against a schema',
  positionals: { paths: pathsPositional },
  flags: {
    ...schemaFlags,
    ...clientSchemaFlag,
    ...documentFlags,
    deprecated: {
      type: 'string',
      choices: DEPRECATION_POLICIES,
      describe: 'What using a deprecated field, argument, input field or enum value earns. Default: warn',
    },
    variables: {
      type: 'string',
      describe: "A JSON file of values to check against an operation's variables",
    },
    operation: { type: 'string', describe: 'The operation that --variables is for, where there are several' },
    maxDepth: {
      type: 'number',
      range: { min: 1, whole: true },
      describe: 'The most fields on one path down an operation',
    },
    ...ruleFlag,
    ...maxWarningsFlag,
    ...watchFlag,
    ...reportFlags,
  },
  examples: [
    ['validate src --schema schema.graphql', 'Check every document under src'],
    ['validate --deprecated deny', "Check the graphql-config's documents, and refuse what is deprecated"],
    ['validate src/search.graphql --variables variables.json', 'Check real values too'],
    ['validate --watch', 'Check again on each save'],
  ],
  async run(args, context) {
    const showsUnchecked = args.format === 'pretty' && context.options.output === undefined;
    const given: ValidateOptions = {
      ...args,
      tags: args.tag,
      rules: await readRuleFlag(args.rule),
      showsUnchecked,
    };
    const report = (result: ValidateResult): Outcome => ({
      kind: 'report',
      result,
      conclusion: concludeValidation(result),
    });
    if (!args.watch) return report(await validate(args.paths, { ...given, ...context.options }));
    const again = repeatedValidate(args.paths);
    return watchInputs(context, async (options, changed) =>
      report(await again({ ...given, ...options }, changed)),
    );
  },
});
