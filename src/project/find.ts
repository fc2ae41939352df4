import { basename } from 'node:path';
import { cached } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { listWords } from '../core/text.js';
import { type InputFile, namedFile } from '../load/files/input-file.js';
import { sourcesOf } from '../load/schema/index.js';
import type { Workspace } from '../load/workspace.js';
import { foldersToSearch, GRAPHQL_CONFIG_NAMES, usualSchemaIn } from './config-names.js';
import { findGraphqlConfig } from './graphql-config/find.js';
import { type Config, type Project, type Projects, projectOf } from './model.js';
import type { ProjectRequest } from './request.js';

const found = new WeakMap<Workspace, Promise<Projects>>();

/**
 * The one place that finds the projects of the working folder: those of the config that is named, of the nearest
 * graphql-config, of a schema with a usual name, or of another tool's config. Failing those, the folder is one itself.
 * Configs further down matter only for documents, and `shares.ts` adds them.
 */
export function findProjects(workspace: Workspace): Promise<Projects> {
  return cached(found, workspace, async () => {
    const { cwd, options } = workspace;
    const config = await findConfig(workspace);
    if (config) workspace.debug(`Using the config in ${config.file}`);
    if (options.project !== undefined) return only(await namedProject(workspace, config, options.project));
    if (config?.projects[0]) return projectsOf(config);
    return folderProjects(workspace, cwd);
  });
}

/** The projects of the working folder. A schema that is named sets another tool's config aside. */
export async function homeProjects(workspace: Workspace, request: ProjectRequest): Promise<Projects> {
  const home = await findProjects(workspace);
  const isSetAside =
    home.usual.unasked !== undefined &&
    workspace.options.project === undefined &&
    sourcesOf(request.schema).length > 0;
  return isSetAside ? folderProjects(workspace, workspace.cwd) : home;
}

const only = (project: Project): Projects => ({ all: [project], usual: project });

export function folderProjects(workspace: Workspace, root: string, outer?: Project): Projects {
  return { ...only(projectOf({ root, origin: 'folder', outer })), isBare: !usualSchemaIn(workspace, root) };
}

export function projectsOf(config: Config): Projects {
  const { projects } = config;
  const usual = projects.length === 1 ? projects[0] : projects.find(({ name }) => name === 'default');
  return { all: projects, usual: usual ?? unpickedProject(config) };
}

async function findConfig(workspace: Workspace): Promise<Config | undefined> {
  const named = workspace.options.config;
  if (named !== undefined) return readNamedConfig(namedFile(workspace, named));
  const own = await findGraphqlConfig(workspace);
  if (own || usualSchemaIn(workspace, workspace.cwd)) return own;
  const { configIn, OTHER_TOOLS } = await import('./tools/index.js');
  for (const folder of foldersToSearch(workspace)) {
    const config = await configIn(workspace, folder, OTHER_TOOLS);
    if (config) return config;
  }
  return undefined;
}

/** Any file that is not another tool's is a graphql-config. */
async function readNamedConfig(input: InputFile): Promise<Config | undefined> {
  const name = basename(input.path);
  if (name === 'package.json' || !GRAPHQL_CONFIG_NAMES.includes(name)) {
    const { readNamedToolConfig } = await import('./tools/index.js');
    const config = await readNamedToolConfig(input);
    if (config) return config;
  }
  return findGraphqlConfig(input.workspace);
}

async function namedProject(
  workspace: Workspace,
  config: Config | undefined,
  wanted: string,
): Promise<Project> {
  const own = config?.projects.find(({ name }) => name === wanted);
  if (own) return own;
  const { findConfigsBelow } = await import('./below.js');
  const below =
    workspace.options.config === undefined
      ? await findConfigsBelow(workspace, config?.root ?? workspace.cwd)
      : [];
  const projects = [config, ...below].flatMap((each) => each?.projects ?? []);
  const project = projects.find(({ name }) => name === wanted.replace(/^\.\/|\/$/g, ''));
  if (project) return project;
  const names = listWords(projects.map(({ name }) => name));
  if (config)
    throw new GqltError(`${config.file} has no project ${wanted}.`, {
      place: { file: config.file },
      help: `It has ${names}.`,
    });
  throw new GqltError(`There is no graphql-config to take the project ${wanted} from.`, {
    help:
      projects.length > 0
        ? `The folders below have ${names}.`
        : 'Name one with --config, or leave --project out.',
  });
}

function unpickedProject({ file, root, projects, settings = () => ({}) }: Config): Project {
  const names = projects.map(({ name }) => name);
  const refuse = (): never => {
    throw new GqltError(`${file} has several projects: ${listWords(names)}.`, {
      place: { file },
      help: `Pick one, as in \`--project ${names[0]}\`.`,
    });
  };
  const { isInferred, unasked } = projects[0] ?? {};
  const parts = { schema: refuse, documents: refuse, exclude: refuse, endpoint: refuse };
  return { name: 'default', root, origin: { file }, settings, isInferred, unasked, ...parts };
}
