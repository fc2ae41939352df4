import { type FragmentDefinitionNode, Kind, visit } from 'graphql';
import { formatPlace } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { nameOf } from '../../schema/nodes.js';
import { holdsCode } from '../extract/blocks.js';
import type { Definition, ReadingProblem } from '../model.js';
import { Clients, type ComputedField, type Evidence } from './clients.js';
import type { FileWithDocuments } from './detect.js';
import { componentFieldOf, listNameOf } from './houdini/declarations.js';
import { HOUDINI } from './houdini/dialect.js';
import { RELAY } from './relay/dialect.js';
import { resolversIn } from './relay/resolvers.js';

const FRAGMENT_TEMPLATE = /\bgraphql\s*\(?\s*`\s*fragment\s+(\w+)/g;
/** How much of the code before a template is looked at. */
const MAX_LEAD = 200;
const CALLEE = /\b(\w+)\s*(?:<[^()`]*>)?\(\s*(?:[\w.]+\s*,\s*)*$/;
/** Relay's own functions take a fragment that some operation has to spread. */
const NEEDS_SPREAD = /^(?:use\w*Fragment|create\w*Container|readInlineData|readFragment)$/;

/** Whether any file of the project may declare fields or fragments for the others, with no import between them. */
export function declaresAcrossFiles({ dialects }: Evidence): boolean {
  return dialects.has(RELAY) || dialects.has(HOUDINI);
}

/** Adds to the evidence what the files declare: Relay's resolvers, and Houdini's lists and component fields. */
export function readClients(evidence: Evidence, files: readonly FileWithDocuments[]): Clients {
  if (!declaresAcrossFiles(evidence)) return new Clients(evidence);
  const definitions = definitionsIn(files);
  const fragments = definitions.flatMap(({ node }) => (node.kind === Kind.FRAGMENT_DEFINITION ? [node] : []));
  const byName = new Map<string | undefined, FragmentDefinitionNode>(
    fragments.map((node) => [nameOf(node), node]),
  );
  const scripts = evidence.dialects.has(RELAY) ? files.filter(({ input }) => holdsCode(input.path)) : [];
  const resolvers = scripts.flatMap(({ input }) => resolversIn(input));
  const resolved = resolvers.flatMap(({ node, definesType, rootFragment }): ComputedField[] => {
    const definition = definesType ? undefined : node.fields?.[0];
    return definition ? [{ owner: nameOf(node), definition, fragment: byName.get(rootFragment) }] : [];
  });
  const isHoudini = evidence.dialects.has(HOUDINI);
  return new Clients({
    ...evidence,
    computedFields: [
      ...resolved,
      ...(isHoudini ? fragments.flatMap((node) => componentFieldOf(node) ?? []) : []),
    ],
    computedTypes: resolvers.filter(({ definesType }) => definesType).map(({ node }) => node),
    lists: listNamesIn(isHoudini ? definitions : []),
  });
}

function definitionsIn(files: readonly FileWithDocuments[]): Definition[] {
  return files.flatMap(({ content }) => content.documents).flatMap(({ definitions }) => definitions);
}

function listNamesIn(definitions: readonly Definition[]): Set<string> {
  const names: (string | undefined)[] = [];
  for (const { node } of definitions) visit(node, { Field: (field) => void names.push(listNameOf(field)) });
  return new Set(names.filter((name) => name !== undefined));
}

/** The names of the fragments that need no spread: computed fields read them, or the app's own functions do. */
export function fragmentsReadByCode(clients: Clients, files: readonly FileWithDocuments[]): Set<string> {
  const { evidence } = clients;
  const names = (evidence.computedFields ?? []).flatMap(({ fragment }) => (fragment ? nameOf(fragment) : []));
  for (const { content } of declaresAcrossFiles(evidence) ? files : []) {
    const text = content.documents[0]?.source.file.text ?? '';
    for (const { 1: name = '', index } of text.matchAll(FRAGMENT_TEMPLATE)) {
      if (handsToStore(clients, text.slice(Math.max(0, index - MAX_LEAD), index))) names.push(name);
    }
  }
  return new Set(names);
}

/** Whether the code before a template hands it to Houdini's cache, or in a Relay app to a function of the app's own. */
function handsToStore(clients: Clients, lead: string): boolean {
  if (clients.allows(HOUDINI)) return /\bfragment:\s*$/.test(lead);
  const callee = /[(,]$/.test(lead.trimEnd()) ? CALLEE.exec(lead)?.[1] : undefined;
  return callee !== undefined && !NEEDS_SPREAD.test(callee);
}

/** The fragments that computed fields read, as far as the text of these files may select those fields. */
export function fragmentsOfComputedFields(
  { evidence }: Clients,
  named: readonly FileWithDocuments[],
  all: readonly FileWithDocuments[],
): Definition[] {
  const readers = evidence.computedFields?.filter(({ fragment }) => fragment) ?? [];
  if (readers.length === 0) return [];
  const bodies = named.flatMap(({ content }) => content.documents).map(({ source }) => source.body);
  const words = new Set(bodies.flatMap((body) => body.match(/\w+/g) ?? []));
  const wanted = new Set<unknown>(
    readers.map(({ definition, fragment }) => words.has(nameOf(definition)) && fragment),
  );
  return definitionsIn(all).filter(({ node }) => wanted.has(node));
}

/** Whether a problem is only that no file defines a fragment that Houdini generates. */
export function isAboutListFragment({ finding, definition }: ReadingProblem, clients: Clients): boolean {
  const generated = definition?.spreads.filter((spread) => clients.listOf(nameOf(spread))) ?? [];
  return generated.some(({ name }) => formatPlace(placeOf(name)) === formatPlace(finding));
}
