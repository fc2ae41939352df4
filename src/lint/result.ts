import type { CheckResult, ProblemCounts } from '../core/check-result.js';
import { listWords, plural } from '../core/text.js';

/** How many findings there are, how much was linted, and what was left out. A key for what was left out is absent at 0. */
export type LintSummary = ProblemCounts & {
  types: number;
  operations: number;
  fragments: number;
  /** The types of a fetched or generated schema. */
  skippedTypes?: number;
  /** The operations and fragments in generated files. */
  skippedDefinitions?: number;
  /** The findings on what the schema of `since` has. */
  released?: number;
  silenced?: number;
  /** Accepted findings count under their severity, too. */
  accepted?: number;
  maxWarnings?: number;
};

export type LintResult = CheckResult<LintSummary>;

const listCounts = (counts: Record<string, number | undefined>): string =>
  listWords(Object.entries(counts).flatMap(([noun, count]) => (count ? [plural(count, noun)] : [])));

/** `since` is what the sentence calls the older schema. */
export function concludeLint({ summary, findings }: LintResult, since = '--since'): string {
  const { error, warning, types, operations, fragments, released, accepted, maxWarnings } = summary;
  const linted = listCounts({ type: types, operation: operations, fragment: fragments });
  const skipped = listCounts({ type: summary.skippedTypes, definition: summary.skippedDefinitions });
  const problems = listCounts({ error, warning });
  const open = findings.filter((each) => each.severity === 'warning' && !each.accepted).length;
  const sentences = [
    linted
      ? `${problems || 'No problems'} in ${linted}.`
      : `${problems ? `${problems}, and nothing` : 'Nothing'} to lint.`,
    accepted && `${plural(accepted, 'finding')} accepted.`,
    released && `${since} leaves out ${plural(released, 'finding')}.`,
    skipped && `Not linted, because fetched or generated: ${skipped}.`,
    maxWarnings !== undefined && open > maxWarnings && `--max-warnings allows ${maxWarnings}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
