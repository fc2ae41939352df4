import { basename } from 'node:path';
import { compareText } from '../../core/text.js';
import { InputFile } from '../files/input-file.js';
import type { WalkFilter } from '../files/tree.js';
import type { Workspace } from '../workspace.js';
import { isSupergraphConfig, USUAL_SUPERGRAPH_NAMES } from './recognise.js';
import type { SubgraphEntry } from './subgraphs.js';

const MAX_DEPTH = 3;
/** A graph in one of these is not the repository's own, and may be broken on purpose. */
const PASSED_OVER = /^(?:\..*|node_modules|_*(?:tests?|testdata|fixtures?|examples?)_*)$/i;

const FILTER: WalkFilter = {
  wantsFile: (path) => USUAL_SUPERGRAPH_NAMES.includes(basename(path)),
  entersFolder: (name, depth) => depth <= MAX_DEPTH && !PASSED_OVER.test(name),
};

/** Each `supergraph.yaml` in a folder or a few levels below it. */
export async function findSupergraphConfigs(workspace: Workspace, folder: string): Promise<InputFile[]> {
  // The search for documents reports the links and submodules that cannot be entered.
  const paths = await workspace.files.walk(folder, FILTER, () => undefined);
  return paths
    .sort(compareText)
    .map((path) => new InputFile(workspace, workspace.files, path))
    .filter(isSupergraphConfig);
}

/** The subgraphs that only the network can supply. */
export async function remoteSubgraphsOf(config: InputFile): Promise<SubgraphEntry[]> {
  const { workspace } = config;
  const { configuredEntries, withReplacements } = await import('./subgraphs.js');
  const entries = withReplacements(workspace, configuredEntries(config), workspace.options.subgraphs);
  return entries.filter(({ needsNetwork }) => needsNetwork);
}
