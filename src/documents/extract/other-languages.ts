import { defineCode } from '../../core/codes.js';
import { utf16OrderOf } from '../../core/decode.js';
import { FileSource } from '../../core/source.js';
import { lastAtOrBefore, type TextFile } from '../../core/text-file.js';
import type { Span } from '../../javascript/parse.js';
import type { SourceFile } from '../../javascript/resolve.js';
import type { Unchecked } from '../unchecked.js';
import { setUnmarked } from '../unmarked.js';
import { isGenerated } from './generated.js';
import { JoinedSource } from './joined-source.js';
import { NAMED_START, SHORTHAND_START } from './keywords.js';
import { languageOf } from './languages.js';

export const unreadLanguage = defineCode(
  'unread-language',
  'warning',
  'Text looks like GraphQL, and is in a language that gqlt does not read.',
);

/** What `node_modules` is to JavaScript. */
const DEPENDENCIES = /(?:^|\/)(?:vendor|site-packages|Pods)\//;

/** A quote, a here-document or a raw string. Outside a string, `query {` is code in most of these languages. */
const OPENING = /["'`]|<<[<~-]?['"]?\w{1,40}['"]?[^\n]{0,100}\n|R"\w{0,16}\(|%[qQ][({[|]|\[\[|\{\|/.source;
const LEAD = /(?:[\s|]|\\[nrt\r\n]|#[^\n]{0,200}\n){0,200}/.source;
const START = new RegExp(`(?:${OPENING})${LEAD}(?=(${NAMED_START})|${SHORTHAND_START})`, 'g');
const NEXT_DEFINITION = new RegExp(`${LEAD}(?:${NAMED_START})`, 'y');
/** Two levels of selections and nothing but GraphQL's characters, which tells a query from a template or a map. */
const PLAIN_QUERY = /^\{[\s\w,]*(?:\([^()]*\w\s*:[^()]*\)\s*)?\{[^;=<>%]*\}\s*\}$/;
const CLOSING = /^(?:\s|\\[nrt])*(?:["'`]|\)\w*"|[A-Z]+\b)/;
const MAX_SHORTHAND = 4000;
const INTERPOLATION = /%[sv(]|[$#]\{(?!')|\\\(|\{\w+\}|["'`]\s*[+.]\s*[$\w]|\.\.\.\$|^\s*\$\w+\s*$/m;
const STRING =
  /"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|`[^`]*`?|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;

/** Where the definitions at the start of a text end, going by their braces. */
function endOfDefinitions(text: string): number {
  const bracket = /[{}()]/g;
  let depth = 0;
  for (let match = bracket.exec(text); match; match = bracket.exec(text)) {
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

function partOf(file: TextFile, start: number, end: number): FileSource {
  // The quotes between strings that are joined would make every other line look like a GraphQL string.
  const body = file.text.slice(start, end).replace(/\\[nrt]|["#]/g, (mark) => ' '.repeat(mark.length));
  return new FileSource(file, body, (offset) => start + offset);
}

function isInComment(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - 200), offset);
  return /(?:^|\n)[ \t]*(?:\/\/|#\s|\*\s|--\s)[^\n]*$/.test(before);
}

function definitionsIn(text: string): Span[] {
  const spans: Span[] = [];
  START.lastIndex = 0;
  for (let match = START.exec(text); match; match = START.exec(text)) {
    const start = START.lastIndex;
    if (isInComment(text, match.index)) continue;
    const end = start + endOfDefinitions(text.slice(start, match[1] ? undefined : start + MAX_SHORTHAND));
    // The quote before a brace may as well close a string, as in `if name == "" {`.
    const isQuery = (): boolean =>
      PLAIN_QUERY.test(text.slice(start, end).replace(/\\[nrt]/g, ' ')) &&
      CLOSING.test(text.slice(end, end + 200));
    if (!match[1] && !isQuery()) continue;
    spans.push({ start, end });
    START.lastIndex = end;
  }
  return spans;
}

function stringsOutside(file: TextFile, spans: readonly Span[]): FileSource[] {
  const starts = spans.map(({ start }) => start);
  return [...file.text.matchAll(STRING)].flatMap(({ 0: text, index }) => {
    const { start = 0, end = 0 } = spans[lastAtOrBefore(starts, index + text.length)] ?? {};
    return index < end && index + text.length > start ? [] : [partOf(file, index, index + text.length)];
  });
}

/** One warning for all that looks like operations or fragments in a file of a language that gqlt cannot parse. */
export function uncheckedIn(input: SourceFile, bytes: Buffer): Unchecked[] {
  if (DEPENDENCIES.test(input.path)) return [];
  if (utf16OrderOf(bytes) === undefined && bytes.toString('latin1').search(START) < 0) return [];
  const file = input.readText(bytes);
  const spans = isGenerated(input.path, file.text) ? [] : definitionsIn(file.text);
  const [first, ...others] = spans.map(({ start, end }) => partOf(file, start, end));
  if (!first) return [];
  // What is filled in most likely comes from the file's other strings.
  const isFilledIn = spans.some(({ start, end }) => INTERPOLATION.test(file.text.slice(start, end)));
  const source = new JoinedSource(first, [...others, ...(isFilledIn ? stringsOutside(file, spans) : [])]);
  setUnmarked(source, 'text');
  const subject = others.length > 0 ? `This and ${others.length} more in the file look` : 'This looks';
  const finding = unreadLanguage({
    message: `${subject} like GraphQL, which is not checked: gqlt does not read ${languageOf(input.path)}.`,
    help: 'Move it to a .graphql file, or leave this file out with --ignore.',
    ...first.placeAt(0),
  });
  return [{ finding, source }];
}
