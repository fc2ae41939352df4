import { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import { NAMED_START } from './keywords.js';

/** What may stand before a definition in a string of any language. Kotlin and Scala start each line with `|`. */
export const MARGIN = /(?:[\s|]|\\[nrt\r\n]|#[^\n]{0,200}\n){0,200}/.source;
const NEXT_DEFINITION = new RegExp(`${MARGIN}(?:${NAMED_START})`, 'y');
/** A bracket in a comment or in the value of an argument closes nothing. */
const BRACKET_OR_TEXT = /[{}()]|# [^\n\\"'`]*|:\s?\\?"[^"\n+]{0,200}"(?=\s?[,)}])/g;

/** Where the definitions at the start of a text end, going by their braces. */
export function endOfDefinitions(text: string): number {
  const bracket = new RegExp(BRACKET_OR_TEXT);
  let depth = 0;
  for (let match = bracket.exec(text); match; match = bracket.exec(text)) {
    if (match[0].length > 1) continue;
    depth += '{('.includes(match[0]) ? 1 : -1;
    if (depth > 0 || (depth === 0 && match[0] === ')')) continue;
    NEXT_DEFINITION.lastIndex = bracket.lastIndex;
    // A brace may also close an interpolation in the operation's name.
    const goesOn =
      NEXT_DEFINITION.test(text) || /^\w*\s*[({]/.test(text.slice(match.index + 1, match.index + 80));
    if (depth < 0 || !goesOn) return bracket.lastIndex;
  }
  return text.length;
}

export function partOf(file: TextFile, start: number, end: number): FileSource {
  // The quotes between strings that are joined would make every other line look like a GraphQL string.
  const body = file.text.slice(start, end).replace(/\\[nrt]|["#]/g, (mark) => ' '.repeat(mark.length));
  return new FileSource(file, body, (offset) => start + offset);
}

export function isInComment(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - 200), offset);
  return /(?:^|\n)[ \t]*(?:\/\/|#\s|\*\s|--\s)[^\n]*$/.test(before);
}
