import { type ASTNode, BREAK, type GraphQLError, Kind, visit } from 'graphql';
import { uniqueBy } from '../core/collections.js';
import { type Finding, formatPlace, type Related } from '../core/finding.js';
import { placeOf } from '../core/source.js';
import { capitalize } from '../core/text.js';
import { formatCoordinate, memberCoordinate, parseCoordinate } from '../schema/coordinates.js';
import { hasFederationDirective } from '../schema/federation.js';
import { schemaDirectivesOf } from '../schema/links.js';
import { nameOf } from '../schema/nodes.js';
import { type CompositionCode, compositionFinding, isCompositionCode } from './codes.js';
import { isSubscription, type Origin, type Origins, placeIn, siteOf } from './origins.js';
import type { SubgraphDocument } from './subgraph.js';

// The composer says what is wrong in words alone, so the places come from the coordinates that its message quotes.

const SUBGRAPH_LIST = /\b[Ss]ubgraphs? ((?:"[^"]*"(?:,? and |, )?)+)/g;
const COORDINATE = /"(@?\w+(?:\.\w+)?(?:\(\w+:\))?)"|\b(\w+\.\w+(?:\(\w+:\))?)/g;
const EXAMPLE_QUERY = /API query:\n(mutation|subscription)? ?\{\s*(\w+).*?\ncannot be satisfied/s;
const SHARED_SUBSCRIPTION = 'root level subscription';
const REPEAT = /only be (?:used|defined) once|only one/;

/** Of something that a message only mentions, a few definitions are enough. */
const MAX_MENTIONS = 3;

const quotedIn = (text: string): string[] => [...text.matchAll(/"([^"]*)"/g)].map(([, word = '']) => word);

export function subgraphOf(error: GraphQLError, origins: Origins): SubgraphDocument | undefined {
  return origins.subgraphs.find(({ name }) => name === error.extensions.subgraphName);
}

/** The composer refuses a subscription that two subgraphs have, and does not say which. */
function sharedSubscriptions(origins: Origins): string[] {
  const coordinates = new Set(origins.all.filter(isSubscription).map(({ coordinate }) => coordinate));
  return [...coordinates].filter((coordinate) => origins.of(coordinate).length > 1);
}

/** The coordinates in a message that some subgraph defines. The first is what the message is about. */
function coordinatesIn(message: string, code: CompositionCode, origins: Origins): string[] {
  if (message.includes(SHARED_SUBSCRIPTION)) return sharedSubscriptions(origins);
  const [query = '', operation = 'query', rootField] = EXAMPLE_QUERY.exec(message) ?? [];
  const prose = message.replace(query, '').replace(SUBGRAPH_LIST, '');
  const words = [...prose.matchAll(COORDINATE)].map(([, quoted, bare]) => quoted ?? bare ?? '');
  const known = [...new Set(words)].filter((word) => origins.of(word).length > 0);
  // The rest are the types that disagree, which are not at fault.
  if (code.endsWith('_TYPE_MISMATCH')) return known.slice(0, 1);
  if (rootField === undefined) return known;
  const fieldsFirst = known.toSorted((a, b) => Number(b.includes('.')) - Number(a.includes('.')));
  return [...fieldsFirst, memberCoordinate(capitalize(operation), rootField)];
}

function parentOf(coordinate: string): string | undefined {
  const { type, member, directive, argument } = parseCoordinate(coordinate);
  if (argument !== undefined) return formatCoordinate({ type, member, directive });
  return member === undefined ? undefined : type;
}

/** Where a subgraph has a coordinate, or else what should hold it. */
function nearestSite(
  origins: Origins,
  subgraph: SubgraphDocument,
  coordinate: string | undefined,
): Related | undefined {
  if (coordinate === undefined) return undefined;
  const origin = origins.in(subgraph, coordinate);
  return origin ? siteOf(origin) : nearestSite(origins, subgraph, parentOf(coordinate));
}

/** For a subgraph that defines nothing of what a message is about, such as a directive that it only imports. */
function mentionIn(subgraph: SubgraphDocument, message: string): Related {
  const node = findQuoted(subgraph, message.replace(SUBGRAPH_LIST, '')) ?? subgraph.definitions[0];
  return { message: `In the subgraph ${subgraph.name}.`, ...placeIn(subgraph, node) };
}

/** A place in each subgraph that an error across subgraphs involves. */
function sitesAcross(message: string, coordinates: readonly string[], origins: Origins): Related[] {
  const lists = [...message.matchAll(SUBGRAPH_LIST)].flatMap(([, list = '']) => quotedIn(list));
  const named = new Set([...lists, ...(/^\[(.*?)\] /.exec(message)?.slice(1) ?? [])]);
  const hides = ({ links, node }: Origin): number =>
    Number(hasFederationDirective(links, node, 'inaccessible'));
  const involved = new Set<string>();

  const sites = coordinates.flatMap((coordinate, index) => {
    const all = origins.of(coordinate).toSorted((a, b) => hides(b) - hides(a));
    const inNamed = all.filter(({ subgraph }) => named.has(subgraph.name));
    const each = uniqueBy(inNamed.length > 0 ? inNamed : all, ({ subgraph }) => subgraph);
    const shown = index === 0 ? each : each.slice(0, MAX_MENTIONS);
    for (const { subgraph } of shown) involved.add(subgraph.name);
    return shown.map(siteOf);
  });
  const lacking = origins.subgraphs.filter(({ name }) => named.has(name) && !involved.has(name));
  return [
    ...sites,
    ...lacking.map((each) => nearestSite(origins, each, coordinates[0]) ?? mentionIn(each, message)),
  ];
}

/** The first use of a name that a message quotes, or its repeat where the message is about one. */
function findQuoted({ definitions }: SubgraphDocument, message: string): ASTNode | undefined {
  const quoted = quotedIn(message).map((word) => word.replace(/^@/, ''));
  const words = new Set([...quoted, ...(/ type (\w+)(?: \(|$)/.exec(message)?.slice(1) ?? [])]);
  const isAboutRepeat = REPEAT.test(message);
  let found: ASTNode | undefined;
  visit(
    { kind: Kind.DOCUMENT, definitions },
    {
      enter(node, index, siblings) {
        const word = 'name' in node && node.name ? node.name.value : node.kind === Kind.STRING && node.value;
        if (!word || !words.has(word.replace(/^@/, ''))) return undefined;
        const earlier = Array.isArray(siblings) ? siblings.slice(0, Number(index)) : [];
        if (isAboutRepeat && !earlier.some((each) => each.name && nameOf(each) === word)) return undefined;
        found = node;
        return BREAK;
      },
    },
  );
  return found;
}

/** The places of an error that one subgraph has by itself. */
function sitesWithin(
  subgraph: SubgraphDocument,
  error: GraphQLError,
  coordinates: readonly string[],
  origins: Origins,
): Related[] {
  const own = error.nodes?.map(placeOf).find(({ line }) => line !== undefined);
  if (own) return [{ message: '', ...own }];

  const { message } = error;
  const definitionsOf = (words: readonly string[]): Origin[] | undefined =>
    words.map((word) => origins.allIn(subgraph, word)).find((found) => found.length > 0);
  const defined = message.includes('be used once') ? undefined : definitionsOf(coordinates);
  // Of something that is defined twice, the repeat is at fault.
  if (defined) return (REPEAT.test(message) ? defined.toReversed() : defined.slice(0, 1)).map(siteOf);

  const [link] = schemaDirectivesOf(subgraph.definitions).appliedDirectives;
  const mentioned = definitionsOf(message.replace(/^\[.*?\]/, '').match(/\w+/g) ?? [])?.[0]?.node;
  const node = findQuoted(subgraph, message) ?? mentioned ?? link ?? subgraph.definitions[0];
  return [{ message: '', ...placeIn(subgraph, node) }];
}

/** One of the composer's errors, with a place in each subgraph that it involves. */
export function findingOfError(error: GraphQLError, origins: Origins): Finding {
  const { message, extensions } = error;
  const code = isCompositionCode(extensions.code) ? extensions.code : 'COMPOSITION_FAILED';
  const subgraph = subgraphOf(error, origins);
  const coordinates = coordinatesIn(message, code, origins);
  const sites = subgraph
    ? sitesWithin(subgraph, error, coordinates, origins)
    : sitesAcross(message, coordinates, origins);

  // An error about the graph as a whole, such as its having no query, stands at its start.
  const [first] = origins.subgraphs;
  if (first && sites.length === 0) sites.push({ message, ...placeIn(first, first.definitions[0]) });
  const inFiles = sites.filter(({ file }) => file !== undefined);
  const [main, ...related] = uniqueBy(inFiles, formatPlace);
  return compositionFinding(code, {
    ...main,
    message,
    ...(message.includes(SHARED_SUBSCRIPTION) && { help: 'Keep each subscription in one subgraph.' }),
    ...(coordinates[0] !== undefined && { coordinate: coordinates[0] }),
    ...(related.length > 0 && { related }),
  });
}
