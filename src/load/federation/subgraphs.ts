import { dirname, isAbsolute } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { GqltError } from '../../core/errors.js';
import type { Place } from '../../core/finding.js';
import { closestWord } from '../../core/suggest.js';
import { listWords, oneLine } from '../../core/text.js';
import { noRoutingUrl, subgraphNotAtRevision, unreadableSubgraph } from '../../federation/codes.js';
import type { Subgraph } from '../../federation/subgraph.js';
import type { HttpOptions } from '../../remote/options.js';
import { parseSdl, type SchemaPart } from '../../schema/parse-sdl.js';
import { GRAPHQL_EXTENSIONS, hasExtension } from '../files/extensions.js';
import type { InputFile } from '../files/input-file.js';
import { withSeparators } from '../files/paths.js';
import { httpOptionsFor } from '../origins.js';
import { isUrl, type SchemaPointer } from '../pointer.js';
import { readSchemaFile, readSources } from '../schema/parts.js';
import type { Workspace } from '../workspace.js';
import { type ConfiguredSubgraph, readSupergraphConfig } from './config.js';
import type { SubgraphOptions } from './options.js';
import { expandRoverVariables } from './variables.js';

/** A subgraph that is not read yet. */
export interface SubgraphEntry {
  name: string;
  place: Place;
  routingUrl(): string;
  /** The URL that its SDL is fetched from, if it is. */
  endpoint(): string | undefined;
  /** Whether only the network can supply it, by what a `supergraph.yaml` says. */
  needsNetwork: boolean;
  read(http: HttpOptions): Promise<SchemaPart[]>;
}

/** A supergraph is printed and committed, so an address that was only fetched from goes in without its secrets. */
function routingUrlOf(source: string | undefined): string {
  if (source === undefined || !isUrl(source) || !URL.canParse(source)) return '';
  const { origin, pathname } = new URL(source);
  return hasExtension(pathname, GRAPHQL_EXTENSIONS) ? '' : origin + pathname;
}

/** An endpoint is asked for its own SDL, since introspection has no `@key`. A URL of an SDL file is downloaded. */
async function readPointer(
  workspace: Workspace,
  pointer: SchemaPointer,
  http: HttpOptions = {},
): Promise<SchemaPart[]> {
  const subgraph = routingUrlOf(pointer.source) !== '';
  return (await readSources(workspace, [pointer], { http: { ...http, subgraph } })).flat();
}

/** A subgraph that is given as `name=SOURCE`, or to the library as a `GraphQLSchema`. */
export function namedEntry(
  workspace: Workspace,
  name: string,
  source: string | GraphQLSchema,
): SubgraphEntry {
  if (typeof source !== 'string') {
    const read: SubgraphEntry['read'] = async () =>
      (await readSources(workspace, [{ built: source }])).flat();
    return { name, place: {}, routingUrl: () => '', endpoint: () => undefined, needsNetwork: false, read };
  }
  return {
    name,
    place: {},
    routingUrl: () => routingUrlOf(source),
    endpoint: () => (isUrl(source) ? source : undefined),
    needsNetwork: false,
    read: (http) => readPointer(workspace, { source }, http),
  };
}

/** The path is never taken for another kind of source, so a config can neither call a URL by it nor run a module. */
function readBeside(config: InputFile, path: string): Promise<SchemaPart[]> {
  const file = config.sibling(withSeparators(path));
  if (file) return readSchemaFile(file);
  const local = isAbsolute(path) || /^\.\.?[\\/]/.test(path) ? path : `./${path}`;
  const source = config.revision === undefined ? local : `git:${config.revision}:${local}`;
  return readPointer(config.workspace, { source, base: dirname(config.absolutePath) });
}

function configuredEntry(config: InputFile, subgraph: ConfiguredSubgraph): SubgraphEntry {
  const { name, schema, place, routingUrl } = subgraph;
  const { workspace } = config;
  const expand = (text: string): string => expandRoverVariables(workspace, text, place);
  const endpoint = (): string | undefined => (schema.kind === 'url' ? expand(schema.url) : undefined);

  const read = async (http: HttpOptions): Promise<SchemaPart[]> => {
    if (schema.kind === 'file') return readBeside(config, expand(schema.path));
    if (schema.kind === 'sdl') return [parseSdl(schema.source)];
    if (schema.kind === 'graphref') {
      throw new GqltError("It has a `graphref`, which only Apollo's registry can resolve.", {
        help: 'Save its SDL with `rover subgraph fetch`, and name that file under `file:`.',
      });
    }
    const source = expand(schema.url);
    if (!isUrl(source)) throw new GqltError('Its `subgraph_url` does not start with http:// or https://.');
    if (config.revision !== undefined) {
      const message = `The subgraph ${name} comes from a URL, so it is today's and not that of ${config.revision}.`;
      const help = 'To see what changed in it, commit its SDL and name that under `file:`.';
      workspace.warn(subgraphNotAtRevision({ message, help, ...place }));
    }
    const headers = Object.entries(schema.headers).map(([header, value]) => [header, expand(value)]);
    return readPointer(workspace, { source, headers: Object.fromEntries(headers) }, http);
  };
  return {
    name,
    place,
    routingUrl: () => (routingUrl === undefined ? routingUrlOf(endpoint()) : expand(routingUrl)),
    endpoint,
    needsNetwork: schema.kind === 'url' || schema.kind === 'graphref',
    read,
  };
}

