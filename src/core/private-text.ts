// Files that gqlt is pointed at may hold secrets beside their GraphQL, or in place of it.
import { type Place, withoutExcerpt } from './finding.js';
import { TextFile } from './text-file.js';

const GRAPHQL_PATH = /(?:\.(?:graphqls?|gqls?|sdl|json)|<stdin>)$/i;
const GRAPHQL_LINE =
  /^(?:\{|[ \t]*(?:query|mutation|subscription|fragment|schema|extend|type|interface|enum|input)\b[\w \t&]*[({@])/m;

/** Whether neither its name nor any line says that a file is GraphQL. Such a file, as `.env` is, is never quoted. */
export function isForeignFile({ path, text }: TextFile): boolean {
  return path !== undefined && !GRAPHQL_PATH.test(path) && !GRAPHQL_LINE.test(text);
}

/** A file of which only the lines that lie wholly between two offsets get a code frame. */
export class PartlyQuotedFile extends TextFile {
  readonly #from: number;
  readonly #to: number;

  constructor({ text, path, revision, label }: TextFile, from: number, to: number) {
    super(text, path === undefined ? { label } : { path, revision });
    this.#from = from;
    this.#to = to;
  }

  override placeAt(start: number, end?: number): Place {
    const place = super.placeAt(start, end);
    const lineStart = start - (place.column ?? 1) + 1;
    const isInside = lineStart >= this.#from && lineStart + (place.excerpt ?? '').length <= this.#to;
    return isInside ? place : withoutExcerpt(place);
  }
}
