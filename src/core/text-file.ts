import type { Place } from './finding.js';

/** The decoded text of one input, which knows the line and column of each offset. */
export class TextFile {
  readonly text: string;
  /** The file's path as findings show it, or `undefined` for text that is no file, such as a reply. */
  readonly path: string | undefined;
  readonly revision: string | undefined;
  /** What messages call it. */
  readonly label: string;
  #lineStarts: number[] | undefined;

  constructor(text: string, origin: { path: string; revision?: string } | { label: string }) {
    this.text = text;
    if ('path' in origin) {
      this.path = origin.path;
      this.revision = origin.revision;
      this.label = origin.revision === undefined ? origin.path : `git:${origin.revision}:${origin.path}`;
    } else {
      this.label = origin.label;
    }
  }

  /** The file as a whole, with no line. */
  get place(): Place {
    if (this.path === undefined) return {};
    return this.revision === undefined ? { file: this.path } : { file: this.path, revision: this.revision };
  }

  /** The place of the text from the offset `start` up to `end`, or only of its start. */
  placeAt(start: number, end?: number): Place {
    const { line, column } = this.#positionAt(start);
    // A diff may have thousands of places, and assigning is several times as fast as spreading.
    const place = Object.assign(this.place, { line, column, excerpt: this.#textOfLine(line) });
    if (end === undefined) return place;
    const after = this.#positionAt(end);
    return Object.assign(place, { endLine: after.line, endColumn: after.column });
  }

  #positionAt(offset: number): { line: number; column: number } {
    this.#lineStarts ??= lineStartsOf(this.text);
    const index = lastAtOrBefore(this.#lineStarts, offset);
    return { line: index + 1, column: offset - (this.#lineStarts[index] ?? 0) + 1 };
  }

  #textOfLine(line: number): string {
    const start = this.#lineStarts?.[line - 1] ?? 0;
    let end = this.#lineStarts?.[line] ?? this.text.length;
    while (end > start && (this.text[end - 1] === '\n' || this.text[end - 1] === '\r')) end -= 1;
    return this.text.slice(start, end);
  }
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}

/** The index of the last of the ascending numbers that is not above the target. */
export function lastAtOrBefore(ascending: readonly number[], target: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((ascending[middle] ?? 0) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}
