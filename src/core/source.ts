import { type ASTNode, Kind, Lexer, type Location, Source } from 'graphql';
import type { Place } from './finding.js';
import type { TextFile } from './text-file.js';

/** GraphQL text that is all of a file or a part of one, such as a template in JavaScript. */
export class FileSource extends Source {
  readonly file: TextFile;
  readonly #toFileOffset: (offset: number) => number;

  constructor(file: TextFile, body = file.text, toFileOffset = (offset: number): number => offset) {
    super(body, file.label);
    this.file = file;
    this.#toFileOffset = toFileOffset;
  }

  /** The place in the file of a range of the GraphQL text. Without `end`, the range is one token. */
  placeAt(start: number, end = endOfToken(this.body, start)): Place {
    return this.file.placeAt(this.#toFileOffset(start), end && this.#toFileEnd(end));
  }

  /** Orders and tells apart the places of one file, without the cost of finding their lines. */
  offsetInFile(offset: number): number {
    return this.#toFileOffset(offset);
  }

  /** The offsets of the spaces that stand for a template's `${…}`. */
  interpolations(): number[] {
    const spaces = Array.from(this.body.matchAll(/ /g), ({ index }) => index);
    return spaces.filter((offset) => this.file.text.startsWith('${', this.#toFileOffset(offset)));
  }

  /** Text may follow from elsewhere in the file, so count from the last character unless that is an escape. */
  #toFileEnd(end: number): number {
    const last = this.#toFileOffset(end - 1);
    return this.file.text[last] === '\\' ? this.#toFileOffset(end) : last + 1;
  }
}

/** The text that a node was parsed from. A node that was read from JSON, or made by gqlt, has none. */
export function fileSourceOf(node: ASTNode): FileSource | undefined {
  const source = node.loc?.source;
  return source instanceof FileSource ? source : undefined;
}

function endOfToken(body: string, start: number): number | undefined {
  try {
    const token = new Lexer(new Source(body.slice(start))).advance();
    return token.start === 0 && token.end > 0 ? start + token.end : undefined;
  } catch {
    // A syntax error may point at text that is no token.
    return undefined;
  }
}

/** The source of nodes that were read from JSON, which have a file, but no line worth pointing to. */
class LinelessSource extends Source {
  readonly place: Place;

  constructor(place: Place) {
    super('');
    this.place = place;
  }
}

/** A location for nodes that belong to a file as a whole. */
export function locationOfFile(place: Place): Location {
  return { start: 0, end: 0, source: new LinelessSource(place) as Source } as Location;
}

/** The part of a node at whose end the underline stops. A node with a body but no name has none. */
function lastMarkedPart(node: ASTNode): ASTNode | undefined {
  if ('name' in node && node.name) return node.name;
  if (node.kind === Kind.VARIABLE_DEFINITION) return node.variable;
  if (node.kind === Kind.INLINE_FRAGMENT) return node.typeCondition;
  const hasBody = ['selectionSet', 'selections', 'operationTypes', 'definitions'].some((key) => key in node);
  return hasBody ? undefined : node;
}

/** Merging and renaming can give a node a part from other text, whose end says nothing about this one. */
function endOfMark(node: ASTNode, { source, start, end }: Location): number | undefined {
  const part = lastMarkedPart(node)?.loc;
  return part?.source === source && part.end > start && part.end <= end ? part.end : undefined;
}

/**
 * Where a node is in the file that the user edits. The place ends with the node's name, as in `alias: field` or
 * `... on Type`, and covers all of a value or a type. Nodes that were not parsed from a file have no place.
 */
export function placeOf(node: ASTNode | null | undefined): Place {
  const source = node?.loc?.source;
  if (source instanceof LinelessSource) return source.place;
  if (!node?.loc || !(source instanceof FileSource) || source.file.path === undefined) return {};
  return source.placeAt(node.loc.start, endOfMark(node, node.loc));
}

/** Where a definition's name stands: past its description, on the line that people look for. */
export function placeOfName(node: ASTNode | null | undefined): Place {
  return placeOf(node && 'name' in node && node.name ? node.name : node);
}
