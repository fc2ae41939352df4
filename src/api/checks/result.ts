// Makes one result of all steps.
import { acceptedEntryUnused } from '../../core/accepted.js';
import type { CheckResult, CheckStep, ProjectSummary } from '../../core/check-result.js';
import { groupBy, uniqueBy } from '../../core/collections.js';
import { describeCounts } from '../../core/counts.js';
import { countBySeverity, type Finding, formatPlace, type Severity } from '../../core/finding.js';
import { listWords } from '../../core/text.js';
import type { Step } from './steps.js';

/** The findings by severity, and how many steps were skipped or could not finish. */
export type FullCheckSummary = Record<Severity, number> & {
  skipped: number;
  incomplete: number;
  silenced?: number;
  maxWarnings?: number;
};

export type FullCheckResult = CheckResult<FullCheckSummary> & {
  checks: CheckStep[];
  projects: ProjectSummary[];
};

const keyOf = (finding: Finding): string => `${formatPlace(finding)} ${finding.code} ${finding.message}`;
const wordingOf = (finding: Finding): string => `${formatPlace(finding)} ${finding.message}`;

/** Steps may share an accept file, and an entry is unused only if none of those that read the file has a use for it. */
function usedElsewhere(steps: readonly Step[]): Set<string> {
  const used = new Set<string>();
  for (const same of groupBy(steps, ({ check }) => check).values()) {
    const accepted = same.flatMap(({ findings }) => findings.filter((each) => each.accepted));
    const coordinates = new Set(accepted.map(({ coordinate }) => coordinate));
    for (const step of same) {
      const own = new Set(step.findings.filter((each) => each.accepted).map(({ coordinate }) => coordinate));
      for (const finding of step.findings) {
        const isOthers = coordinates.has(finding.coordinate) && !own.has(finding.coordinate);
        if (finding.code === acceptedEntryUnused.code && isOthers) used.add(keyOf(finding));
      }
    }
  }
  return used;
}

/** Checks meet the same faults, and each is reported once. A hit says more than the error that it also is. */
function findingsOf(steps: readonly Step[]): Finding[] {
  const failing = steps.flatMap((step) => step.failing);
  const hits = new Set(failing.filter(({ cause }) => cause).map(wordingOf));
  const used = usedElsewhere(steps);
  const all = steps
    .flatMap(({ findings }) => findings)
    .filter((finding) => (finding.cause || !hits.has(wordingOf(finding))) && !used.has(keyOf(finding)));
  const failingKeys = new Set(failing.map(keyOf));
  const isFailing = new Set(failing);
  return uniqueBy(
    all.filter((each) => isFailing.has(each) || !failingKeys.has(keyOf(each))),
    keyOf,
  );
}

/** Steps that were skipped for one reason are one line, however many projects there are. */
function listed(steps: readonly Step[]): CheckStep[] {
  const groups = groupBy(steps, (step) =>
    step.status === 'skipped' ? `${step.check} ${step.detail}` : step,
  );
  return [...groups.values()].flatMap((group) =>
    group.slice(0, 1).map(({ check, status, detail, base }) => {
      const projects = [...new Set(group.flatMap((each) => each.projects))];
      return { check, projects, status, detail, ...(base !== undefined && { base }) };
    }),
  );
}

const openWarnings = (findings: readonly Finding[]): Finding[] =>
  findings.filter(({ severity, accepted }) => severity === 'warning' && !accepted);

export function resultOfSteps(
  steps: readonly Step[],
  projects: ProjectSummary[],
  maxWarnings: number | undefined,
): FullCheckResult {
  const findings = findingsOf(steps);
  const checks = listed(steps);
  const warnings = openWarnings(findings);
  const excess = warnings.length > (maxWarnings ?? Number.POSITIVE_INFINITY) ? warnings : [];
  const failing = new Set([...steps.flatMap((step) => step.failing), ...excess]);
  const count = (wanted: CheckStep['status']): number =>
    checks.filter(({ status }) => status === wanted).length;
  const silenced = steps.reduce((sum, step) => sum + (step.silenced ?? 0), 0);
  return {
    findings,
    summary: {
      error: countBySeverity(findings, 'error'),
      warning: countBySeverity(findings, 'warning'),
      breaking: countBySeverity(findings, 'breaking'),
      dangerous: countBySeverity(findings, 'dangerous'),
      safe: countBySeverity(findings, 'safe'),
      skipped: count('skipped'),
      incomplete: count('incomplete'),
      ...(silenced > 0 && { silenced }),
      ...(maxWarnings !== undefined && { maxWarnings }),
    },
    failed: failing.size > 0 || count('incomplete') > 0,
    failing,
    projects,
    checks,
  };
}

/** The outcome in words. It always says so when the schema was not compared. */
export function concludeCheck({ findings, summary: { maxWarnings }, checks }: FullCheckResult): string {
  const namesOf = (wanted: CheckStep['status']): string[] => [
    ...new Set(checks.filter(({ status }) => status === wanted).map(({ check }) => check)),
  ];
  const failed = namesOf('failed');
  const passed = namesOf('passed').filter((name) => ![...failed, ...namesOf('incomplete')].includes(name));
  const skippedDiffs = checks.filter(({ check, status }) => check === 'diff' && status === 'skipped');
  const isPartial = checks.some(({ check, status }) => check === 'diff' && status !== 'skipped');
  // A graph that is no project's schema has no name.
  const owners = skippedDiffs.flatMap(({ projects }) =>
    projects.length > 0 ? projects : ['a supergraph.yaml'],
  );
  const skippedDiff = isPartial
    ? `The diff was skipped for ${listWords([...new Set(owners)], 'and', 5)}, so no schema change was looked at there.`
    : 'The diff was skipped, so no schema change was looked at.';
  const sentences = [
    describeCounts(findings),
    maxWarnings !== undefined &&
      openWarnings(findings).length > maxWarnings &&
      `--max-warnings allows ${maxWarnings}.`,
    failed.length > 0 && `Failed: ${listWords(failed)}.`,
    passed.length > 0 && `Passed: ${listWords(passed)}.`,
    skippedDiffs.length > 0 && skippedDiff,
  ];
  return sentences.filter(Boolean).join(' ');
}
