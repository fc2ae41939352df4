import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import { listWords } from '../core/text.js';
import { type DocumentFiles, explainNoDocuments } from '../load/documents/files.js';
import { sourcesOf } from '../load/schema/index.js';
import type { Workspace } from '../load/workspace.js';
import { documentFilesOf, filesListedBy, namedDocumentFiles } from './document-files.js';
import { findProjects } from './find.js';
import { LoadedProject, type Share } from './loaded.js';
import type { Project } from './model.js';
import type { ProjectRequest } from './request.js';

export const emptyProject = defineCode(
  'empty-project',
  'warning',
  'One of several projects has no documents.',
);

const namesPaths = ({ paths }: ProjectRequest): boolean => Boolean(paths?.length);

/**
 * Each project that has documents to check. Named paths go to the projects that list them, unless a schema is named
 * for them all. A path that no project lists goes to the usual one.
 */
export async function loadProjects(workspace: Workspace, request: ProjectRequest): Promise<LoadedProject[]> {
  const isAllNamed = namesPaths(request) && sourcesOf(request.schema).length > 0;
  const shares = isAllNamed ? [] : await shareOut(workspace, request);
  if (shares.length === 0) return [new LoadedProject(workspace, request)];

  const projects: LoadedProject[] = [];
  for (const share of shares) {
    const loaded = new LoadedProject(workspace, request, share);
    if ((await loaded.documentsIfAny()).fileCount > 0) projects.push(loaded);
    else if (!namesPaths(request)) warnOfEmpty(workspace, share.project);
  }
  if (projects.length > 0) return projects;
  const searched = shares.map(({ files }) => files);
  throw explainNoDocuments({
    files: searched.flatMap(({ files }) => files),
    patterns: [...new Set(searched.flatMap(({ patterns }) => patterns))],
  });
}

/** The one project of a job that has one result: that of the named paths, or else the usual one. */
export async function loadProject(workspace: Workspace, request: ProjectRequest): Promise<LoadedProject> {
  if (!namesPaths(request)) return new LoadedProject(workspace, request);
  const projects = await loadProjects(workspace, request);
  const [first, second] = projects;
  if (first && !second) return first;

  // Projects may list the same files, and then any that has them all will do.
  const described = await Promise.all(projects.map(describe));
  const allFiles = new Set(described.flatMap(({ files }) => [...files]));
  const complete = described.filter(({ files }) => files.size === allFiles.size);
  const picked = complete.length === 1 ? complete[0] : complete.find(({ name }) => name === 'default');
  if (picked) return picked.loaded;
  const names = described.map(({ name }) => name);
  throw new GqltError(`These documents belong to several projects: ${listWords(names)}.`, {
    help: `Name the paths of one project, or pick one, as in \`--project ${names[0]}\`.`,
  });
}

/** A project's name, and those of its named files that hold documents. */
async function describe(
  loaded: LoadedProject,
): Promise<{ loaded: LoadedProject; name: string; files: Set<string> }> {
  const { operations, fragments, findings } = await loaded.documentsIfAny();
  const places = [...operations, ...fragments].map(({ place }) => place);
  const holders = new Set([...places, ...findings].map(({ file }) => file));
  const paths = (await loaded.documentFiles()).files.map(({ path }) => path);
  const { name } = await loaded.project();
  return { loaded, name, files: new Set(paths.filter((path) => holders.has(path))) };
}

/** The files of each project. There are no shares unless the config has several projects. */
async function shareOut(workspace: Workspace, request: ProjectRequest): Promise<Share[]> {
  const { all, usual } = await findProjects(workspace);
  const listing = all.filter((project) => all.length > 1 && project.documents().length > 0);
  if (listing.length === 0) return [];

  const named = await namedDocumentFiles(workspace, request);
  const shares: Share[] = [];
  for (const project of listing) {
    const files = await (named
      ? partListedBy(workspace, project, named)
      : documentFilesOf(workspace, project, request));
    shares.push({ project, files });
  }
  if (!named) return shares;

  const taken = new Set(shares.flatMap(({ files }) => files.files));
  const ofUsual = new Set(shares.find(({ project }) => project === usual)?.files.files);
  const files = named.files.filter((file) => ofUsual.has(file) || !taken.has(file));
  return [
    ...shares.filter(({ project }) => project !== usual),
    { project: usual, files: { ...named, files } },
  ];
}

async function partListedBy(
  workspace: Workspace,
  project: Project,
  named: DocumentFiles,
): Promise<DocumentFiles> {
  const listed = new Set((await filesListedBy(workspace, project)).map(({ path }) => path));
  return { ...named, files: named.files.filter(({ path }) => listed.has(path)) };
}

function warnOfEmpty(workspace: Workspace, { name, origin }: Project): void {
  const message = `The project ${name} has no documents.`;
  workspace.warn(
    emptyProject({ message, help: 'Check its `documents`.', ...(origin !== 'folder' && origin) }),
  );
}
