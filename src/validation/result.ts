import {
  type CheckResult,
  compareByPlace,
  describeChecked,
  type ProblemCounts,
  resultOf,
} from '../core/check-result.js';
import { uniqueBy } from '../core/collections.js';
import { type Finding, formatPlace } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';
import type { Documents } from '../documents/model.js';

/** How many findings there are, and how much was checked. */
export type ValidateSummary = ProblemCounts & {
  operations: number;
  fragments: number;
  files: number;
  /** How many findings suppression comments hide, if any do. */
  silenced?: number;
  maxWarnings?: number;
};

export type ValidateResult = CheckResult<ValidateSummary>;

/** Projects may share files, so a finding that several of them report is kept once. */
export function summarize(
  findings: Finding[],
  projects: readonly Documents[],
  maxWarnings?: number,
): ValidateResult {
  const result = resultOf(
    uniqueBy(findings, (each) => `${formatPlace(each)} ${each.code} ${each.message}`).sort(compareByPlace),
  );
  const total = (count: (documents: Documents) => number): number =>
    projects.reduce((sum, documents) => sum + count(documents), 0);
  return {
    findings: result.findings,
    summary: {
      ...result.summary,
      operations: total(({ operations }) => operations.length),
      fragments: total(({ fragments }) => fragments.length),
      files: total(({ fileCount }) => fileCount),
      ...(maxWarnings !== undefined && { maxWarnings }),
    },
    failed: result.failed || result.summary.warning > (maxWarnings ?? Number.POSITIVE_INFINITY),
  };
}

export function concludeValidation({ summary }: ValidateResult): string {
  const some = (counts: Record<string, number>): string =>
    listWords(Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? [plural(count, noun)] : [])));
  const { error, warning, maxWarnings } = summary;
  const isOverLimit = maxWarnings !== undefined && warning > maxWarnings;
  const limit = isOverLimit ? ` --max-warnings allows ${maxWarnings}.` : '';
  return `${some({ error, warning }) || 'No problems'} in ${describeChecked([summary])}.${limit}`;
}
