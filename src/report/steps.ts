// The list of what `gqlt check` ran and skipped, which every format shows.
import type { CheckResult, CheckStep } from '../core/check-result.js';
import { listWords, oneLine } from '../core/text.js';

export interface StepRow extends Pick<CheckStep, 'check' | 'status'> {
  /** Its detail, after the names of its projects unless it is about them all. */
  text: string;
}

export function stepRows({ checks = [] }: CheckResult): StepRow[] {
  const all = new Set(checks.flatMap(({ projects }) => projects));
  const unloaded = checks.filter(({ check }) => check === 'load').flatMap(({ projects }) => projects);
  const loaded = [...all].filter((name) => !unloaded.includes(name));
  return checks.map(({ check, status, projects, detail }) => {
    // A check that passed must not seem to speak for a project that did not load.
    const isForAll = (status === 'skipped' ? loaded : [...all]).every((name) => projects.includes(name));
    const names = isForAll || projects.length === 0 ? '' : `${listWords(projects, 'and', 3)}: `;
    return { check, status, text: oneLine(names + detail, 600) };
  });
}

/** For a format that has no table. */
export const stepSentence = ({ check, status, text }: StepRow): string => `${check} (${status}): ${text}`;
