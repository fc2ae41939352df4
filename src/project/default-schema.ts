import { basename } from 'node:path';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { listWords } from '../core/text.js';
import type { InputFile } from '../load/files/input-file.js';
import { isStdinPiped, peekStdin, readStdin } from '../load/files/stdin.js';
import type { SchemaPointer } from '../load/pointer.js';
import { holdsSchema, readSchemaFile, type SourceParts } from '../load/schema/parts.js';
import type { Workspace } from '../load/workspace.js';
import {
  GRAPHQL_CONFIG_NAMES,
  isAtOrInside,
  startOf,
  USUAL_SCHEMA_FILES,
  usualSchemaIn,
} from './config-names.js';
import { type Project, schemaPathsOf } from './model.js';
import { problemOf, schemaProblemOf } from './problem.js';
import type { ProjectRequest } from './request.js';

/** Where a project's schema comes from. */
export interface FoundSchema {
  sources: SchemaPointer[];
  /** In place of sources. */
  piped?: SourceParts;
  /** The project that names the sources, if one does. */
  owner?: Project;
  /** Nobody told gqlt about it. */
  isInferred?: boolean;
  /** What a config lists beside it, and is not read. */
  passedOver?: Finding | undefined;
}

/**
 * A schema on standard input, which beats one that gqlt has inferred. A job on documents may have anything there: the
 * documents themselves, the refs of a git hook, or a pipe that its parent never closes.
 */
export async function pipedSchema(
  workspace: Workspace,
  request: ProjectRequest,
): Promise<SourceParts | undefined> {
  const isOnDocuments = 'paths' in request;
  const input = await peekStdin(workspace, !isOnDocuments || Boolean(request.paths?.length));
  try {
    const parts = input ? await readSchemaFile(input, request.loading) : [];
    return holdsSchema(parts) ? parts : undefined;
  } catch (error) {
    if (isOnDocuments && error instanceof GqltError) return undefined;
    throw error;
  }
}

/** The one `supergraph.yaml` under a folder, if all its subgraphs are files. */
async function loneSupergraph(workspace: Workspace, folder: string): Promise<InputFile | undefined> {
  const { findSupergraphConfigs, remoteSubgraphsOf } = await import('../load/federation/find.js');
  const [only, second] = await findSupergraphConfigs(workspace, folder);
  return only && !second && (await remoteSubgraphsOf(only)).length === 0 ? only : undefined;
}

/** The schema of another tool's config here, of the configs below, or else the one supergraph or schema file under the folder. */
async function inferSchema(workspace: Workspace, project: Project): Promise<FoundSchema | undefined> {
  const { configIn, OTHER_TOOLS } = await import('./tools/index.js');
  const { findConfigsBelow } = await import('./below.js');
  const here = await configIn(workspace, project.root, OTHER_TOOLS);
  const configs = here ? [here] : await findConfigsBelow(workspace, project.root);
  const all = configs.flatMap(({ projects }) => projects);
  const usable = all.filter((each) => !problemOf(workspace, each) && each.schema().length > 0);
  const [owner] = usable;
  const keyOf = (each: Project): string => schemaPathsOf(each).join('\n');
  if (owner && usable.every((each) => keyOf(each) === keyOf(owner)))
    return { sources: owner.schema(), owner };
  if (owner) {
    throw new GqltError(
      `There are several projects with different schemas: ${listWords(usable.map(({ name }) => name))}.`,
      {
        help: here
          ? `Name the config and one of them, as in \`--config ${here.file} --project ${owner.name}\`.`
          : `Pick one, as in \`--project ${owner.name}\`.`,
      },
    );
  }
  const graph = await loneSupergraph(workspace, project.root);
  if (graph) return { sources: [{ source: graph.path }] };
  const { findLoneSchema } = await import('./lone-schema.js');
  const files = await findLoneSchema(workspace, project.root);
  if (files.length > 0) return { sources: files.map(({ path }) => ({ source: path })) };
  const [problem] = all.flatMap((each) => problemOf(workspace, each) ?? []);
  if (problem) throw problem;
  return undefined;
}

