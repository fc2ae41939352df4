import { resolve } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { groupBy } from '../core/collections.js';
import { CheckFailure, GqltError } from '../core/errors.js';
import { oneLine, plural } from '../core/text.js';
import { apiSchemaOf } from '../federation/api-schema.js';
import { type ContractTags, contractOf, findUnusedTags } from '../federation/contract.js';
import { findHidingErrors } from '../federation/hiding.js';
import { printSupergraph } from '../federation/print.js';
import type { Subgraph } from '../federation/subgraph.js';
import { splitNamedSource } from '../load/federation/named-source.js';
import { isSupergraphConfig, usualSupergraphConfigIn } from '../load/federation/recognise.js';
import type { SubgraphEntry } from '../load/federation/subgraphs.js';
import { findFile, type InputFile } from '../load/files/input-file.js';
import { matchFiles } from '../load/files/match.js';
import { isUrl } from '../load/pointer.js';
import { refuseFlaws } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import { LoadedProject } from '../project/loaded.js';
import type { Schema } from '../schema/model.js';
import { printSdl } from '../schema/print.js';

/** A `supergraph.yaml`, `name=SOURCE` arguments, or each subgraph's source by its name. */
export type SubgraphSources = string | readonly string[] | Readonly<Record<string, string | GraphQLSchema>>;

export interface ComposeOptions extends CommonOptions, ContractTags {
  /** Give what clients see, in place of the supergraph. */
  apiSchema?: boolean;
}

const USAGE = 'Name a supergraph.yaml, or each subgraph as name=SOURCE.';

/** The `supergraph.yaml` that a project's graphql-config names as its schema. */
async function configuredAsSchema(project: LoadedProject): Promise<InputFile | undefined> {
  const { workspace } = project;
  const [only, second] = (await project.project()).schema();
  if (!only || second || only.unasked !== undefined) return undefined;
  const file = findFile(workspace, resolve(only.base ?? workspace.cwd, only.source));
  return file && isSupergraphConfig(file) ? file : undefined;
}

const isSchemaOf = async (project: LoadedProject, config: InputFile): Promise<boolean> =>
  (await configuredAsSchema(project))?.absolutePath === config.absolutePath;

/** A project's `supergraph.yaml`: the one that is its schema, or else the one in its folder. */
async function findSupergraphConfig(project: LoadedProject): Promise<InputFile | undefined> {
  const { root } = await project.project();
  return (await configuredAsSchema(project)) ?? usualSupergraphConfigIn(project.workspace, root);
}

async function namedConfig(workspace: Workspace, source: string): Promise<InputFile> {
  const match = isUrl(source) ? undefined : await matchFiles(workspace, source, { extensions: [] });
  const file = match?.kind === 'file' ? match.files[0] : undefined;
  if (file && isSupergraphConfig(file)) return file;
  throw new GqltError(`${oneLine(source)} is no supergraph.yaml, and has no subgraph name before it.`, {
    help: USAGE,
  });
}

async function entriesOf(
  workspace: Workspace,
  config: InputFile | undefined,
  named: readonly (readonly [name: string, source: string | GraphQLSchema])[],
): Promise<SubgraphEntry[]> {
  const { configuredEntries, namedEntry, withReplacements } = await import('../load/federation/subgraphs.js');
  const entries = [
    ...(config ? configuredEntries(config) : []),
    ...named.map(([name, source]) => namedEntry(workspace, name, source)),
  ];
  for (const [name, same] of groupBy(entries, (entry) => entry.name)) {
    if (same.length === 1) continue;
    throw new GqltError(`Two subgraphs are named ${oneLine(name, 80)}.`, {
      help: 'Name a folder or a glob for several files. To replace a subgraph, use --subgraph name=SOURCE.',
    });
  }
  return withReplacements(workspace, entries, workspace.options.subgraphs);
}

/** With no argument, the `supergraph.yaml` here. Its URLs are called only if a graphql-config names it. */
async function defaultEntries(workspace: Workspace): Promise<{ entries: SubgraphEntry[]; offline: boolean }> {
  const project = new LoadedProject(workspace);
  const config = usualSupergraphConfigIn(workspace, workspace.cwd) ?? (await findSupergraphConfig(project));
  if (!config)
    throw new GqltError('No subgraphs were named, and no supergraph.yaml is here.', { help: USAGE });
  const entries = await entriesOf(workspace, config, []);
  const needsNetwork = entries.some((entry) => entry.needsNetwork);
  return { entries, offline: needsNetwork && !(await isSchemaOf(project, config)) };
}

const isWords = (sources: SubgraphSources): sources is string | readonly string[] =>
  typeof sources === 'string' || Array.isArray(sources);

async function namedEntries(workspace: Workspace, sources: SubgraphSources): Promise<SubgraphEntry[]> {
  if (!isWords(sources)) return entriesOf(workspace, undefined, Object.entries(sources));
  const words = [sources].flat();
  const configs: InputFile[] = [];
  for (const word of words) if (!splitNamedSource(word)) configs.push(await namedConfig(workspace, word));
  if (configs.length > 1) throw new GqltError('Only one supergraph.yaml can be composed.', { help: USAGE });
  const named = words.map(splitNamedSource).filter((each) => each !== undefined);
  return entriesOf(workspace, configs[0], named);
}

async function loadSubgraphs(
  workspace: Workspace,
  sources: SubgraphSources,
  whole: boolean,
): Promise<Subgraph[]> {
  const isNamed = typeof sources === 'string' || Object.keys(sources).length > 0;
  const { entries, offline } = isNamed
    ? { entries: await namedEntries(workspace, sources), offline: false }
    : await defaultEntries(workspace);
  const { readSubgraphs } = await import('../load/federation/subgraphs.js');
  return readSubgraphs(workspace, entries, { whole, offline });
}

function checkedContract(supergraph: Schema, tags: ContractTags): Schema {
  const contract = contractOf(supergraph, tags);
  const errors = findHidingErrors(contract);
  if (errors.length === 0) return contract;
  throw new CheckFailure(`The tags leave no valid contract: ${plural(errors.length, 'error')}.`, errors);
}

/** Makes a supergraph of federation subgraphs, as SDL. Errors are thrown, all at once, as a `CheckFailure`. */
export async function compose(sources: SubgraphSources = [], options: ComposeOptions = {}): Promise<string> {
  const workspace = new Workspace(options);
  const subgraphs = await loadSubgraphs(workspace, sources, !options.apiSchema);
  const { supergraphOf } = await import('../load/federation/index.js');
  const { supergraph, warnings } = await supergraphOf(workspace, subgraphs);

  const isContract = Boolean(options.includeTags?.length || options.excludeTags?.length);
  const flaws = isContract ? [...warnings, ...findUnusedTags(supergraph, options)] : warnings;
  if (options.strict) refuseFlaws(flaws);
  for (const flaw of flaws) workspace.warn(flaw);
  const result = isContract ? checkedContract(supergraph, options) : supergraph;
  return options.apiSchema ? printSdl(apiSchemaOf(result)) : printSupergraph(result);
}
