import { countBySeverity, type Finding, type Place } from './finding.js';
import { compareText, listWords, plural } from './text.js';

/** Counts by severity, plus whatever else a check has to say about its run. */
export type Summary = Record<string, number | string>;

/** What a run was about, and how much of it was read. */
export interface ProjectSummary {
  name: string;
  /** The config that describes it, `flags` where those say everything, or else `folder`. */
  origin: Place | 'flags' | 'folder';
  /** The sources of its schema, with no credentials. */
  schema: string[];
  /** How many files hold documents. */
  files: number;
  operations: number;
  fragments: number;
  /** How many things could not be read, resolved or understood. Each has a finding. */
  unchecked: number;
}

/** One of the things that `check` ran or skipped. */
export interface CheckStep {
  /** A name that `--only` takes, or `load` for a project that did not get as far as any check. */
  check: string;
  /** The names of the projects that it is about. */
  projects: string[];
  /** An `incomplete` one should have run and could not, or not to its end. */
  status: 'passed' | 'failed' | 'skipped' | 'incomplete';
  /** Its outcome, or why there is none. */
  detail: string;
  /** For a diff: the commit that it compared with. */
  base?: string;
}

/** What every check returns, and every report renders. */
export interface CheckResult<CheckSummary extends Summary = Summary> {
  findings: Finding[];
  summary: CheckSummary;
  /** Whether the command line exits with 1 for this result. */
  failed: boolean;
  /** For a check that reads documents: what it read. */
  projects?: ProjectSummary[];
  /** For `check`: what it ran and what it skipped. */
  checks?: CheckStep[];
  /** @internal The findings that fail it, where it joins checks that fail on different things. */
  failing?: ReadonlySet<Finding>;
}

export type ProblemCounts = { error: number; warning: number };

/** The result of a check that reports errors and warnings, and fails on any error that is not accepted. */
export function resultOf(findings: Finding[]): CheckResult<ProblemCounts> {
  return {
    findings,
    summary: { error: countBySeverity(findings, 'error'), warning: countBySeverity(findings, 'warning') },
    failed: findings.some((finding) => finding.severity === 'error' && !finding.accepted),
  };
}

type Counts = Pick<ProjectSummary, 'files' | 'operations' | 'fragments'>;

/** `4 operations and 1 fragment from 3 files`. */
export function describeChecked(projects: readonly Counts[]): string {
  const total = (key: keyof Counts): number => projects.reduce((sum, project) => sum + project[key], 0);
  const counts = Object.entries({ operation: total('operations'), fragment: total('fragments') });
  const checked = listWords(counts.flatMap(([noun, count]) => (count > 0 ? [plural(count, noun)] : [])));
  const files = plural(total('files'), 'file');
  return checked ? `${checked} from ${files}` : files;
}

/** Orders findings by file, line and column. */
export function compareByPlace(a: Place, b: Place): number {
  return (
    compareText(a.file ?? '', b.file ?? '') ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0)
  );
}
