import type { Place } from '../../core/finding.js';
import { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';

/** Text from one line of a log. Its places have no excerpt, since a request may hold secrets. */
export class LineSource extends FileSource {
  readonly #line: number;

  constructor(file: TextFile, line: number, body: string) {
    super(file, body);
    this.#line = line;
  }

  override placeAt(): Place {
    return { ...this.file.place, line: this.#line };
  }
}
