// The operations of the base are a client of their own: they are what is deployed until this change is.
import { print } from 'graphql';
import { cached } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { type Definition, Documents } from '../../documents/model.js';
import { emptyPath } from '../../load/documents/files.js';
import type { InputFile } from '../../load/files/input-file.js';
import { isInside } from '../../project/config-names.js';
import { documentFilesOf } from '../../project/document-files.js';
import { LoadedProject } from '../../project/loaded.js';
import type { SurveyedProject } from '../../project/survey.js';
import type { Baseline } from './baselines.js';
import type { CheckRun } from './run.js';

/** A file that is still there belongs where it does today. One that is gone belonged to the nearest project. */
async function ownFiles(run: CheckRun, own: SurveyedProject, files: InputFile[]): Promise<InputFile[]> {
  const today = new Set((await own.loaded.documentFiles()).files.map(({ absolutePath }) => absolutePath));
  const { root } = await own.loaded.project();
  const roots = await Promise.all(run.all.map(async ({ loaded }) => (await loaded.project()).root));
  const inner = own.isSplit ? roots.filter((each) => isInside(each, root)) : [];
  const isGone = (path: string): boolean =>
    !run.workspace.files.kindOf(path) && !inner.some((folder) => isInside(path, folder));
  return files.filter(({ absolutePath }) => today.has(absolutePath) || isGone(absolutePath));
}

/** Numbers each text, so that a definition with all that it spreads has a short key. */
function keyMaker(): (documents: Documents, definition: Definition) => string {
  const byText = new Map<string, number>();
  const byDefinition = new Map<Definition, number>();
  const numberOf = (definition: Definition): number =>
    cached(byDefinition, definition, () => {
      const { loc } = definition.node;
      const text = loc ? loc.source.body.slice(loc.start, loc.end) : print(definition.node);
      return cached(byText, text, () => byText.size);
    });
  return (documents, definition) => [definition, ...documents.reachedBy(definition)].map(numberOf).join();
}

/** What the working tree still has, word for word, is searched for hits there and need not be reported twice. */
function withoutUnchanged(older: Documents, today: Documents): Documents {
  const keyOf = keyMaker();
  const startsOf = (documents: Documents): Definition[] => [...documents.operations, ...documents.unreached];
  const known = new Set(startsOf(today).map((definition) => keyOf(today, definition)));
  const changed = startsOf(older).filter((definition) => !known.has(keyOf(older, definition)));
  const kept = new Set([...changed, ...older.reachedFrom(changed)]);

  const problemKey = ({ file, code, message }: Finding): string => `${file} ${code} ${message}`;
  const knownProblems = new Set(today.findings.map(problemKey));
  const problems = older.problems.filter(({ finding, definition }) =>
    definition ? kept.has(definition) : !knownProblems.has(problemKey(finding)),
  );
  return new Documents([...kept], { ...older, problems, unused: [] });
}

/** The documents that a project had at the base, and no longer has in that form. */
export async function olderDocuments(
  run: CheckRun,
  own: SurveyedProject,
  baseline: Baseline,
): Promise<Documents> {
  const { workspace } = baseline;
  const request = { tags: run.options.tags, ignore: run.options.ignore };
  const found = await documentFilesOf(workspace, await run.baselines.projectAt(baseline, own), request, true);
  const files = await ownFiles(run, own, found.files);
  // A path that gives nothing at the base is one that this change adds.
  const unchecked = found.unchecked?.filter(({ finding }) => finding.code !== emptyPath.code);
  const share = {
    project: await own.loaded.project(),
    files: { ...found, files, unchecked },
    elsewhere: found.files,
  };
  const older = await new LoadedProject(workspace, request, share).documentsIfAny();
  return withoutUnchanged(older, await own.loaded.documentsIfAny());
}
