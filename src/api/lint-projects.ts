// What `lint` is about. Unlike the other checks it needs no documents, and its paths may name a schema.
import { GqltError } from '../core/errors.js';
import { holdsCode } from '../documents/extract/blocks.js';
import { startsWithTypeDefinition } from '../documents/extract/document.js';
import { explainNoDocuments } from '../load/documents/files.js';
import { isUrl } from '../load/pointer.js';
import { sourcesOf } from '../load/schema/index.js';
import type { Workspace } from '../load/workspace.js';
import { NO_FILES } from '../project/document-files.js';
import { findProjects, homeProjects } from '../project/find.js';
import { loadProjects } from '../project/index.js';
import { LoadedProject } from '../project/loaded.js';
import type { ProjectRequest } from '../project/request.js';
import { findAllMembers } from '../project/survey.js';

export async function projectsToLint(
  workspace: Workspace,
  request: ProjectRequest,
): Promise<LoadedProject[]> {
  if (request.paths?.length) return projectsOfPaths(workspace, request);
  if (sourcesOf(request.schema).length === 0) {
    return (await findAllMembers(workspace, request, false)).map(({ loaded }) => loaded);
  }
  const { all } = await homeProjects(workspace, request);
  return all.length === 1 ? [new LoadedProject(workspace, request)] : loadProjects(workspace, request);
}

const hasDocuments = async (project: LoadedProject): Promise<boolean> =>
  (await project.documentsIfAny()).fileCount > 0;

async function projectsOfPaths(workspace: Workspace, request: ProjectRequest): Promise<LoadedProject[]> {
  const whole = new LoadedProject(workspace, request);
  const projects = await loadProjects(workspace, request).catch(async (error: unknown) => {
    if (!(error instanceof GqltError) || (await hasDocuments(whole))) throw error;
    return [];
  });
  if (projects[0] && (await hasDocuments(projects[0]))) return projects;

  const named = await whole.documentFiles();
  const sdl = named.files.filter(
    (file) => !holdsCode(file.path) && startsWithTypeDefinition(file.readText().text),
  );
  if (sdl.length === 0) throw explainNoDocuments(named);
  if (sourcesOf(request.schema).length > 0) return [whole];
  // One file of a split schema does not load alone, so the project that has it is linted whole.
  const owners = await projectsWithSchemaFile(workspace, request, new Set(sdl.map(({ path }) => path)));
  return owners.length > 0 ? owners : [whole.with({ schema: request.paths })];
}

async function projectsWithSchemaFile(
  workspace: Workspace,
  request: ProjectRequest,
  paths: ReadonlySet<string | undefined>,
): Promise<LoadedProject[]> {
  const owners: LoadedProject[] = [];
  for (const project of (await findProjects(workspace)).all) {
    const sources = project.schema();
    if (sources.length === 0 || sources.some(({ source }) => isUrl(source))) continue;
    const loaded = new LoadedProject(workspace, request, { project, files: NO_FILES });
    const parts = (await loaded.schemaParts()).flat();
    if (parts.some(({ place }) => place.revision === undefined && paths.has(place.file))) owners.push(loaded);
  }
  return owners;
}
