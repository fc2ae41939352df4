import { eastAsianWidth } from 'get-east-asian-width';
import type { Place } from '../../core/finding.js';
import type { Paint, Palette } from '../palette.js';
import { plainText, tokenLengthAt } from '../wording.js';

/** A minified file is one line of megabytes, so a frame shows a window on a long line. */
const MAX_BEFORE = 60;
const WINDOW = 100;
const TAB = '    ';
const ELLIPSIS = '...';

let graphemes: Intl.Segmenter | undefined;

function graphemeWidth(grapheme: string): number {
  if (/^[\p{Mark}\p{Default_Ignorable_Code_Point}]+$/u.test(grapheme)) return 0;
  if (/\p{Emoji_Presentation}|\ufe0f/u.test(grapheme)) return 2;
  return eastAsianWidth(grapheme.codePointAt(0) ?? 0);
}

/** How many cells of a terminal some text takes. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  graphemes ??= new Intl.Segmenter('en');
  let width = 0;
  for (const { segment } of graphemes.segment(text)) width += graphemeWidth(segment);
  return width;
}

/** A part of a line, without the half of a surrogate pair that the cut may leave at either end. */
function partOf(line: string, start: number, end: number): string {
  const whole = line.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return plainText(whole).replaceAll('\t', TAB).replaceAll('\n', ' ');
}

/** The line that a place is on, with the token marked. No lines for a place with no excerpt. */
export function frameLines(place: Place, mark: Paint, { faint }: Palette): string[] {
  const { line, column, excerpt } = place;
  if (line === undefined || !excerpt) return [];
  const tokenStart = Math.min((column ?? 1) - 1, excerpt.length);
  const tokenEnd = tokenStart + tokenLengthAt(place);
  const start = excerpt.length > WINDOW ? Math.max(0, tokenStart - MAX_BEFORE) : 0;
  const end = Math.max(start + WINDOW, tokenEnd);

  const before = (start > 0 ? ELLIPSIS : '') + partOf(excerpt, start, tokenStart);
  const token = partOf(excerpt, tokenStart, tokenEnd);
  const after = partOf(excerpt, tokenEnd, end) + (end < excerpt.length ? ELLIPSIS : '');
  const number = String(line).padStart(4);
  const source = `${faint(`${number} |`)} ${before}${token}${after}`.trimEnd();
  if (column === undefined) return [source];

  const carets = mark('^'.repeat(Math.max(1, widthOf(token))));
  return [source, `${faint(`${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(before))}${carets}`];
}
