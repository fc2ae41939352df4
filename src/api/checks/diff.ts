import { append } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { listWords } from '../../core/text.js';
import { findChanges } from '../../diff/compare/index.js';
import { concludeDiff, type DiffResult, failsGate } from '../../diff/gate.js';
import { refuseUncheckedPass } from '../../diff/unchecked.js';
import { isInCi } from '../../load/base/ci.js';
import type { Base } from '../../load/base/index.js';
import { Workspace } from '../../load/workspace.js';
import { findProjects } from '../../project/find.js';
import { labelOf } from '../../project/identity.js';
import { listsDocuments, type Project } from '../../project/model.js';
import { checkSkipped } from '../../project/skipped.js';
import type { SurveyedProject } from '../../project/survey.js';
import { diffSchemas } from '../diff.js';
import type { SchemaHolder } from './baselines.js';
import { graphsBeside, isComposed } from './graphs.js';
import type { CheckRun } from './run.js';
import type { NoBaseline } from './schema-files.js';
import { attempt, incomplete, ran, type Step, type Subject, skipped, subjectOf } from './steps.js';

/** A schema, and the projects whose documents are its clients. */
interface Comparison {
  holder: SchemaHolder;
  projects: SurveyedProject[];
}

/** In CI, or with `--base`, someone relies on the diff, so history that is missing must not let a change through. */
function withoutBaseline({ workspace, options }: CheckRun, subject: Subject, why: NoBaseline): Step {
  const { reason, help, fault } = why;
  if (fault === 'base' && (options.base !== undefined || isInCi(workspace.env))) {
    const next = `${help ?? ''} To do without the diff, add \`--skip diff\`.`.trim();
    return incomplete(subject, new GqltError(reason, { help: next }));
  }
  if (fault === undefined) return skipped(subject, [reason, help].filter(Boolean).join(' '));
  const message = `The diff was skipped, so a breaking change would pass. ${reason}`;
  return skipped(subject, reason, [checkSkipped({ message, help })]);
}

/** `--project` leaves out the other clients of a shared schema, and a change may hit only those. */
async function warnOfOtherClients(
  { workspace }: CheckRun,
  { name, loaded }: SchemaHolder,
): Promise<Finding[]> {
  if (workspace.options.project === undefined) return [];
  const own = (await loaded.schemaSources()).map((source) => labelOf(workspace, source));
  const { all } = await findProjects(new Workspace({ ...workspace.options, project: undefined }));
  const sharesSchema = (project: Project): boolean =>
    project.schema().some((source) => own.includes(labelOf(workspace, source)));
  const others = all.filter((each) => each.name !== name && listsDocuments(each) && sharesSchema(each));
  if (others.length === 0) return [];
  const names = listWords(
    others.map((each) => each.name),
    'and',
    5,
  );
  const message = `The breaking changes were not held against the operations of ${names}, which --project leaves out.`;
  return [checkSkipped({ message, help: 'Run `gqlt check` without --project.' })];
}

/**
 * At a terminal, a base that is `HEAD` shows what is not committed yet, and so does `--base HEAD` anywhere. In CI it
 * means that the commits which the run is for were compared with nothing.
 */
function missesCommits({ workspace, options }: CheckRun, { isHead }: Base): boolean {
  return isHead && isInCi(workspace.env) && options.base !== 'HEAD';
}

const SAME_COMMIT =
  'The base is the commit that is checked out, so nothing was compared. Name an older one, as in `--base HEAD~1`.';

function describeDiff({ description, isHead }: Base, result: DiffResult): string {
  const since = isHead ? 'In uncommitted edits' : `Since ${description}`;
  const { breaking, dangerous, safe } = result.summary;
  if (breaking + dangerous + safe === 0 && !result.failed && !result.summary.silenced)
    return isHead
      ? `No uncommitted changes, and no commits since ${description}.`
      : `No changes since ${description}.`;
  const hits = result.findings.filter(({ severity, accepted }) => severity === 'error' && !accepted);
  const areOlder = hits.length > 0 && hits.every(({ revision }) => revision !== undefined);
  const note = areOlder
    ? ' Only operations of the base are hit. They run until this change is deployed.'
    : '';
  return `${since}: ${concludeDiff(result)}${note}`;
}