export function configuredEntries(config: InputFile): SubgraphEntry[] {
  return readSupergraphConfig(config.readText()).map((each) => configuredEntry(config, each));
}

/** The entries with other sources for some. Each keeps its routing URL. */
export function withReplacements(
  workspace: Workspace,
  entries: readonly SubgraphEntry[],
  replacements: Readonly<Record<string, string>> = {},
): SubgraphEntry[] {
  const names = entries.map(({ name }) => name);
  const sources = new Map(Object.entries(replacements));
  const unknown = [...sources.keys()].find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const likely = closestWord(unknown, names);
    throw new GqltError(`There is no subgraph ${oneLine(unknown, 80)} to replace.`, {
      help: likely ? `Did you mean ${likely}?` : `The subgraphs are ${listWords(names)}.`,
    });
  }
  return entries.map((entry) => {
    const source = sources.get(entry.name);
    if (source === undefined) return entry;
    return { ...namedEntry(workspace, entry.name, source), routingUrl: entry.routingUrl };
  });
}

function explainUnread({ name, place }: SubgraphEntry, error: GqltError): GqltError {
  const isNoSubgraph = error.help?.includes('--subgraph');
  return new GqltError(`The subgraph ${oneLine(name, 80)} cannot be read. ${error.message}`, {
    help: isNoSubgraph ? 'It is not a federation subgraph. Name a file with its SDL instead.' : error.help,
    place: error.place.file === undefined ? place : error.place,
    findings: error.findings,
    cause: error,
  });
}

async function readParts(entry: SubgraphEntry, http: HttpOptions): Promise<SchemaPart[] | GqltError> {
  try {
    const parts = await entry.read(http);
    if (parts.some((part) => part.definitions.length > 0)) return parts;
    return explainUnread(
      entry,
      new GqltError('It defines nothing.', { help: 'Give it its SDL, or remove it.' }),
    );
  } catch (error) {
    if (error instanceof GqltError) return explainUnread(entry, error);
    throw error;
  }
}

function refuseUnread(failures: readonly GqltError[]): void {
  const [first, second] = failures;
  if (!first) return;
  if (!second) throw first;
  const findings = failures.flatMap(({ message, help, place, findings: causes }) => [
    unreadableSubgraph({ message, help, ...place }),
    ...causes,
  ]);
  throw new GqltError(`${failures.length} subgraphs cannot be read.`, { findings });
}

function checkedRoutingUrl(workspace: Workspace, { name, place, routingUrl }: SubgraphEntry): string {
  const url = routingUrl();
  if (url === '' && place.file !== undefined) {
    const message = `The subgraph ${name} has no routing_url, so a router cannot reach it.`;
    workspace.warn(noRoutingUrl({ message, help: 'Give it one, beside `schema`.', ...place }));
  }
  return url;
}

export async function readSubgraphs(
  workspace: Workspace,
  entries: readonly SubgraphEntry[],
  options: SubgraphOptions,
): Promise<Subgraph[]> {
  const remote = options.offline ? entries.find((entry) => entry.needsNetwork) : undefined;
  if (remote) {
    const { file } = remote.place;
    throw new GqltError(`The subgraph ${remote.name} is not in a file, and ${file} was not named.`, {
      place: remote.place,
      help: `To let gqlt call the URLs in it, name it, as in \`gqlt compose ${file}\`.`,
    });
  }
  const endpoints = entries.flatMap((entry) => entry.endpoint() ?? []);
  const remedy =
    'Use --token to send it to each, or give each its `introspection_headers` in a supergraph.yaml.';
  const shared = httpOptionsFor(workspace, endpoints, remedy);
  const http = { ...(options.http ?? shared), token: options.http?.token ?? shared.token };

  const subgraphs: Subgraph[] = [];
  const failures: GqltError[] = [];
  for (const entry of entries) {
    const parts = await readParts(entry, http);
    if (parts instanceof GqltError) {
      failures.push(parts);
      // More requests could each take as long to fail.
      if (entry.endpoint() !== undefined) break;
      continue;
    }
    const url = options.whole ? checkedRoutingUrl(workspace, entry) : '';
    subgraphs.push({ name: entry.name, place: entry.place, parts, url });
  }
  refuseUnread(failures);
  return subgraphs;
}
