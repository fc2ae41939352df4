import { lint, listRules } from '../src/api/lint.js';
import { defineCommand } from '../src/cli/command.js';
import { clientSchemaFlag, documentFlags, pathsPositional } from '../src/cli/flags/documents.js';
import { maxWarningsFlag, readRuleFlag, ruleFlag } from '../src/cli/flags/rules.js';
import { acceptFlags, reportFlags, schemaFlags } from '../src/cli/flags/shared.js';
import { formatJson } from '../src/core/json/text.js';
import { printRules } from '../src/lint/list.js';
import { concludeLint } from '../src/lint/result.js';

export default defineCommand({
  name: 'lint',
  describe: 'Check a schema and its operations against design rules',
  positionals: {
    paths: {
      ...pathsPositional,
      describe: `${pathsPositional.describe}. Name a schema to lint just that`,
    },
  },
  flags: {
    ...ruleFlag,
    since: {
      type: 'string',
      repeats: true,
      describe: 'An older schema, from any source. Schema rules report only on what it lacks',
    },
    listRules: { type: 'boolean', describe: 'Print the rules with their levels, and lint nothing' },
    ...maxWarningsFlag,
    ...acceptFlags,
    ...clientSchemaFlag,
    ...documentFlags,
    ...reportFlags,
    ...schemaFlags,
  },
  examples: [
    ['lint', "Lint the project's schema and operations"],
    ['lint schema.graphql', 'Lint just a schema'],
    ['lint --since git:main:schema.graphql', 'Leave alone what is released already'],
    ['lint --rule require-description=error', 'Turn a rule on, as an error'],
  ],
  async run(args, context) {
    const options = { ...args, ...context.options, tags: args.tag, rules: await readRuleFlag(args.rule) };
    if (args.listRules) {
      const rules = await listRules(options);
      return { kind: 'text', text: args.format === 'json' ? formatJson({ rules }) : printRules(rules) };
    }
    const result = await lint(args.paths, options);
    return { kind: 'report', result, conclusion: concludeLint(result) };
  },
});
