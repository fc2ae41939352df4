import { type ASTNode, type Location, Source } from 'graphql';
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

  /** The place in the file of an offset in the GraphQL text. */
  placeAt(offset: number): Place {
    return this.file.placeAt(this.#toFileOffset(offset));
  }
}

/** Stands behind nodes that were read from JSON: they have a file, but no line worth pointing to. */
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

/** Where a node starts in the file that the user edits. Nodes that were not parsed from a file have no place. */
export function placeOf(node: ASTNode | null | undefined): Place {
  const source = node?.loc?.source;
  if (source instanceof LinelessSource) return source.place;
  if (!node?.loc || !(source instanceof FileSource) || source.file.path === undefined) return {};
  return source.placeAt(node.loc.start);
}

/** Where a definition's name stands: past its description, on the line that people look for. */
export function placeOfName(node: ASTNode | null | undefined): Place {
  return placeOf(node && 'name' in node && node.name ? node.name : node);
}
