import { CheckFailure, GqltError } from '../core/errors.js';
import { IncompleteRun } from '../core/incomplete.js';
import { listWords } from '../core/text.js';
import { FAIL_ON } from '../diff/gate.js';
import { Workspace } from '../load/workspace.js';
import { summaryOf } from '../project/inventory.js';
import { type ProjectMemory, withMemory } from '../project/memory.js';
import type { ProjectRequest } from '../project/request.js';
import { surveyProjects } from '../project/survey.js';
import { Baselines } from './checks/baselines.js';
import { cacheSteps } from './checks/cache.js';
import { CacheMentions } from './checks/cache-mentions.js';
import { composeSteps, loadStep } from './checks/compose.js';
import { diffSteps } from './checks/diff.js';
import { lintSteps, validateSteps } from './checks/documents.js';
import { generatesSteps } from './checks/generates.js';
import { findGraphs } from './checks/graphs.js';
import { concludeCheck, type FullCheckResult, resultOfSteps } from './checks/result.js';
import type { CheckOptions, CheckRun } from './checks/run.js';
import {
  CHECK_NAMES,
  type CheckName,
  NO_SCHEMA,
  readCheckNames,
  type Step,
  skipped,
  subjectOf,
} from './checks/steps.js';

const STEPS: Readonly<Record<CheckName, (run: CheckRun) => Promise<Step[]>>> = {
  validate: validateSteps,
  lint: lintSteps,
  'cache-lint': cacheSteps,
  compose: composeSteps,
  generates: generatesSteps,
  diff: diffSteps,
};

/** These have work even if no project loads, where a `supergraph.yaml` is no project's schema. */
const ALSO_FOR_GRAPHS: readonly CheckName[] = ['lint', 'compose', 'diff'];

/**
 * Runs every check that applies to each project of a repository. If a project or a check cannot run, the others still
 * do, and their result is that of the `IncompleteRun` that is thrown.
 */
export function check(options: CheckOptions = {}): Promise<FullCheckResult> {
  return checkAll(options, undefined);
}

/** `check` for a watch: each call loads and parses again only what the changed paths touch. */
export function repeatedCheck(): (
  options: CheckOptions,
  changed: ReadonlySet<string>,
) => Promise<FullCheckResult> {
  return withMemory(checkAll);
}

/** The checks that the options leave out, each with the reason. */
function leftOutBy(options: CheckOptions): Map<CheckName, string> {
  const [only, skip] = [readCheckNames('--only', options.only), readCheckNames('--skip', options.skip)];
  const reasons = new Map<CheckName, string>();
  for (const name of CHECK_NAMES) {
    if (skip.includes(name)) reasons.set(name, 'Left out by --skip.');
    else if (only.length > 0 && !only.includes(name)) reasons.set(name, 'Left out by --only.');
  }
  if (reasons.size < CHECK_NAMES.length) return reasons;
  throw new GqltError('Every check is left out.', { help: 'Name fewer with --skip, or more with --only.' });
}

async function startRun(options: CheckOptions, memory: ProjectMemory | undefined): Promise<CheckRun> {
  const { base, failOn, schema, clientSchema, tags, ignore } = options;
  if (base?.trim() === '')
    throw new GqltError('--base is empty.', { help: 'Look for a shell variable that is not set.' });
  if (failOn !== undefined && !FAIL_ON.includes(failOn))
    throw new GqltError(`failOn must be one of ${FAIL_ON.join(', ')}.`);
  const cacheMentions = new CacheMentions();
  const workspace = new Workspace({
    ...options,
    commandName: 'check',
    files: (disk) => cacheMentions.watching(options.files?.(disk) ?? disk),
  });
  const request: ProjectRequest = { schema, clientSchema, tags, ignore, memory };
  const { projects: all, unlisted, uncovered } = await surveyProjects(workspace, request);
  const { graphs, uncomposed } = await findGraphs(workspace, all);
  const [only, second] = all;
  const isAll = !second && graphs.every(({ owners }) => owners.length > 0);
  if (isAll && only?.error && !(only.error instanceof CheckFailure)) throw only.error;
  return {
    workspace,
    options,
    all,
    projects: all.filter(({ error }) => !error),
    leftOut: [],
    unlisted,
    graphs,
    uncomposed,
    cacheMentions,
    uncovered: options.project === undefined ? uncovered : async () => new Map(),
    baselines: new Baselines(
      workspace,
      request,
      base,
      all.map(({ name }) => name),
    ),
  };
}

async function stepsOf(run: CheckRun, leftOut: ReadonlyMap<CheckName, string>): Promise<Step[]> {
  const steps = run.all.flatMap((project) =>
    project.error ? loadStep(project, project.error, run.graphs) : [],
  );
  for (const name of CHECK_NAMES) {
    const hasNoSubject = run.projects.length === 0 && !ALSO_FOR_GRAPHS.includes(name);
    const reason = leftOut.get(name);
    if (reason === undefined && !hasNoSubject) steps.push(...(await STEPS[name](run)));
    if (!steps.some((step) => step.check === name))
      steps.push(skipped(subjectOf(name, run.all), reason ?? NO_SCHEMA));
  }
  return steps;
}

/** A run that looked at nothing has not passed. */
function refuseEmptyPass(steps: readonly Step[], leftOut: ReadonlyMap<string, string>): void {
  if (steps.some(({ status }) => status !== 'skipped')) return;
  const wanted = steps.filter((step) => !leftOut.has(step.check));
  const names = [...new Set(wanted.map((step) => step.check))];
  const reasons = [...new Set(wanted.map(({ detail }) => detail))];
  throw new GqltError(
    `Nothing was checked, since ${listWords(names)} had to be skipped. ${reasons.join(' ')}`,
    {
      help: wanted.flatMap(({ findings }) => findings)[0]?.help,
    },
  );
}

async function checkAll(options: CheckOptions, memory: ProjectMemory | undefined): Promise<FullCheckResult> {
  const leftOut = leftOutBy(options);
  const run = await startRun(options, memory);
  const steps = await stepsOf(run, leftOut);
  refuseEmptyPass(steps, leftOut);
  run.projects[0]?.loaded.leftOut.push(...run.leftOut);
  const inventories = await Promise.all(run.projects.map(({ loaded }) => loaded.inventory()));
  const result = resultOfSteps(steps, inventories.map(summaryOf), options.maxWarnings);
  const failures = steps.flatMap(({ check: name, projects, error }) =>
    error ? [{ project: listWords(projects), error, ...(name !== 'load' && { check: name }) }] : [],
  );
  if (failures.length > 0) throw new IncompleteRun(failures, result, concludeCheck(result));
  return result;
}
