import { defineCode } from '../../core/codes.js';
import { plural } from '../../core/text.js';
import type { TextFile } from '../../core/text-file.js';
import type { Unchecked } from '../unchecked.js';
import { LineSource } from './source.js';

export const unreadRequest = defineCode(
  'unread-request',
  'warning',
  'A line of a request log is no request with a query that can be read.',
);

/** Past this many, the lines of one log share one warning. */
const MAX_LISTED = 20;
const MAX_NAMES = 100_000;
const NAME = /\b[A-Za-z_]\w{0,199}\b/g;

/** The lines that one warning stands for. Of their text only the distinct names are kept. */
interface Group {
  line: number;
  reason: string;
  count: number;
  names: Set<string>;
  hasUnseenText: boolean;
}

/** The lines of a log that could not be read, in bounded memory however many they are. */
export class UnreadLines {
  readonly #file: TextFile;
  readonly #groups: Group[] = [];

  constructor(file: TextFile) {
    this.#file = file;
  }

  add(line: number, reason: string, text: string): void {
    const group = this.#groupFor(line, reason);
    for (const [name] of text.replace(/\\[nrt]/g, ' ').matchAll(NAME)) {
      if (group.names.has(name)) continue;
      // A part of a string keeps all of that string in memory, and a copy does not.
      if (group.names.size < MAX_NAMES) group.names.add(Buffer.from(name).toString());
      else group.hasUnseenText = true;
    }
  }

  /** For a line whose text is not at hand. */
  addUnseen(line: number, reason: string): void {
    this.#groupFor(line, reason).hasUnseenText = true;
  }

  #groupFor(line: number, reason: string): Group {
    const rest = this.#groups[MAX_LISTED];
    const group = rest ?? { line, reason, count: 0, names: new Set(), hasUnseenText: false };
    if (!rest) this.#groups.push(group);
    group.count += 1;
    return group;
  }

  get unchecked(): Unchecked[] {
    return this.#groups.map(({ line, reason, count, names, hasUnseenText }) => {
      const source = new LineSource(this.#file, line, [...names].join(' '));
      const others = count > 1 ? ` ${plural(count - 1, 'more line')} cannot be read either.` : '';
      const finding = unreadRequest({
        message: `This line of the log cannot be read in full: ${reason}.${others}`,
        help: 'Each line must be a JSON object with the text of its request under "query".',
        ...source.placeAt(),
      });
      return { finding, source, count, hidesAnything: hasUnseenText };
    });
  }
}
