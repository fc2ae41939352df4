// What `lint` is about. Unlike the other checks it needs no documents, and its paths may name a schema.
import { GqltError } from '../core/errors.js';
import { holdsCode } from '../documents/extract/blocks.js';
import { holdsOnlyTypeDefinitions, startsWithTypeDefinition } from '../documents/extract/document.js';
import type { Documents } from '../documents/model.js';
import type { ProjectFacts } from '../lint/scope.js';
import { explainNoDocuments } from '../load/documents/files.js';
import { YAML_EXTENSIONS } from '../load/federation/recognise.js';
import { GRAPHQL_EXTENSIONS, hasExtension } from '../load/files/extensions.js';
import { findFile, type InputFile } from '../load/files/input-file.js';
import { peekStdin } from '../load/files/stdin.js';
import { isUrl, MODULE_PREFIX } from '../load/pointer.js';
import { pathsOf, type SchemaSource, sourcesOf } from '../load/schema/index.js';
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
  options: ProjectRequest,
  named: SchemaSource | undefined,
): Promise<LoadedProject[]> {
  const isBuilt = sourcesOf(named).some((source) => 'built' in source);
  if (!isBuilt)
    return projectsOfRequest(workspace, {
      ...options,
      paths: named === undefined ? undefined : pathsOf(named),
    });
  if (sourcesOf(options.schema).length === 0) return [await schemaAlone(workspace, options, named)];
  throw new GqltError('A schema is given twice: as the first argument, and as the option `schema`.', {
    help: 'With that option, the first argument names the documents.',
  });
}

/** A schema with no documents, under the settings of the usual project. */
async function schemaAlone(
  workspace: Workspace,
  request: ProjectRequest,
  schema: SchemaSource | undefined,
): Promise<LoadedProject> {
  const { usual: project } = await findProjects(workspace);
  return new LoadedProject(workspace, { ...request, schema }, { project, files: NO_FILES });
}

async function projectsOfRequest(workspace: Workspace, request: ProjectRequest): Promise<LoadedProject[]> {
  const paths = [request.paths ?? []].flat();
  const hasSchema = sourcesOf(request.schema).length > 0;
  if (paths.length > 0 && !hasSchema && (await areSchemaSources(workspace, paths))) {
    const files = paths.flatMap((path) => (isSdlPath(path) && findFile(workspace, path)) || []);
    return projectsOfSchema(workspace, request, files.length === paths.length ? files : []);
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

const isSdlPath = (path: string): boolean => !isUrl(path) && hasExtension(path, GRAPHQL_EXTENSIONS);

/** Whether paths can be told to name a schema without reading them as documents, which would fail or parse them twice. */
async function areSchemaSources(workspace: Workspace, paths: readonly string[]): Promise<boolean> {
  for (const path of paths) {
    if (isUrl(path) || path.startsWith(MODULE_PREFIX) || hasExtension(path, YAML_EXTENSIONS)) continue;
    const isFile = isSdlPath(path) || hasExtension(path, ['.json']);
    const input = path === '-' ? await peekStdin(workspace, true) : isFile && findFile(workspace, path);
    const text = input ? input.decode().file.text : '';
    if (!holdsOnlyTypeDefinitions(text) && !(/^\s*\{/.test(text) && /"__schema"\s*:/.test(text)))
      return false;
  }
  return true;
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
  return projectsOfSchema(workspace, request, sdl);
}

/** One file of a split schema does not load alone, so the projects that have the files are linted whole. */
async function projectsOfSchema(
  workspace: Workspace,
  request: ProjectRequest,
  files: readonly InputFile[],
): Promise<LoadedProject[]> {
  const paths = new Set(files.filter(({ revision }) => revision === undefined).map(({ path }) => path));
  const owners = paths.size > 0 ? await projectsWithSchemaFile(workspace, request, paths) : [];
  return owners.length > 0 ? owners : [await schemaAlone(workspace, request, request.paths)];
}

/** None, unless each of the files is in the schema of some project. */
async function projectsWithSchemaFile(
  workspace: Workspace,
  request: ProjectRequest,
  paths: ReadonlySet<string | undefined>,
): Promise<LoadedProject[]> {
  const owners: LoadedProject[] = [];
  const unowned = new Set(paths);
  for (const project of (await findProjects(workspace)).all) {
    const sources = project.schema();
    if (sources.length === 0 || sources.some(({ source }) => isUrl(source))) continue;
    const loaded = new LoadedProject(workspace, request, { project, files: NO_FILES });
    const parts = (await loaded.schemaParts()).flat();
    const owned = parts.filter(({ place }) => place.revision === undefined && paths.has(place.file));
    if (owned.length > 0) owners.push(loaded);
    for (const { place } of owned) unowned.delete(place.file);
  }
  return unowned.size === 0 ? owners : [];
}
