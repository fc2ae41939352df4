import type { CheckResult } from '../core/check-result.js';
import { CheckFailure, GqltError } from '../core/errors.js';
import { IncompleteRun, type ProjectFailure } from '../core/incomplete.js';
import { announce } from './announce.js';
import type { LoadedProject } from './loaded.js';
import type { Project } from './model.js';

/** The error of one of several projects. By itself, `--schema` would hold the documents of them all against one schema. */
export function errorOfOne({ name, origin }: Project, error: GqltError): GqltError {
  if (origin === 'folder' || !error.help?.includes('--schema')) return error;
  const help = `${error.help} With --schema, add \`--project ${name}\`, so that it applies to this project only.`;
  return new GqltError(error.message, { help, place: error.place, findings: error.findings, cause: error });
}

/**
 * Runs a check on each project, and makes one result of them. A project that cannot be loaded does not stop the
 * others: the error at the end has their result, with what `describe` says of it.
 */
export async function checkEach<Checked, Result extends CheckResult>(
  projects: readonly LoadedProject[],
  check: (project: LoadedProject) => Promise<Checked>,
  conclude: (checked: Checked[]) => Result | Promise<Result>,
  describe?: (result: Result) => string,
): Promise<Result> {
  await announce(projects);
  const checked: Checked[] = [];
  const failures: ProjectFailure[] = [];
  for (const project of projects) {
    try {
      checked.push(await check(project));
    } catch (error) {
      if (!(error instanceof GqltError) || error instanceof CheckFailure || projects.length === 1)
        throw error;
      const failed = await project.project();
      failures.push({ project: failed.name, error: errorOfOne(failed, error) });
    }
  }
  if (failures.length === 0) return conclude(checked);
  const result = checked.length > 0 ? await conclude(checked) : undefined;
  throw new IncompleteRun(failures, result, result && describe?.(result));
}