async function diffStep(run: CheckRun, subject: Subject, { holder, projects }: Comparison): Promise<Step> {
  const { workspace, options } = run;
  if (holder.isBeside && !(await isComposed(holder))) return skipped(subject, 'It was not composed.');
  const baseline = await run.baselines.of(holder);
  if ('reason' in baseline) return withoutBaseline(run, subject, baseline);
  const { base, schema: before, unread } = baseline;
  const after = await holder.loaded.schema();
  await workspace.progress('Comparing the schemas');
  const changes = findChanges(before, after, (warning) => workspace.warn(warning));
  if (changes.length === 0 && missesCommits(run, base)) return skipped(subject, SAME_COMMIT);

  const apps = projects.filter(({ hasDocuments }) => hasDocuments);
  const today = await Promise.all(apps.map(({ loaded }) => loaded.documentsIfAny()));
  const older =
    changes.length > 0
      ? await (await import('./older-documents.js')).olderDocuments(run, projects, baseline, changes)
      : [];
  const clients = [...today, ...older].map((documents) => ({ documents, inventory: { unchecked: [] } }));
  // With no operation to go by, any client may be hit.
  const isBlind = !clients.some(
    ({ documents }) => documents.operations.length + documents.fragments.length > 0,
  );
  const failOn = isBlind && (options.failOn ?? 'hits') === 'hits' ? 'breaking' : options.failOn;
  const { rules, allowDeprecatedRemoval, skipWitnesses } = options;
  const settings = { failOn, rules, allowDeprecatedRemoval, skipWitnesses };
  const result = await diffSchemas(holder.loaded, { before, after, clients, changes }, settings);

  // Nobody can correct the base, so what cannot be read there is only a warning.
  const unseen = [...unread, ...older.flatMap(({ unchecked }) => unchecked.map(({ finding }) => finding))];
  const findings = [...result.findings, ...unseen.map((each): Finding => ({ ...each, severity: 'warning' }))];
  if (result.summary.breaking > 0 && !holder.isBeside)
    findings.push(...(await warnOfOtherClients(run, holder)));
  const fails = (finding: Finding): boolean => failsGate(finding, result.summary.failOn);
  const step = {
    ...ran(subject, { ...result, findings }, describeDiff(base, result), fails),
    base: base.commit,
  };
  try {
    refuseUncheckedPass(
      result,
      changes,
      today.flatMap(({ unchecked }) => unchecked),
    );
    return step;
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    return { ...step, status: 'incomplete', detail: error.message, error };
  }
}

/** One for each schema. Projects that share it are all its clients. */
async function comparisonsOf({ projects, graphs, baselines }: CheckRun): Promise<Comparison[]> {
  const bySchema = new Map<string, SurveyedProject[]>();
  for (const project of projects) append(bySchema, await baselines.keyOf(project), project);
  const comparisons = [...bySchema.values()].flatMap((sharing): Comparison[] =>
    sharing[0] ? [{ holder: sharing[0], projects: sharing }] : [],
  );
  for (const holder of graphsBeside(graphs)) comparisons.push({ holder, projects: [] });
  return comparisons;
}

export async function diffSteps(run: CheckRun): Promise<Step[]> {
  const steps: Step[] = [];
  for (const comparison of await comparisonsOf(run)) {
    const { holder, projects } = comparison;
    const subject = subjectOf('diff', projects);
    const step = await attempt(subject, () => diffStep(run, subject, comparison));
    steps.push(holder.isBeside ? { ...step, detail: `${holder.name}: ${step.detail}` } : step);
  }
  return steps;
}
