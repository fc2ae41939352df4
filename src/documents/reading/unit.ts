import {
  type DefinitionNode,
  type ExecutableDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
  print,
} from 'graphql';
import { cached } from '../../core/collections.js';
import type { Finding, Place } from '../../core/finding.js';
import { isBlank, parseSource } from '../../core/parser.js';
import { type FileSource, placeOfName } from '../../core/source.js';
import type { Definition } from '../model.js';
import { spreadsIn } from '../spreads.js';

/** One GraphQL document as it was written: a file, a template, or an entry of a manifest. */
export interface Unit {
  source: FileSource;
  definitions: Definition[];
  /** Why it could not be read. Its text may still define and spread fragments. */
  unreadable?: Finding;
}

const TYPE_SYSTEM_START =
  /^(?:\s|#.*[\r\n])*(?:"|(?:type|interface|union|enum|input|scalar|directive|schema|extend)\s)/;
const EXECUTABLE_LINE =
  /^(?:(?:query|mutation|subscription|fragment)\s+\w+\s*(?:[({@]|on\s)|(?:query\s*)?\{)/m;

/** Type definitions are never sent to a server, so not even their syntax is this reader's business. */
export function holdsOnlyTypeDefinitions(text: string): boolean {
  return TYPE_SYSTEM_START.test(text) && !EXECUTABLE_LINE.test(text);
}

export function parseUnit(source: FileSource, generated: boolean): Unit {
  if (isBlank(source.body)) return { source, definitions: [] };
  const parsed = parseSource(source);
  if ('document' in parsed) {
    const nodes: readonly DefinitionNode[] = parsed.document.definitions;
    const definitions = nodes.filter(isExecutableDefinitionNode).map((node) => definitionOf(node, generated));
    return { source, definitions };
  }
  if (holdsOnlyTypeDefinitions(source.body)) return { source, definitions: [] };
  const { message, place } = parsed.problem;
  const help = 'Nothing else in this document is checked until it parses.';
  return {
    source,
    definitions: [],
    unreadable: { code: 'syntax-error', severity: 'error', message, help, ...place },
  };
}

export function definitionOf(node: ExecutableDefinitionNode, generated: boolean): Definition {
  const spreads = spreadsIn(node.selectionSet);
  const named =
    node.kind === Kind.FRAGMENT_DEFINITION
      ? ({ kind: 'fragment', name: node.name.value, node } as const)
      : ({ kind: 'operation', name: node.name?.value, node } as const);
  return {
    ...named,
    spreads,
    generated,
    get place(): Place {
      return placeOfName(node);
    },
  };
}

const bodies = new WeakMap<Definition, string>();

/** The same for two definitions that differ only in layout and comments. */
export function bodyOf(definition: Definition): string {
  return cached(bodies, definition, () => print(definition.node));
}
