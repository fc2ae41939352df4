import type { Place } from '../../core/finding.js';
import { FileSource } from '../../core/source.js';
import { lastAtOrBefore } from '../../core/text-file.js';

/** Texts from several places, and even from several files, as one that still knows where each was written. */
export class JoinedSource extends FileSource {
  readonly #parts: readonly FileSource[];
  readonly #starts: number[] = [];

  constructor(first: FileSource, others: readonly FileSource[]) {
    const parts = [first, ...others];
    super(first.file, parts.map(({ body }) => body).join('\n'));
    this.#parts = parts;
    let start = 0;
    for (const { body } of parts) {
      this.#starts.push(start);
      start += body.length + 1;
    }
  }

  override placeAt(start: number, end?: number): Place {
    const index = lastAtOrBefore(this.#starts, start);
    const offset = this.#starts[index] ?? 0;
    return this.#parts[index]?.placeAt(start - offset, end && end - offset) ?? {};
  }
}
