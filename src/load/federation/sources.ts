import { GqltError } from '../../core/errors.js';
import { hasExtension } from '../files/extensions.js';
import type { InputFile } from '../files/input-file.js';
import { matchFiles } from '../files/match.js';
import { isUrl } from '../pointer.js';
import { type ReadOptions, readSources, type Source, type SourceParts } from '../schema/parts.js';
import type { Workspace } from '../workspace.js';
import type { SubgraphOptions } from './options.js';
import { isSupergraphConfig, YAML_EXTENSIONS } from './recognise.js';

/** The `supergraph.yaml` that a source names. One that a glob happens to match does not count. */
export async function configNamedBy(workspace: Workspace, each: Source): Promise<InputFile | undefined> {
  if (!('source' in each) || isUrl(each.source) || !hasExtension(each.source, YAML_EXTENSIONS))
    return undefined;
  const options = { extensions: [], base: each.base, mayBeMissing: true };
  const { kind, files } = await matchFiles(workspace, each.source, options);
  return kind === 'file' ? files.find(isSupergraphConfig) : undefined;
}

/** Reads the sources of a server's schema. Each `supergraph.yaml` among them is composed. */
export async function readComposing(
  workspace: Workspace,
  sources: readonly Source[],
  options: ReadOptions & SubgraphOptions = {},
): Promise<SourceParts[]> {
  const composed: SourceParts[] = [];
  const others: Source[] = [];
  for (const each of sources) {
    const config = await configNamedBy(workspace, each);
    if (!config) {
      others.push(each);
      continue;
    }
    const { readSupergraph } = await import('./index.js');
    const offline = options.offline || ('unasked' in each && each.unasked !== undefined);
    composed.push([await readSupergraph(config, { ...options, offline })]);
  }
  if (composed.length > 0 && others.length === 0) return composed;

  // A check of another schema than the one that was asked for must not pass.
  const [replaced] = Object.keys(workspace.options.subgraphs ?? {});
  if (replaced !== undefined && composed.length === 0 && !options.isBaseline) {
    throw new GqltError(
      `The subgraph ${replaced} cannot be replaced, since no source is a supergraph.yaml.`,
      {
        help: 'Name the supergraph.yaml that lists it. The SDL of a supergraph cannot be composed again.',
      },
    );
  }
  return [...composed, ...(await readSources(workspace, others, options))];
}
