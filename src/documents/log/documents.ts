import { type FragmentSpreadNode, isExecutableDefinitionNode, type NameNode } from 'graphql';
import { GqltError } from '../../core/errors.js';
import { checkHeapRoom } from '../../core/limits.js';
import { parseSource } from '../../core/parser.js';
import { oneLine } from '../../core/text.js';
import type { TextFile } from '../../core/text-file.js';
import { nameOf } from '../../schema/nodes.js';
import { definitionOf } from '../extract/document.js';
import { type Definition, Documents, type Fragment, type Operation, type Traffic } from '../model.js';
import { inDependencyOrder } from '../spreads.js';
import { LineSource } from './source.js';
import type { UnreadLines } from './unread-lines.js';

/** One distinct `query` of a log. */
export interface LoggedText {
  query: string;
  /** The first line that has it. */
  line: number;
  /** How many requests sent it, by their `operationName`. */
  counts: Map<string | undefined, number>;
}

const TEXTS_PER_HEAP_CHECK = 200;

/** Anyone can send a server anything, so what is wrong with a request is a reason to report, and never stops a run. */
function parseRequest(source: LineSource): Definition[] | string {
  try {
    const parsed = parseSource(source);
    if ('problem' in parsed) return 'its query has a syntax error';
    const nodes = parsed.document.definitions.filter(isExecutableDefinitionNode);
    return nodes.length > 0 ? nodes.map((node) => definitionOf(node, true)) : 'its query holds no operation';
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    return 'its query is past a limit of the parser';
  }
}

/** A request carries its own fragments. Says what is wrong if a spread cannot be tied to one of them. */
function resolveSpreads(
  definitions: readonly Definition[],
  targets: Map<NameNode, Fragment>,
): string | undefined {
  const fragments = definitions.filter((definition) => definition.kind === 'fragment');
  const byName = new Map(fragments.map((fragment) => [fragment.name, fragment]));
  let reason: string | undefined;
  for (const spread of definitions.flatMap(({ spreads }) => spreads)) {
    const target = byName.get(nameOf(spread));
    if (target) targets.set(spread.name, target);
    else reason ??= `its query lacks the fragment ${oneLine(nameOf(spread), 80)}`;
  }
  const fragmentOf = ({ name }: FragmentSpreadNode): Fragment | undefined => targets.get(name);
  inDependencyOrder({ fragmentOf }, fragments, ({ name }) => {
    targets.delete(name);
    reason ??= 'a fragment of its query spreads itself';
  });
  return reason;
}

/** A request that names none of the operations of its text may have run any of them. */
function trafficOf({ counts }: LoggedText, operations: readonly Operation[]): Traffic {
  const names = new Set<string | undefined>(operations.flatMap(({ name }) => name ?? []));
  const traffic = { total: 0, unnamed: 0, byName: new Map<string | undefined, number>() };
  for (const [name, count] of counts) {
    traffic.total += count;
    if (names.has(name)) traffic.byName.set(name, count);
    else traffic.unnamed += count;
  }
  return traffic;
}

/** Parses each distinct text of a log once. What cannot be read is added to `unread`. */
export function documentsOfLog(file: TextFile, texts: Iterable<LoggedText>, unread: UnreadLines): Documents {
  const all: Definition[] = [];
  const targets = new Map<NameNode, Fragment>();
  const traffic = new Map<Definition, Traffic>();
  let parsedCount = 0;
  for (const text of texts) {
    const { query, line } = text;
    if (++parsedCount % TEXTS_PER_HEAP_CHECK === 0) checkHeapRoom(file.label);
    const definitions = parseRequest(new LineSource(file, line, query));
    if (typeof definitions === 'string') {
      unread.add(line, definitions, query);
      continue;
    }
    const reason = resolveSpreads(definitions, targets);
    if (reason) unread.add(line, reason, '');
    const sent = trafficOf(
      text,
      definitions.filter((each) => each.kind === 'operation'),
    );
    for (const definition of definitions) {
      all.push(definition);
      traffic.set(definition, sent);
    }
  }
  const problems = unread.unchecked;
  const holders = new Set(all.length + problems.length > 0 ? [file.label] : []);
  return new Documents(all, { fragmentOf: ({ name }) => targets.get(name), problems, traffic, holders });
}
