// What `lint` is about. Unlike the other checks it needs no documents, and its paths may name a schema.
import { GqltError } from '../core/errors.js';
import { holdsCode } from '../documents/extract/blocks.js';
import { startsWithTypeDefinition } from '../documents/extract/document.js';
import type { Documents } from '../documents/model.js';
import type { ProjectFacts } from '../lint/scope.js';
import { explainNoDocuments } from '../load/documents/files.js';
import { YAML_EXTENSIONS } from '../load/federation/recognise.js';
import { hasExtension } from '../load/files/extensions.js';
import { findFile } from '../load/files/input-file.js';
import { isUrl, MODULE_PREFIX } from '../load/pointer.js';
import { sourcesOf } from '../load/schema/index.js';
import type { Workspace } from '../load/workspace.js';
import { NO_FILES } from '../project/document-files.js';
import { findProjects, homeProjects } from '../project/find.js';
import { loadProjects } from '../project/index.js';
import { LoadedProject } from '../project/loaded.js';
import { fetchesSchemaIn } from '../project/package-json.js';
import type { ProjectRequest } from '../project/request.js';
import { findAllMembers } from '../project/survey.js';

export async function projectsToLint(
  workspace: Workspace,
  request: ProjectRequest,
): Promise<LoadedProject[]> {
  const paths = [request.paths ?? []].flat();
  const hasSchema = sourcesOf(request.schema).length > 0;
  if (paths.length > 0 && !hasSchema && paths.every((path) => canOnlyBeSchema(workspace, path))) {
    const { usual: project } = await findProjects(workspace);
    return [new LoadedProject(workspace, { ...request, schema: paths }, { project, files: NO_FILES })];
  }
  if (paths.length > 0) return projectsOfPaths(workspace, request);
  if (!hasSchema) {
    return (await findAllMembers(workspace, request, false)).map(({ loaded }) => loaded);
  }
  const { all } = await homeProjects(workspace, request);
  return all.length === 1 ? [new LoadedProject(workspace, request)] : loadProjects(workspace, request);
}

/** What tells whether the schema of a project is its own. */
export async function factsOf(project: LoadedProject, documents: Documents): Promise<ProjectFacts> {
  const { patterns, areNamed } = await project.documentFiles();
  const listsDocuments = !areNamed && patterns.some((pattern) => pattern !== '.');
  const isClient = documents.fileCount > 0 || listsDocuments;
  // A schema that a flag names may be any other than the one that the script downloads.
  const isFound = isClient && (await project.finds()) !== undefined;
  const fetchesSchema = isFound && fetchesSchemaIn(project.workspace, (await project.project()).root);
  return { isClient, fetchesSchema };
}

/** A URL, a module, a `supergraph.yaml` or the result of introspection, none of which can be read as documents. */
function canOnlyBeSchema(workspace: Workspace, path: string): boolean {
  if (isUrl(path) || path.startsWith(MODULE_PREFIX) || hasExtension(path, YAML_EXTENSIONS)) return true;
  const file = hasExtension(path, ['.json']) ? findFile(workspace, path) : undefined;
  return file !== undefined && /"__schema"\s*:/.test(file.decode().file.text);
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
