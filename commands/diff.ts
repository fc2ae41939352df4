import { diff } from '../src/api/diff.js';
import { defineCommand } from '../src/cli/command.js';
import { documentFlags } from '../src/cli/flags/documents.js';
import { readHeaderFlag, sideHeaderFlags } from '../src/cli/flags/http.js';
import { gateFlags, readRuleFlag, ruleFlag } from '../src/cli/flags/rules.js';
import { acceptFlags, reportFlags, sourceFlags } from '../src/cli/flags/shared.js';
import { concludeDiff } from '../src/diff/gate.js';

export default defineCommand({
  name: 'diff',
  describe: 'Show what changed between two schemas, what breaks, and the proof',
  positionals: {
    old: {
      required: true,
      describe:
        'The schema that clients know: a URL, file, folder, glob, git:REF:PATH, or - for standard input',
    },
    new: { required: true, describe: 'The schema that replaces it, from any such source' },
  },
  flags: {
    documents: {
      type: 'string',
      repeats: true,
      describe:
        'Name the operations here that are hit: files, folders, globs, git:REF:PATH, a manifest or a request log',
    },
    ...gateFlags,
    ...ruleFlag,
    ...acceptFlags,
    ...documentFlags,
    ...reportFlags,
    ...sourceFlags,
    ...sideHeaderFlags,
  },
  examples: [
    ['diff git:main...HEAD:schema.graphql schema.graphql', 'See what this branch changes'],
    ['diff old.graphql new.graphql --explain', 'Prove each breaking change'],
    [
      'diff old.graphql new.graphql --documents src --documents git:v2.0:src',
      'Fail only if this client or a released one is hit',
    ],
    ['diff old.graphql new.graphql --accept accepted.json --update-accepted', 'Agree to what breaks now'],
  ],
  async run(args, { options }) {
    const result = await diff(args.old, args.new, {
      ...args,
      ...options,
      tags: args.tag,
      rules: await readRuleFlag(args.rule),
      skipWitnesses: args.format === 'pretty' && !args.explain,
      showsUnchecked: args.format === 'pretty' && options.output === undefined,
      oldHeaders: await readHeaderFlag(args.oldHeader, options.inputs),
      newHeaders: await readHeaderFlag(args.newHeader, options.inputs),
    });
    return { kind: 'report', result, conclusion: concludeDiff(result) };
  },
});
