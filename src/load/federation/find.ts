import { basename, relative } from 'node:path';
import { compareText } from '../../core/text.js';
import { InputFile } from '../files/input-file.js';
import { withSlashes } from '../files/paths.js';
import type { WalkFilter } from '../files/tree.js';
import type { Workspace } from '../workspace.js';
import { isSupergraphConfig, USUAL_SUPERGRAPH_NAMES } from './recognise.js';
import type { SubgraphEntry } from './subgraphs.js';

const MAX_DEPTH = 3;
/** A graph in one of these is not the repository's own, and may be broken on purpose. */
const SAMPLE_FOLDER = /^_*(?:tests?|testdata|fixtures?|examples?)_*$/i;
const TOOL_FOLDERS = ['.apollo', '.rover'];
const LIKELY_NAME = /(?:supergraph|rover)[^/]*\.ya?ml$/i;
/** A router's config has the key too, further in. */
const LISTS_SUBGRAPHS = /^["']?subgraphs["']?[ \t]*:/m;

const hasUsualName = (path: string): boolean => USUAL_SUPERGRAPH_NAMES.includes(basename(path));
const isSearched = (name: string): boolean => name !== 'node_modules' && !name.startsWith('.');

async function filesUnder(workspace: Workspace, folder: string, filter: WalkFilter): Promise<InputFile[]> {
  // The search for documents reports the links and submodules that cannot be entered.
  const paths = await workspace.files.walk(folder, filter, () => undefined);
  return paths.sort(compareText).map((path) => new InputFile(workspace, workspace.files, path));
}

/** Each `supergraph.yaml` that is near enough to a folder to stand for its schema. */
export async function findSupergraphConfigs(workspace: Workspace, folder: string): Promise<InputFile[]> {
  const files = await filesUnder(workspace, folder, {
    wantsFile: hasUsualName,
    entersFolder: (name, depth) => depth <= MAX_DEPTH && isSearched(name) && !SAMPLE_FOLDER.test(name),
  });
  return files.filter(isSupergraphConfig);
}

export interface FoundSupergraph {
  config: InputFile;
  /** Why it may not be meant to compose, as in "among tests or examples". */
  doubt: string | undefined;
}

function doubtAbout(config: InputFile, folder: string): string | undefined {
  const folders = withSlashes(relative(folder, config.absolutePath)).split('/').slice(0, -1);
  if (folders.some((name) => SAMPLE_FOLDER.test(name))) return 'among tests or examples';
  // A variant for `rover dev` may list only the subgraphs that it replaces.
  if (!hasUsualName(config.path)) return 'not named supergraph.yaml';
  return isSupergraphConfig(config) ? undefined : 'without subgraphs';
}

/** Each file at any depth under a folder that looks like a `supergraph.yaml`. */
export async function surveySupergraphs(workspace: Workspace, folder: string): Promise<FoundSupergraph[]> {
  const files = await filesUnder(workspace, folder, {
    wantsFile: (path) => LIKELY_NAME.test(path),
    entersFolder: (name) => isSearched(name) || TOOL_FOLDERS.includes(name),
  });
  return files
    .filter((file) => hasUsualName(file.path) || LISTS_SUBGRAPHS.test(file.decode().file.text))
    .map((config) => ({ config, doubt: doubtAbout(config, folder) }));
}

/** The subgraphs that only the network can supply. */
export async function remoteSubgraphsOf(config: InputFile): Promise<SubgraphEntry[]> {
  const { workspace } = config;
  const { configuredEntries, withReplacements } = await import('./subgraphs.js');
  const entries = withReplacements(workspace, configuredEntries(config), workspace.options.subgraphs);
  return entries.filter(({ needsNetwork }) => needsNetwork);
}
