// The operations of the base are a client of their own: they are what is deployed until this change is.
import { print } from 'graphql';
import { cached } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import type { Change } from '../../diff/change.js';
import { type Definition, Documents } from '../../documents/model.js';
import { inDependencyOrder } from '../../documents/spreads.js';
import { emptyPath } from '../../load/documents/files.js';
import type { InputFile } from '../../load/files/input-file.js';
import { isInside } from '../../project/config-names.js';
import { documentFilesOf } from '../../project/document-files.js';
import { LoadedProject } from '../../project/loaded.js';
import { listsDocuments, type Project } from '../../project/model.js';
import type { SurveyedProject } from '../../project/survey.js';
import type { Baseline } from './baselines.js';
import type { CheckRun } from './run.js';

/** Those of the files of the base that no project lists today, though they still hold documents. */
async function droppedAmong(run: CheckRun, files: readonly InputFile[]): Promise<InputFile[]> {
  if (files.length === 0) return [];
  const uncovered = await run.uncovered();
  return files.filter(({ path }) => uncovered.has(path));
}

/** A file that a project lists today belongs to that one. Any other belonged to the nearest project. */
async function ownFiles(
  run: CheckRun,
  own: SurveyedProject | undefined,
  files: InputFile[],
): Promise<InputFile[]> {
  const today = new Set((await own?.loaded.documentFiles())?.files.map(({ absolutePath }) => absolutePath));
  const inner = own?.isSplit ? await rootsInside(run, own) : [];
  const isOwn = ({ absolutePath }: InputFile): boolean => today.has(absolutePath);
  const isGone = ({ absolutePath }: InputFile): boolean => !run.workspace.files.kindOf(absolutePath);
  const others = files.filter(
    (file) => !isOwn(file) && !inner.some((folder) => isInside(file.absolutePath, folder)),
  );
  const dropped = await droppedAmong(
    run,
    others.filter((file) => !isGone(file)),
  );
  return [...files.filter(isOwn), ...others.filter(isGone), ...dropped];
}

async function rootsInside(run: CheckRun, own: SurveyedProject): Promise<string[]> {
  const { root } = await own.loaded.project();
  const roots = await Promise.all(run.all.map(async ({ loaded }) => (await loaded.project()).root));
  return roots.filter((each) => isInside(each, root));
}

/** Numbers each definition, so that two have one number if their text and all that they spread is the same. */
function numbersIn(documents: Documents, byContent: Map<string, number>): Map<Definition, number> {
  const numbers = new Map<Definition, number>();
  for (const definition of [...inDependencyOrder(documents, documents.fragments), ...documents.operations]) {
    const { loc } = definition.node;
    const text = loc ? loc.source.body.slice(loc.start, loc.end) : print(definition.node);
    const below = definition.spreads.map(documents.fragmentOf).map((each) => each && numbers.get(each));
    const number = cached(byContent, `${below.join()} ${text}`, () => byContent.size);
    numbers.set(definition, number);
  }
  return numbers;
}

/** What the working tree still has, word for word, is searched for hits there and need not be reported twice. */
function withoutUnchanged(older: Documents, today: Documents): Documents {
  const byContent = new Map<string, number>();
  const [before, now] = [numbersIn(older, byContent), numbersIn(today, byContent)];
  const startsOf = (documents: Documents): Definition[] => [...documents.operations, ...documents.unreached];
  const known = new Set(startsOf(today).map((definition) => now.get(definition)));
  const changed = startsOf(older).filter((definition) => !known.has(before.get(definition)));
  const kept = new Set([...changed, ...older.reachedFrom(changed)]);

  const problemKey = ({ file, code, message }: Finding): string => `${file} ${code} ${message}`;
  const knownProblems = new Set(today.findings.map(problemKey));
  const problems = older.problems.filter(({ finding, definition }) =>
    definition ? kept.has(definition) : !knownProblems.has(problemKey(finding)),
  );
  return new Documents([...kept], { ...older, problems, unused: [] });
}

/** `own` is what the project of the base is today, unless it is gone. */
async function documentsAt(
  run: CheckRun,
  { workspace }: Baseline,
  project: Project,
  own?: SurveyedProject,
): Promise<Documents> {
  const request = { tags: run.options.tags, ignore: run.options.ignore };
  const found = await documentFilesOf(workspace, project, request, true);
  const files = await ownFiles(run, own, found.files);
  // A path that gives nothing at the base is one that this change adds.
  const unchecked = found.unchecked?.filter(({ finding }) => finding.code !== emptyPath.code);
  const share = {
    project: (await own?.loaded.project()) ?? project,
    files: { ...found, files, unchecked },
    elsewhere: found.files,
  };
  return new LoadedProject(workspace, request, share).documentsIfAny();
}

/** The documents that the clients of a schema had at the base, and no longer have in that form. */
export async function olderDocuments(
  run: CheckRun,
  projects: readonly SurveyedProject[],
  baseline: Baseline,
  changes: readonly Change[],
): Promise<Documents[]> {
  const clients: Documents[] = [];
  const known: Project[] = [];
  for (const own of projects) {
    const project = await run.baselines.projectAt(baseline, own);
    known.push(project);
    const older = await documentsAt(run, baseline, project, own);
    clients.push(withoutUnchanged(older, await own.loaded.documentsIfAny()));
  }
  const today = await Promise.all(projects.map(({ loaded }) => loaded.documentsIfAny()));
  // The search for projects reads all of the base, and a safe change hits nobody.
  const mayHit = changes.some(({ finding }) => finding.severity !== 'safe');
  for (const project of mayHit ? await run.baselines.goneProjects(baseline, projects) : []) {
    if (known.includes(project) || !listsDocuments(project)) continue;
    clients.push(today.reduce(withoutUnchanged, await documentsAt(run, baseline, project)));
  }
  return clients.filter(
    ({ operations, fragments, problems }) => operations.length + fragments.length + problems.length > 0,
  );
}
