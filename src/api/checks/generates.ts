import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { listWords, plural } from '../../core/text.js';
import { ignoredAmong } from '../../load/base/index.js';
import { Workspace } from '../../load/workspace.js';
import { findProjects } from '../../project/find.js';
import type { GeneratedFile } from '../../project/generates.js';
import { LoadedProject } from '../../project/loaded.js';
import { checkSkipped } from '../../project/skipped.js';
import type { CommandPreparer } from '../generates/commands.js';
import { errorOf } from '../generates/targets.js';
import type { CheckRun } from './run.js';
import { attempt, ran, type Step, type Subject, skipped, subjectOf } from './steps.js';

interface Maker {
  name: string;
  loaded: LoadedProject;
}

/**
 * The projects as `gqlt codegen` sees them, which knows nothing of this run's flags or of the configs further down.
 * The entries at the top of a config belong to its usual project, so that one comes first.
 */
async function makersOf({ workspace, options, all, projects }: CheckRun): Promise<Maker[]> {
  const home = await findProjects(workspace);
  const outputs: string[] = [];
  for (const { loaded } of projects)
    outputs.push(...((await loaded.settings()).generates ?? []).map(({ path }) => path));
  const afresh = (project: string | undefined): LoadedProject =>
    new LoadedProject(new Workspace({ ...workspace.options, project, outputs }));
  const hasFlags = [options.schema, options.clientSchema, options.tags, options.ignore].some(
    (given) => [given ?? []].flat().length > 0,
  );

  const makers: Maker[] = [];
  if (!home.all.includes(home.usual) && projects.length === all.length)
    makers.push({ name: home.usual.name, loaded: afresh(options.project) });
  for (const { name, loaded, isSplit } of projects) {
    const project = await loaded.project();
    const { files } = await loaded.documentFiles();
    const differs = hasFlags || isSplit || files.some(({ absolutePath }) => outputs.includes(absolutePath));
    const isUsual = project === home.usual;
    const maker = {
      name,
      loaded: differs && project.origin !== 'folder' ? afresh(isUsual ? options.project : name) : loaded,
    };
    if (isUsual) makers.unshift(maker);
    else makers.push(maker);
  }
  return makers;
}

/** An entry with inputs of its own may call a URL or run a module, which a config that nobody asked for may not. */
async function unaskedAmong(
  loaded: LoadedProject,
  entries: readonly GeneratedFile[],
  prepare: CommandPreparer,
): Promise<GeneratedFile[]> {
  if ((await loaded.project()).unasked === undefined) return [];
  const unasked: GeneratedFile[] = [];
  for (const entry of entries) if (!(await prepare(entry)).takesLoadedProject) unasked.push(entry);
  return unasked;
}

async function generatesStep(
  { workspace, options: { prepareCommand } }: CheckRun,
  subject: Subject,
  loaded: LoadedProject,
  entries: readonly GeneratedFile[],
): Promise<Step> {
  const { origin, unasked: howToAsk } = await loaded.project();
  const list = (paths: readonly string[]): string =>
    listWords(
      paths.map((path) => workspace.display(path)),
      'and',
      5,
    );
  const warningOn = (left: readonly GeneratedFile[], reason: string, help: string | undefined): Finding[] => {
    const message = `${list(left.map(({ path }) => path))} may be out of date. ${reason}`;
    return left.length > 0 ? [checkSkipped({ message, help, ...(origin !== 'folder' && origin) })] : [];
  };
  if (!prepareCommand) {
    const reason = 'This run has no way to run the commands in `generates`.';
    return skipped(subject, reason, warningOn(entries, reason, 'Run `gqlt codegen --check`.'));
  }
  // A fresh checkout lacks what git ignores, and that is not stale.
  const missing = entries.map(({ path }) => path).filter((path) => !workspace.files.kindOf(path));
  const ignored = ignoredAmong(workspace, missing);
  const unasked = await unaskedAmong(loaded, entries, prepareCommand);
  const warnings = warningOn(unasked, 'A command with inputs of its own is not run unasked.', howToAsk);
  const checked = entries.filter((entry) => !ignored.has(entry.path) && !unasked.includes(entry));
  const notes = [
    ...(ignored.size > 0 ? [`Not there, and ignored by git: ${list([...ignored])}.`] : []),
    ...(unasked.length > 0 ? [`Not checked: ${list(unasked.map(({ path }) => path))}.`] : []),
  ];
  if (checked.length === 0) return skipped(subject, notes.join(' '), warnings);

  const { findStaleOutputs } = await import('../generates/index.js');
  const made = await findStaleOutputs(loaded, checked, prepareCommand);
  const error = errorOf(made, true);
  const outcome = error?.message ?? `${plural(made.unchanged.length, 'file is', 'files are')} up to date.`;
  const step = ran(subject, { findings: [...made.findings, ...warnings] }, [outcome, ...notes].join(' '));
  return error && made.notMade.length > 0
    ? { ...step, status: 'incomplete', error: new GqltError(error.message) }
    : step;
}

export async function generatesSteps(run: CheckRun): Promise<Step[]> {
  const steps: Step[] = [];
  const seen = new Set<string>();
  for (const maker of await makersOf(run)) {
    const entries = ((await maker.loaded.settings()).generates ?? []).filter(({ path }) => !seen.has(path));
    if (entries.length === 0) continue;
    for (const { path } of entries) seen.add(path);
    const subject = subjectOf('generates', [maker]);
    steps.push(await attempt(subject, () => generatesStep(run, subject, maker.loaded, entries)));
  }
  const reason = 'No config lists files under `extensions.gqlt.generates`.';
  return steps.length > 0 ? steps : [skipped(subjectOf('generates', run.projects), reason)];
}
