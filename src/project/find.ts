import { cached } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { listWords } from '../core/text.js';
import type { Workspace } from '../load/workspace.js';
import { findGraphqlConfig, type GraphqlConfig } from './graphql-config/find.js';
import type { Project, Projects } from './model.js';

const found = new WeakMap<Workspace, Promise<Projects>>();

/** The one place that finds projects: those of the graphql-config, or else the working folder itself. */
export function findProjects(workspace: Workspace): Promise<Projects> {
  return cached(found, workspace, async () => {
    const config = await findGraphqlConfig(workspace);
    const wanted = workspace.options.project;
    if (wanted !== undefined) return only(namedProject(config, wanted));
    if (!config?.projects[0]) return only(folderProject(workspace.cwd));
    const { projects } = config;
    const usual = projects.length === 1 ? projects[0] : projects.find(({ name }) => name === 'default');
    return { all: projects, usual: usual ?? unpickedProject(config) };
  });
}

function only(project: Project): Projects {
  return { all: [project], usual: project };
}

function folderProject(root: string): Project {
  return {
    name: 'default',
    root,
    origin: 'folder',
    schema: () => [],
    documents: () => [],
    exclude: () => [],
    endpoint: () => undefined,
    settings: () => ({}),
  };
}

function namedProject(config: GraphqlConfig | undefined, wanted: string): Project {
  if (!config) {
    throw new GqltError(`There is no graphql-config to take the project ${wanted} from.`, {
      help: 'Name one with --config, or leave --project out.',
    });
  }
  const project = config.projects.find(({ name }) => name === wanted);
  if (project) return project;
  throw new GqltError(`${config.file} has no project ${wanted}.`, {
    place: { file: config.file },
    help: `It has ${listWords(config.projects.map(({ name }) => name))}.`,
  });
}

function unpickedProject({ file, root, projects, settings }: GraphqlConfig): Project {
  const names = projects.map(({ name }) => name);
  const refuse = (): never => {
    throw new GqltError(`${file} has several projects: ${listWords(names)}.`, {
      place: { file },
      help: `Pick one, as in \`--project ${names[0]}\`.`,
    });
  };
  const parts = { schema: refuse, documents: refuse, exclude: refuse, endpoint: refuse };
  return { name: 'default', root, origin: { file }, settings, ...parts };
}
