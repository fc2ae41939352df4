// The two steps that judge all projects together, since a comment in a shared file may be for any one of them.

import { resultOf } from '../../core/check-result.js';
import { type Finding, formatPlace } from '../../core/finding.js';
import { pathOf } from '../../lint/authors.js';
import { concludeLint, type LintResult } from '../../lint/result.js';
import { emptyPath, explainNoDocuments } from '../../load/documents/files.js';
import { emptyWarning } from '../../project/index.js';
import { listsDocuments } from '../../project/model.js';
import { joinFindings } from '../../project/rules/index.js';
import type { Suppressed } from '../../project/rules/suppress.js';
import type { SurveyedProject } from '../../project/survey.js';
import { explainUncovered } from '../../project/uncovered-causes.js';
import { concludeValidation, summarize } from '../../validation/result.js';
import { type LintTarget, lintLoaded } from '../lint.js';
import { validateLoaded } from '../validate.js';
import type { SchemaHolder } from './baselines.js';
import { graphsBeside, isComposed } from './graphs.js';
import type { CheckRun } from './run.js';
import { attempt, NO_SCHEMA, ran, type Step, skipped, subjectOf } from './steps.js';

/** The projects whose config lists documents, and that have none. */
async function emptyAmong(projects: readonly SurveyedProject[]): Promise<SurveyedProject[]> {
  const empty: SurveyedProject[] = [];
  for (const each of projects.filter(({ hasDocuments }) => !hasDocuments)) {
    const project = await each.loaded.project();
    if (listsDocuments(project) && !project.isInferred && !each.isSplit) empty.push(each);
  }
  return empty;
}

/** A file that no project lists is checked all the same if documents import all that it defines. */
async function uncheckedPaths(run: CheckRun, projects: readonly SurveyedProject[]): Promise<string[]> {
  const uncovered = await run.uncovered();
  if (uncovered.size === 0) return [];
  const documents = await Promise.all(projects.map(({ loaded }) => loaded.allDocuments()));
  const imported = documents.flatMap(({ fragments }) =>
    fragments.filter((each) => uncovered.has(pathOf(each))),
  );
  const places = new Set(imported.map(({ place }) => formatPlace(place)));
  return [...uncovered]
    .filter(([, own]) => own.length === 0 || own.some(({ place }) => !places.has(formatPlace(place))))
    .map(([path]) => path);
}

export async function validateSteps(run: CheckRun): Promise<Step[]> {
  const projects = run.projects.filter(({ hasDocuments }) => hasDocuments);
  const subject = subjectOf('validate', projects.length > 0 ? projects : run.projects);
  const step = await attempt(subject, async () => {
    const empty = await emptyAmong(run.projects);
    if (empty[0] && !run.all.some(({ hasDocuments }) => hasDocuments))
      throw explainNoDocuments(await empty[0].loaded.documentFiles());
    const leftOut = await Promise.all(empty.map(async ({ loaded }) => emptyWarning(await loaded.project())));
    leftOut.push(...(await explainUncovered(run.workspace, await uncheckedPaths(run, projects))));
    if (projects.length === 0) return skipped(subject, 'No project has operations or fragments.', leftOut);

    run.leftOut.push(...leftOut);
    const parts: Suppressed<Finding>[] = [];
    for (const { loaded } of projects) parts.push(await validateLoaded(loaded, { rules: run.options.rules }));
    const { findings, counts } = joinFindings(parts);
    const result = summarize(
      [...findings, ...leftOut],
      await Promise.all(projects.map(({ loaded }) => loaded.allDocuments())),
    );
    return ran(subject, { ...result, summary: counts }, concludeValidation(result));
  });
  return [step];
}

/** `validate` names each path that gives nothing, or in their place the project that has no documents. */
function withoutEmptyPaths(result: LintResult): LintResult {
  const findings = result.findings.filter(({ code }) => code !== emptyPath.code);
  return { ...result, findings, summary: { ...result.summary, ...resultOf(findings).summary } };
}

export async function lintSteps(run: CheckRun): Promise<Step[]> {
  const { workspace, options, projects, baselines } = run;
  const subject = subjectOf('lint', projects);
  const step = await attempt(subject, async () => {
    const holders: SchemaHolder[] = [...projects];
    const notes: string[] = [];
    for (const graph of graphsBeside(run.graphs)) {
      if (await isComposed(graph)) holders.push(graph);
      else notes.push(`${graph.name} was not composed, and so not linted.`);
    }
    if (holders.length === 0) return skipped(subject, [NO_SCHEMA, ...notes].join(' '));
    const targets: LintTarget[] = [];
    for (const each of holders) {
      const baseline = await baselines.of(each);
      targets.push({ project: each.loaded, since: 'schema' in baseline ? baseline.schema : undefined });
    }
    const result = withoutEmptyPaths(await lintLoaded(workspace, targets, { rules: options.rules }));
    const { types, operations, fragments } = result.summary;
    const detail = [concludeLint(result, 'Linting only what is new since the base'), ...notes].join(' ');
    return types + operations + fragments + result.findings.length === 0
      ? skipped(subject, detail)
      : ran(subject, result, detail);
  });
  return [step];
}
