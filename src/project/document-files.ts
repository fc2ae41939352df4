import { resolve } from 'node:path';
import { defineCode } from '../core/codes.js';
import { uniqueBy } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Unchecked } from '../documents/unchecked.js';
import { repeatsSources } from '../load/documents/asides.js';
import {
  type DocumentFiles,
  explainNoDocuments,
  inlineFile,
  isRequestLog,
  matchDocumentFiles,
  type PatternMatch,
  searchDocumentFiles,
  uncheckedPath,
  withoutIgnoredFinds,
  withoutOutputs,
} from '../load/documents/files.js';
import { unnamedManifest } from '../load/documents/json-files.js';
import type { InputFile } from '../load/files/input-file.js';
import type { Workspace } from '../load/workspace.js';
import { inlineFilesOf, isInlineDocument } from './inline-documents.js';
import type { Project, Share } from './model.js';
import type { ProjectRequest } from './request.js';

export const unsearchedProject = defineCode(
  'unsearched-project',
  'warning',
  'Named documents need the rest of their project, whose config or files cannot be read.',
);

/** The files that a request names, or nothing if it leaves that to the project. */
export async function namedDocumentFiles(
  workspace: Workspace,
  { paths: source = [], inline, ignore, pathsMayBeEmpty, readsManifestsApart }: ProjectRequest,
): Promise<DocumentFiles | undefined> {
  const paths = [source].flat();
  if (paths.length === 0 && inline === undefined) return undefined;
  const all = await searchDocumentFiles(workspace, paths, { findsManifests: true });
  const manifests = readsManifestsApart ? [] : all.matches.flatMap((match) => match.manifests ?? []);
  const unnamed = manifests.filter((manifest) => !repeatsSources(manifest)).map(unnamedManifest);
  const found = await withoutIgnoredFinds(
    workspace,
    { ...all, unchecked: [...all.unchecked, ...unnamed] },
    ignore,
  );
  const empty = pathsMayBeEmpty ? [] : found.matches.filter(({ isEmpty }) => isEmpty);
  const mistyped = empty.filter(({ kind }) => kind === 'glob').map(({ pattern }) => pattern);
  if (mistyped.length > 0) throw explainNoDocuments({ patterns: mistyped, files: [] });

  const unchecked = [...found.unchecked, ...empty.map(({ pattern }) => uncheckedPath(pattern))];
  const named = { ...found, unchecked, patterns: paths, areNamed: true };
  if (inline === undefined) return named;
  return {
    ...named,
    files: [inlineFile(workspace, inline), ...found.files],
    patterns: ['the text', ...paths],
  };
}

/** The entries of a config's `documents` that give none. */
async function emptyPathsOf(
  workspace: Workspace,
  { origin, root, placeOfPath }: Project,
  matches: readonly PatternMatch[],
): Promise<Unchecked[]> {
  const patterns = matches.filter(({ isEmpty }) => isEmpty).map(({ pattern }) => pattern);
  if (origin === 'folder' || patterns.length === 0) return [];
  const { adviceIfIgnored } = await import('../load/files/gitignore.js');
  return patterns.map((pattern) => {
    const advice = adviceIfIgnored(workspace, resolve(root, pattern));
    return uncheckedPath(pattern, placeOfPath?.(pattern) ?? origin, advice);
  });
}

export async function documentFilesOf(
  workspace: Workspace,
  project: Project,
  { ignore }: ProjectRequest,
  isOneOfSeveral = false,
): Promise<DocumentFiles> {
  const listed = project.documents();
  const patterns = listed.length > 0 ? listed.filter((entry) => !isInlineDocument(entry)) : ['.'];
  const inline = inlineFilesOf(workspace, project);
  const options = { base: project.root, ignore: project.exclude() };
  const found = await withoutIgnoredFinds(
    workspace,
    // A fresh checkout lacks the files that are generated.
    await searchDocumentFiles(workspace, patterns, { ...options, mayBeMissing: true }),
    ignore,
  );
  // With nothing at all, a missing path is more likely a slip, and this gives the error for it.
  if (found.files.length + inline.length === 0 && !isOneOfSeveral)
    await searchDocumentFiles(workspace, patterns, options);
  const empty = await emptyPathsOf(workspace, project, found.matches);
  const outputs = project.settings().generates?.map(({ path }) => path);
  const files = withoutOutputs(workspace, (await project.narrow?.(found.files)) ?? found.files, outputs);
  const unchecked = [...found.unchecked, ...empty];
  return { ...found, files: [...files, ...inline], unchecked, patterns, areNamed: false };
}

/** The files that a project's `documents` and `include` list, of those that are there. */
async function filesListedBy(
  workspace: Workspace,
  project: Project,
  fallback: string[],
): Promise<InputFile[]> {
  const options = { base: project.root, ignore: project.exclude(), mayBeMissing: true };
  const lists = [project.documents(), project.include?.() ?? []].filter((list) => list.length > 0);
  const found: InputFile[][] = [];
  for (const list of lists.length > 0 ? uniqueBy(lists, String) : [fallback]) {
    const paths = list.filter((entry) => !isInlineDocument(entry));
    found.push(await matchDocumentFiles(workspace, paths, options));
  }
  const files = uniqueBy(found.flat(), ({ label }) => label);
  return [...((await project.narrow?.(files)) ?? files), ...inlineFilesOf(workspace, project)];
}

export const NO_FILES: DocumentFiles = { files: [], patterns: [], areNamed: false };

/** A project with its files, or with its part of those that are named. */
export async function shareOf(
  workspace: Workspace,
  project: Project,
  request: ProjectRequest,
  { named, isOneOfSeveral }: { named?: DocumentFiles; isOneOfSeveral: boolean },
): Promise<Share> {
  try {
    if (!named) return { project, files: await documentFilesOf(workspace, project, request, isOneOfSeveral) };
    const listed = new Set((await filesListedBy(workspace, project, ['.'])).map(({ path }) => path));
    return { project, files: { ...named, files: named.files.filter(({ path }) => listed.has(path)) } };
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    return { project, files: NO_FILES, error };
  }
}

/** The documents of the projects that list some files. Text that is no file belongs to every project. */
export async function restOfProjects(
  workspace: Workspace,
  files: readonly InputFile[],
  findProjects: () => Promise<readonly Project[]>,
  onUnchecked: (unchecked: Unchecked) => void,
): Promise<InputFile[]> {
  const labels = new Set(files.map(({ label }) => label));
  const isText = labels.has('<inline>') || labels.has('<stdin>');
  const rest: InputFile[][] = [];
  // The paths were named, so a config that cannot be read must not stop the job.
  const giveUp = (error: unknown): [] => {
    if (!(error instanceof GqltError)) throw error;
    const message = `The rest of the project is not searched for fragments. ${error.message}`;
    onUnchecked({ finding: unsearchedProject({ message, help: error.help, ...error.place }) });
    return [];
  };
  for (const project of await findProjects().catch(giveUp)) {
    const members = await filesListedBy(workspace, project, []).catch(giveUp);
    if (isText || members.some(({ label }) => labels.has(label))) rest.push(members);
  }
  return rest.flat().filter((file) => !isRequestLog(file));
}
