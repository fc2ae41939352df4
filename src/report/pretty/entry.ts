import { groupBy } from '../../core/collections.js';
import { type Finding, formatPlace, type Place, type Related } from '../../core/finding.js';
import { listWords, plural } from '../../core/text.js';
import type { Paint, Palette } from '../palette.js';
import { type Entry, operationsOf } from '../sections.js';
import { indent, plainText, requestsNote, WITNESS_CAPTIONS } from '../wording.js';
import { frameLines } from './frame.js';
import type { Repeated } from './repeats.js';

/** Past this many related places or hits, the rest get a line each and no frame. */
const MAX_FRAMES = 3;
const MAX_REPEATS = 3;
const MARGIN = '  ';

const indented = (lines: readonly string[]): string[] => lines.map((line) => indent(line, MARGIN));

/** The later lines of a text of several are indented, so that none can pass for a finding of its own. */
const hanging = (text: string): string =>
  plainText(text)
    .trim()
    .replace(/\n(?=.)/g, `\n${MARGIN}`);

/** Writes findings for a terminal, each as a list of lines. */
export class EntryWriter {
  readonly #palette: Palette;
  readonly #explain: boolean;
  readonly #maxOperations: number | undefined;

  constructor(palette: Palette, { explain = false, verbose = false } = {}) {
    this.#palette = palette;
    this.#explain = explain;
    this.#maxOperations = verbose ? Number.POSITIVE_INFINITY : undefined;
  }

  /** With code frames. */
  full(entry: Repeated): string[] {
    const { finding } = entry;
    const { strong, label } = this.#palette;
    const related = (finding.related ?? []).flatMap((other, index) => [
      this.#remark(other),
      ...(index < MAX_FRAMES ? frameLines(other, label, this.#palette) : []),
    ]);
    return [
      `${this.#severity(finding)} ${strong(hanging(finding.message))}${this.#code(finding)}`,
      ...indented([
        ...this.#framed(finding, this.#palette[finding.severity]),
        ...related,
        ...this.#notes(entry, MAX_FRAMES),
        ...this.#repeats(entry),
      ]),
    ];
  }

  /** The same facts without frames, often on one line. */
  brief(entry: Entry): string[] {
    const { finding } = entry;
    const place = this.#place(finding);
    const headline = `${this.#severity(finding)} ${hanging(finding.message)}`;
    return [
      `${headline}${place && ` ${place}`}${this.#code(finding)}`,
      ...indented([...(finding.related ?? []).map((other) => this.#remark(other)), ...this.#notes(entry, 0)]),
    ];
  }

  #repeats({ repeats = [] }: Repeated): string[] {
    if (repeats.length === 0) return [];
    const places = repeats.slice(0, MAX_REPEATS).map((place) => this.#place(place));
    const more = repeats.length - places.length;
    if (more > 0) places.push(`and ${more} more, which --verbose lists`);
    return [this.#note('also in', plural(repeats.length, 'more place')), ...indented(places)];
  }

  #severity({ severity, accepted }: Finding): string {
    return accepted
      ? this.#palette.faint(`${severity} (accepted):`)
      : this.#palette[severity](`${severity}:`);
  }

  #code({ code }: Finding): string {
    return code && ` ${this.#palette.faint(`[${code}]`)}`;
  }

  #place(place: Place): string {
    return this.#palette.place(plainText(formatPlace(place)).replaceAll('\n', ' '));
  }

  #framed(place: Place, mark: Paint): string[] {
    const frame = frameLines(place, mark, this.#palette);
    return place.file === undefined ? frame : [this.#place(place), ...frame];
  }

  #remark(other: Related): string {
    return `${this.#place(other)}  ${hanging(other.message)}`.trimStart();
  }

  #note(name: string, text: string): string {
    return `${this.#palette.label(`${name}:`)} ${hanging(text)}`;
  }

  #notes(entry: Entry, maxFrames: number): string[] {
    const { help, accepted, witness } = entry.finding;
    const lines: string[] = [];
    if (accepted?.reason) lines.push(this.#note('reason', accepted.reason));
    if (help && !accepted) lines.push(this.#note('help', help));
    if (witness && this.#explain) {
      lines.push(this.#note('witness', `${WITNESS_CAPTIONS[witness.fails]}\n${witness.operation}`));
    }
    return [...lines, ...this.#impact(entry, maxFrames)];
  }

  #impact(entry: Entry, maxFrames: number): string[] {
    const operations = operationsOf(entry);
    if (entry.hits.length === 0) {
      return operations.length > 0 ? [this.#note('operations', this.#names(operations))] : [];
    }
    const places = plural(entry.hits.length, 'place');
    const extent = operations.length > 0 ? `${plural(operations.length, 'operation')} in ${places}` : places;
    const framed = new Set(entry.hits.slice(0, maxFrames));
    const groups = [...groupBy(entry.hits, ({ message }) => message)].flatMap(([message, hits]) => [
      hanging(message),
      ...indented(hits.flatMap((hit) => this.#hit(hit, framed.has(hit)))),
    ]);
    return [this.#note('hits', extent + requestsNote(entry.finding)), ...indented(groups)];
  }

  #hit(hit: Finding, hasFrame: boolean): string[] {
    const { operations = [], related = [] } = hit;
    const message = operations.length > 0 ? `in ${this.#names(operations)}${requestsNote(hit)}` : '';
    return [
      this.#remark({ ...hit, message }).trimEnd(),
      ...(hasFrame ? frameLines(hit, this.#palette.error, this.#palette) : []),
      ...indented(related.map((other) => this.#remark(other))),
    ];
  }

  #names(operations: readonly string[]): string {
    return listWords(operations, 'and', this.#maxOperations);
  }
}