/** A package that the config above leaves out may have a schema of its own. Otherwise it has that config's. */
async function packageSchema(workspace: Workspace, project: Project, outer: Project): Promise<FoundSchema> {
  const { findRootedSchema } = await import('./lone-schema.js');
  const files = project.origin === 'folder' ? await findRootedSchema(workspace, project.root) : [];
  const outerPaths = schemaPathsOf(outer).map(startOf);
  const isOwn = ({ absolutePath }: InputFile): boolean =>
    !outerPaths.some((path) => isAtOrInside(absolutePath, path));
  if (files.length > 0 && files.every(isOwn)) return { sources: files.map(({ path }) => ({ source: path })) };
  return { sources: outer.schema(), owner: outer };
}

/** The schema of a project that names none: a file with a usual name, piped input, or what can be inferred. */
async function findDefaultSchema(
  workspace: Workspace,
  project: Project,
  request: ProjectRequest,
): Promise<FoundSchema> {
  const { origin, root, outer, isInferred } = project;
  const usual = usualSchemaIn(workspace, isInferred ? root : workspace.cwd) ?? usualSchemaIn(workspace, root);
  if (usual) {
    workspace.debug(`Using the schema in ${usual.path}`);
    const passedOver =
      origin === 'folder' ? await (await import('./passed-over.js')).passedOverBy(usual) : undefined;
    // A job on documents has it in its inventory.
    if (passedOver && !('paths' in request)) workspace.warn(passedOver);
    return { sources: [{ source: usual.path }], passedOver };
  }
  const piped = await pipedSchema(workspace, request);
  if (piped) return { sources: [], piped };

  const inferred = outer?.schema().length
    ? await packageSchema(workspace, project, outer)
    : await inferSchema(workspace, project);
  if (inferred) return { ...inferred, isInferred: true };

  // With nothing else to go on, standard input is worth waiting for, and its errors are worth showing.
  const late = isStdinPiped() ? await readSchemaFile(await readStdin(workspace), request.loading) : [];
  if (holdsSchema(late)) return { sources: [], piped: late };
  const config = origin === 'folder' ? 'there is no graphql-config' : `${origin.file} names none`;
  const error = new GqltError(
    `No schema was named or found: ${config}, and no ${USUAL_SCHEMA_FILES.join(' or ')} is here.`,
    {
      help: 'Name a schema file, folder or URL, or `module:PATH` for a schema that is built in code.',
    },
  );
  throw (await withSuggestion(workspace, root, error)) ?? error;
}

/** The same error, pointing to the schema that lies nearest to a folder, if there is one. */
async function withSuggestion(
  workspace: Workspace,
  folder: string,
  { message, help, place }: GqltError,
): Promise<GqltError | undefined> {
  const { suggestSchema } = await import('./lone-schema.js');
  const likely = await suggestSchema(workspace, folder);
  if (likely === undefined) return undefined;
  const suggestion = `If ${likely} is that schema, add \`--schema ${likely}\`.`;
  return new GqltError(message, { place, help: help ? `${suggestion} ${help}` : suggestion });
}

/**
 * For a config whose schema cannot be had. A file with a usual name beside another tool's config is taken, as it is by
 * a run in that folder. Any other schema might be of another API, so the error only points to it.
 */
async function standInFor(
  workspace: Workspace,
  { root, origin }: Project,
  problem: GqltError,
): Promise<FoundSchema | undefined> {
  const isOtherTool = origin !== 'folder' && !GRAPHQL_CONFIG_NAMES.includes(basename(origin.file ?? ''));
  const usual = isOtherTool && usualSchemaIn(workspace, root);
  if (usual) return { sources: [{ source: usual.path }], isInferred: true };
  const suggested = await withSuggestion(workspace, root, problem);
  if (suggested) throw suggested;
  return undefined;
}

/** The schema of a project that comes from no graphql-config, or whose config names none. */
export async function findSchema(
  workspace: Workspace,
  project: Project,
  request: ProjectRequest,
  isOfHome: boolean,
): Promise<FoundSchema> {
  if (!project.isInferred) return findDefaultSchema(workspace, project, request);
  const isAskedFor = (workspace.options.config ?? workspace.options.project) !== undefined;
  const piped = isOfHome && !isAskedFor ? await pipedSchema(workspace, request) : undefined;
  if (piped) return { sources: [], piped };
  const problem = isAskedFor ? undefined : schemaProblemOf(workspace, project);
  const standIn = problem && (await standInFor(workspace, project, problem));
  if (standIn) return standIn;
  const sources = project.schema();
  return sources.length > 0
    ? { sources, owner: project, isInferred: true }
    : findDefaultSchema(workspace, project, request);
}
