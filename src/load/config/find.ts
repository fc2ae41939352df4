import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { listWords } from '../../core/text.js';
import { findFile, type InputFile, namedFile } from '../files/input-file.js';
import { foldersUpFrom } from '../files/repository.js';
import type { Workspace } from '../workspace.js';
import { readConfigFile } from './formats.js';
import { ProjectConfig } from './project.js';

const EXTENSIONS = ['.ts', '.cts', '.mts', '.js', '.cjs', '.mjs', '.json', '.yaml', '.yml', '.toml'];

/** In graphql-config's own order of preference. */
const CONFIG_NAMES = [
  ...EXTENSIONS.map((extension) => `graphql.config${extension}`),
  '.graphqlrc',
  ...EXTENSIONS.map((extension) => `.graphqlrc${extension}`),
  'package.json',
];

interface Config {
  file: InputFile;
  settings: unknown;
}

async function settingsIn(file: InputFile): Promise<unknown> {
  if (basename(file.absolutePath) !== 'package.json') return readConfigFile(file);
  const manifest = await readConfigFile(file);
  // A string under this key is a stray dependency version, not a config.
  return isRecord(manifest) && isRecord(manifest.graphql) ? manifest.graphql : undefined;
}

/** The nearest config, looking no higher than the top of the repository. */
async function searchConfig(workspace: Workspace): Promise<Config | undefined> {
  for (const folder of foldersUpFrom(workspace.cwd)) {
    for (const path of CONFIG_NAMES.map((name) => join(folder, name)).filter(existsSync)) {
      const file = findFile(workspace, path);
      const settings = file && (await settingsIn(file));
      if (file && settings) return { file, settings };
    }
    if (existsSync(join(folder, '.git'))) break;
  }
  return undefined;
}

async function findConfig(workspace: Workspace): Promise<Config | undefined> {
  if (workspace.options.config === undefined) return searchConfig(workspace);
  const file = namedFile(workspace, workspace.options.config);
  return { file, settings: await settingsIn(file) };
}

function projectsIn(workspace: Workspace, { file, settings }: Config): ProjectConfig[] {
  const origin = { file: file.path, folder: dirname(file.absolutePath), env: workspace.env };
  const byName =
    isRecord(settings) && isRecord(settings.projects) ? settings.projects : { default: settings };
  return Object.entries(byName).map(([name, project]) => {
    if (isRecord(project)) return new ProjectConfig(name, project, origin);
    throw new GqltError(`${file.path} is no graphql-config: a project in it is not a map of settings.`, {
      place: { file: file.path },
      help: 'Give it a key such as `schema: schema.graphql`.',
    });
  });
}

/** The projects of the workspace's graphql-config: all of them, or the one that was asked for. */
export async function findProjects(workspace: Workspace): Promise<ProjectConfig[]> {
  const config = await findConfig(workspace);
  const projects = config ? projectsIn(workspace, config) : [];
  if (config) workspace.debug(`Using the config in ${config.file.path}`);

  const wanted = workspace.options.project;
  if (wanted === undefined) return projects;
  const project = projects.find(({ name }) => name === wanted);
  if (project) return [project];
  if (!config) {
    throw new GqltError(`There is no graphql-config to take the project ${wanted} from.`, {
      help: 'Name one with --config, or leave --project out.',
    });
  }
  throw new GqltError(`${config.file.path} has no project ${wanted}.`, {
    place: { file: config.file.path },
    help: `It has ${listWords(projects.map(({ name }) => name))}.`,
  });
}
