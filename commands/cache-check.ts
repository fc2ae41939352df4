import { type CacheCheckOptions, type CacheCheckResult, cacheCheck } from '../src/api/cache-check.js';
import { defineCommand } from '../src/cli/command.js';
import { clientSchemaFlag } from '../src/cli/flags/documents.js';
import { reportFlags, schemaFlags } from '../src/cli/flags/shared.js';
import type { Report } from '../src/cli/outcome.js';
import { resultOf } from '../src/core/check-result.js';
import { CheckFailure, GqltError } from '../src/core/errors.js';
import { formatJson } from '../src/core/json/text.js';
import { listWords, plural } from '../src/core/text.js';
import { isSameFile } from '../src/load/files/input-log.js';
import { writeOutput } from '../src/load/files/output.js';
import { Workspace } from '../src/load/workspace.js';

/** `2 errors and 1 warning`, without the nouns that have a count of 0. */
function listCounts(counts: Readonly<Record<string, number | undefined>>): string {
  return listWords(Object.entries(counts).flatMap(([noun, count]) => (count ? [plural(count, noun)] : [])));
}

function verdictOf({ failed, summary: { records, error, warning } }: CacheCheckResult): string {
  const counts = listCounts({ error, warning });
  const verdict = `The snapshot of ${plural(records, 'record')} ${failed ? 'does not fit' : 'fits'} the schema`;
  return counts ? `${verdict}: ${counts}.` : `${verdict}.`;
}

/** `-o` is for the pruned snapshot here, so no report may go there: not even that of a schema which fails `--strict`. */
async function checkAndPrune(snapshot: string, output: string, options: CacheCheckOptions): Promise<Report> {
  try {
    const { pruned, ...result } = await cacheCheck(snapshot, { ...options, prune: true });
    const isSnapshot = (): boolean => isSameFile(output, snapshot);
    await writeOutput(new Workspace(options), output, {
      text: formatJson(pruned, 0),
      mayReplace: isSnapshot,
    });
    const dropped = listCounts({
      record: result.summary.droppedRecords,
      field: result.summary.droppedFields,
    });
    const conclusion = `${verdictOf(result)} Wrote it to ${output}${dropped && ` without ${dropped}`}.`;
    return { kind: 'report', result, conclusion, outputTaken: true };
  } catch (error) {
    if (!(error instanceof CheckFailure)) throw error;
    const conclusion = `${error.message} Nothing was written to ${output}.`;
    return { kind: 'report', result: resultOf(error.findings), conclusion, outputTaken: true };
  }
}

export default defineCommand({
  name: 'cache check',
  describe: 'Check a stored Apollo cache against a schema',
  positionals: {
    snapshot: {
      required: true,
      describe:
        'The JSON of cache.extract() or apollo3-cache-persist: a file, git:REF:PATH, or - for standard input',
    },
  },
  flags: {
    prune: { type: 'boolean', describe: 'Write the snapshot to -o without what no longer fits' },
    ...clientSchemaFlag,
    ...reportFlags,
    ...schemaFlags,
  },
  examples: [
    ['cache check snapshot.json --schema schema.graphql', 'Exit 1 if the stored data no longer fits'],
    ['cache check snapshot.json --prune -o pruned.json', 'Keep what fits, so that the rest is fetched again'],
  ],
  async run({ snapshot, schema, clientSchema, prune }, context) {
    const options = { ...context.options, schema, clientSchema };
    const { output } = options;
    if (prune) {
      if (output !== undefined) return checkAndPrune(snapshot, output, options);
      throw new GqltError('--prune needs a file to write to.', {
        help: 'Add `-o FILE`. It may be the snapshot itself.',
      });
    }
    if (output !== undefined && isSameFile(output, snapshot)) {
      throw new GqltError(`The report would replace the snapshot ${snapshot}.`, {
        help: 'Add --prune to rewrite the snapshot, or name another file for the report.',
      });
    }
    const result = await cacheCheck(snapshot, options);
    return { kind: 'report', result, conclusion: verdictOf(result) };
  },
});
