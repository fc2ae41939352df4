import type { CheckResult } from './check-result.js';
import { GqltError } from './errors.js';
import { listWords } from './text.js';

export interface ProjectFailure {
  project: string;
  error: GqltError;
  /** The one check that could not run, where the project itself loads. */
  check?: string;
}

function summaryOf(failures: readonly ProjectFailure[]): string {
  const projects = failures.flatMap(({ project, check }) => (check === undefined ? project : []));
  const checks = [...new Set(failures.flatMap(({ check }) => check ?? []))];
  const sentences = [
    projects.length > 0 &&
      `The ${projects.length === 1 ? 'project' : 'projects'} ${listWords(projects)} could not be checked.`,
    checks.length > 0 && `Could not finish: ${listWords(checks)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** Some of several projects could not be loaded, or a check could not run. The rest was checked, and the command line still exits with 2. */
export class IncompleteRun extends GqltError {
  override readonly name: string = 'IncompleteRun';
  readonly failures: readonly ProjectFailure[];
  /** Of the projects that were checked, if any was. It has failed, since it is not the whole. */
  readonly result: CheckResult | undefined;
  /** What the report on that result ends with. */
  readonly conclusion: string;
  /** The first sentence of the message, which names the projects. */
  readonly summary: string;

  constructor(failures: readonly ProjectFailure[], result?: CheckResult, ofResult = '') {
    const summary = summaryOf(failures);
    const failedProjects = failures.filter(({ check }) => check === undefined).length;
    const errors = failures.map(({ error }) => error);
    const [first] = errors;
    super(`${summary} ${first?.message}`, {
      help: first?.help,
      place: first?.place,
      findings: errors.flatMap(({ findings }) => findings),
    });
    this.failures = failures;
    this.result = result && {
      ...result,
      summary: { ...result.summary, ...(failedProjects > 0 && { failedProjects }) },
      failed: true,
    };
    this.summary = summary;
    this.conclusion = `${ofResult} ${summary}`.trim();
  }
}
