import type { CheckResult } from './check-result.js';
import { GqltError } from './errors.js';
import { listWords } from './text.js';

export interface ProjectFailure {
  project: string;
  error: GqltError;
}

/** Some of several projects could not be loaded. The others were checked, and the command line still exits with 2. */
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
    const names = listWords(failures.map(({ project }) => project));
    const summary = `The ${failures.length === 1 ? 'project' : 'projects'} ${names} could not be checked.`;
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
      summary: { ...result.summary, failedProjects: failures.length },
      failed: true,
    };
    this.summary = summary;
    this.conclusion = `${ofResult} ${summary}`.trim();
  }
}
