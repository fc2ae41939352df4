import { basename, dirname, relative, sep } from 'node:path';
import { compareText } from '../core/text.js';
import { withSlashes } from '../load/files/paths.js';
import type { WalkFilter } from '../load/files/tree.js';
import type { Workspace } from '../load/workspace.js';
import { isInside } from './config-names.js';
import type { Config } from './model.js';
import { unrunGraphqlConfig } from './tools/graphqlconfig.js';
import { configIn, OTHER_TOOLS } from './tools/index.js';

const TOOLS = [unrunGraphqlConfig, ...OTHER_TOOLS];
const FILE_NAMES = new Set(TOOLS.flatMap(({ fileNames }) => fileNames));

/** Each folder on the way from a top to some files, as its depth and its name. */
function stepsTo(top: string, paths: readonly string[]): Set<string> {
  const folders = [...new Set(paths.map(dirname))].filter((folder) => isInside(folder, top));
  return new Set(
    folders.flatMap((folder) =>
      relative(top, folder)
        .split(sep)
        .map((name, index) => `${index + 1}/${name}`),
    ),
  );
}

/** The projects of such a config are called after its folder, which is what tells them apart. */
function namedByFolder(top: string, config: Config): Config {
  const folder = withSlashes(relative(top, config.root));
  const projects = config.projects.map((project) => ({
    ...project,
    name: config.projects.length === 1 ? folder : `${folder}:${project.name}`,
  }));
  return { ...config, projects };
}

/**
 * The config of each folder below a top, outer ones first. None of them is run. With `paths`, only the folders on the
 * way to those files are searched.
 */
export async function findConfigsBelow(
  workspace: Workspace,
  top: string,
  paths?: readonly string[],
): Promise<Config[]> {
  const steps = paths && stepsTo(top, paths);
  if (steps?.size === 0) return [];
  const filter: WalkFilter = {
    wantsFile: (path) => FILE_NAMES.has(basename(path)),
    entersFolder: (name, depth) =>
      steps?.has(`${depth}/${name}`) ?? (name !== 'node_modules' && !name.startsWith('.')),
  };
  // The search for documents reports the links and submodules that cannot be entered.
  const found = await workspace.files.walk(top, filter, () => undefined);
  const there = new Set(found);
  const configs: Config[] = [];
  for (const folder of [...new Set(found.map(dirname))].filter((each) => each !== top).sort(compareText)) {
    const isThere = (name: string): boolean => there.has(folder + sep + name);
    const tools = TOOLS.map((tool) => ({ ...tool, fileNames: tool.fileNames.filter(isThere) }));
    const config = await configIn(workspace, folder, tools);
    if (config) configs.push(namedByFolder(top, config));
  }
  return configs;
}
