import { coverage } from '../src/api/coverage.js';
import { defineCommand } from '../src/cli/command.js';
import { documentFlags, pathsPositional } from '../src/cli/flags/documents.js';
import { outputFlag, schemaFlags } from '../src/cli/flags/shared.js';
import { renderCoverage } from '../src/report/coverage.js';
import { findingKeys } from '../src/report/json.js';
import { loadPalette } from '../src/report/palette.js';
import { reportJson } from '../src/report/wording.js';

export default defineCommand({
  name: 'coverage',
  describe: 'Show which parts of the schema the documents use',
  positionals: { paths: pathsPositional },
  flags: {
    ...schemaFlags,
    ...documentFlags,
    unused: { type: 'boolean', describe: 'List the types, fields and arguments that nothing uses' },
    format: {
      type: 'string',
      choices: ['pretty', 'json'],
      default: 'pretty',
      describe: 'The format of the result',
    },
    ...outputFlag,
  },
  examples: [
    ['coverage src --schema schema.graphql', 'See how much of each type the app uses'],
    ['coverage web/src mobile/src --unused', 'List what neither app uses'],
    ['coverage --format json -o coverage.json', 'Save the count for every field'],
  ],
  async run({ paths, schema, tag: tags, ignore, unused, format }, { options, stdout }) {
    const isShown = options.output === undefined;
    const showsUnchecked = isShown && format === 'pretty' && !unused;
    const result = await coverage(paths, { ...options, schema, tags, ignore, showsUnchecked });
    if (format === 'json')
      return { kind: 'text', text: reportJson({ ...result, findings: result.findings.map(findingKeys) }) };
    const palette = await loadPalette(isShown && stdout.color);
    const verbose = options.onDebug !== undefined;
    return {
      kind: 'text',
      text: renderCoverage(result, { unused, verbose, palette, bars: isShown && stdout.isTerminal }),
    };
  },
});
