import { FileSource } from '../../core/source.js';
import { lastAtOrBefore, type TextFile } from '../../core/text-file.js';
import type { Span } from '../../javascript/parse.js';

export interface Piece extends Span {
  endsAtInterpolation?: boolean;
  /** Its backslashes stand for themselves, as under `String.raw`. */
  isRaw?: boolean;
  /** It lies in an attribute, where a quote is written `&quot;`. */
  hasEntities?: boolean;
  /** The next piece is another literal, which `+` adds to it. */
  isContinued?: boolean;
}

const ESCAPE = /\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(\r\n|[\s\S]))/g;
const ESCAPE_OR_ENTITY = new RegExp(`${ESCAPE.source}|&quot;`, 'g');

const ESCAPED_CHARACTERS: ReadonlyMap<string, string> = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['b', '\b'],
  ['f', '\f'],
  ['v', '\v'],
  ['0', '\0'],
]);

function unescaped([text, braced, unit, byte, single = '']: RegExpExecArray): string {
  if (text === '&quot;') return '"';
  const hex = braced ?? unit ?? byte;
  if (hex === undefined)
    return /^[\r\n\u2028\u2029]/.test(single) ? '' : (ESCAPED_CHARACTERS.get(single) ?? single);
  const codePoint = Number.parseInt(hex, 16);
  return codePoint > 0x10ffff ? text : String.fromCodePoint(codePoint);
}

/**
 * The text that the pieces of a JavaScript or JSON literal stand for, with a space for each interpolation between them.
 * `interpolations` are the offsets of those spaces. The source knows where in the file each character was written.
 */
export function decodeLiteral(
  file: TextFile,
  pieces: readonly Piece[],
): { source: FileSource; interpolations: number[] } {
  // From each of `starts` on, the text runs in step with the file from the same entry of `origins`.
  const starts: number[] = [];
  const origins: number[] = [];
  const interpolations: number[] = [];
  let body = '';
  const add = (text: string, origin: number): void => {
    starts.push(body.length);
    origins.push(origin);
    body += text;
  };

  for (const piece of pieces) {
    const raw = file.text.slice(piece.start, piece.end);
    let done = 0;
    for (const match of piece.isRaw ? [] : raw.matchAll(piece.hasEntities ? ESCAPE_OR_ENTITY : ESCAPE)) {
      add(raw.slice(done, match.index) + unescaped(match), piece.start + done);
      done = match.index + match[0].length;
    }
    add(raw.slice(done), piece.start + done);
    if (!piece.endsAtInterpolation) continue;
    interpolations.push(body.length);
    body += ' ';
  }
  const source = new FileSource(file, body, (offset) => {
    const index = lastAtOrBefore(starts, offset);
    return (origins[index] ?? 0) + offset - (starts[index] ?? 0);
  });
  return { source, interpolations };
}
