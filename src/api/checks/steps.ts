import type { CheckResult, CheckStep } from '../../core/check-result.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { closestWord } from '../../core/suggest.js';
import { listWords, oneLine } from '../../core/text.js';

/** In the order that they run. */
export const CHECK_NAMES = ['validate', 'lint', 'cache-lint', 'compose', 'generates', 'diff'] as const;

export type CheckName = (typeof CHECK_NAMES)[number];

/** A step with all that it found. */
export interface Step extends CheckStep {
  check: CheckName | 'load';
  findings: Finding[];
  /** Those of the findings that fail it. */
  failing: Finding[];
  silenced?: number;
  /** Why it is incomplete. */
  error?: GqltError;
}

/** Which check a step is, and which projects it is about. */
export type Subject = Pick<Step, 'check' | 'projects'>;

export const subjectOf = (check: Step['check'], projects: readonly { name: string }[]): Subject => ({
  check,
  projects: projects.map(({ name }) => name),
});

const isOpenError = ({ severity, accepted }: Finding): boolean => severity === 'error' && !accepted;

export function ran(
  subject: Subject,
  { findings, summary }: Pick<CheckResult, 'findings'> & Partial<CheckResult>,
  detail: string,
  fails = isOpenError,
): Step {
  const failing = findings.filter(fails);
  const status = failing.length > 0 ? 'failed' : 'passed';
  return { ...subject, status, detail, findings, failing, silenced: Number(summary?.silenced ?? 0) };
}

export const NO_SCHEMA = 'No project has a schema that loads.';

export function skipped(subject: Subject, detail: string, findings: Finding[] = []): Step {
  return { ...subject, status: 'skipped', detail, findings, failing: [] };
}

export function incomplete(subject: Subject, error: GqltError): Step {
  return { ...subject, status: 'incomplete', detail: error.message, findings: [], failing: [], error };
}

/** A step that cannot run does not stop the others. */
export async function attempt(subject: Subject, run: () => Promise<Step>): Promise<Step> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof GqltError) return incomplete(subject, error);
    throw error;
  }
}

const OTHER_NAMES = new Map<string, CheckName>([
  ['cache lint', 'cache-lint'],
  ['cache', 'cache-lint'],
  ['composition', 'compose'],
  ['codegen', 'generates'],
]);

/** The checks that `--only` or `--skip` names. Each value may be a list with commas. */
export function readCheckNames(flag: string, values: readonly string[] = []): CheckName[] {
  const words = values.flatMap((value) => value.split(',')).map((word) => word.trim());
  return words.map((word) => {
    const name = CHECK_NAMES.find((each) => each === word) ?? OTHER_NAMES.get(word);
    if (name) return name;
    const likely = closestWord(word, CHECK_NAMES);
    throw new GqltError(`${flag} names \`${oneLine(word, 40)}\`, which is no check.`, {
      help: likely ? `Did you mean ${likely}?` : `The checks are ${listWords(CHECK_NAMES)}.`,
    });
  });
}
