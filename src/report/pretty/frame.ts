import { eastAsianWidth } from 'get-east-asian-width';
import type { Place } from '../../core/finding.js';
import type { Paint, Palette } from '../palette.js';
import { plainText } from '../wording.js';

/** A minified file is one line of megabytes, so a frame shows a window on a long line. */
const MAX_BEFORE = 60;
const MAX_MARKED = 60;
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

/** How much of its first line a place covers. One with no end covers a single character. */
function markedLength({ line, column = 1, endLine, endColumn, excerpt = '' }: Place): number {
  const rest = excerpt.slice(column - 1, column - 1 + MAX_MARKED);
  if (endColumn === undefined) return ([...rest][0] ?? '').length;
  return endLine === line ? Math.min(endColumn - column, rest.length) : rest.trimEnd().length;
}

/** The line that a place starts on, with its text underlined. No lines for a place with no excerpt. */
export function frameLines(place: Place, mark: Paint, { faint }: Palette): string[] {
  const { line, column, excerpt } = place;
  if (line === undefined || !excerpt) return [];
  const markStart = Math.min((column ?? 1) - 1, excerpt.length);
  const markEnd = markStart + markedLength(place);
  const start = excerpt.length > WINDOW ? Math.max(0, markStart - MAX_BEFORE) : 0;
  const end = Math.max(start + WINDOW, markEnd);

  const before = (start > 0 ? ELLIPSIS : '') + partOf(excerpt, start, markStart);
  const marked = partOf(excerpt, markStart, markEnd);
  const after = partOf(excerpt, markEnd, end) + (end < excerpt.length ? ELLIPSIS : '');
  const number = String(line).padStart(4);
  const source = `${faint(`${number} |`)} ${before}${marked}${after}`.trimEnd();
  if (column === undefined) return [source];

  const carets = mark('^'.repeat(Math.max(1, widthOf(marked))));
  return [source, `${faint(`${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(before))}${carets}`];
}
