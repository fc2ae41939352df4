import { defineCode } from '../../core/codes.js';
import { searchableText } from '../../core/decode.js';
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
import { endOfDefinitions, isInComment, MARGIN, partOf } from './text-search.js';

export const unreadLanguage = defineCode(
  'unread-language',
  'warning',
  'Text looks like GraphQL, and is in a language that gqlt does not read.',
);

/** What `node_modules` is to JavaScript. In a shop that is written in another language, `vendor` is a feature. */
const DEPENDENCIES = /(?:^|\/)(?:(?:site-packages|Pods)\/|vendor\/.*\.(?:go|php|rb|rs|c|h|cc|cpp)$)/;

/** A quote, a here-document or a raw string. Outside a string, `query {` is code in most of these languages. */
const OPENING = /["'`]|<<[<~-]?['"]?\w{1,40}['"]?[^\n]{0,100}\n|R"\w{0,16}\(|%[qQ][({[|]|%\(|\[\[|\{\|/
  .source;
/** A format string doubles its braces. */
const START = new RegExp(String.raw`(?:${OPENING})${MARGIN}(?=(${NAMED_START})|\{?${SHORTHAND_START})`, 'g');
/** Two levels of selections and nothing but GraphQL's characters, which tells a query from a template or a map. */
const PLAIN_QUERY = /^\{[\s\w,:]*(?:\([^()]*\w\s*:[^()]*\)\s*)?\{[^;=<>%]*\}\s*\}$/;
const CLOSING = /^(?:\s|\\[nrt])*(?:\\?["'`]|\)|[A-Z]+\b)/;
/** The tag of a Go struct that gives arguments or a fragment, which that of a server does not. */
const QUERY_TAG = /`graphql:"(?:\.\.\. ?on |[\w: ]{1,200}\()/;
const MAX_SHORTHAND = 4000;
const INTERPOLATION =
  /%[sv(]|[$#]\{(?!')|\\\(|\{\w*\}|["'`]\s*[+.]\s*[$\w]|\.\.\.\$|[\w{}]\s+\$\w|^\s*\$\w+\s*$/m;
const STRING =
  /"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|`[^`]*`?|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;

function isPlainQuery(written: string): boolean {
  const text = written.replace(/\\[nrt]/g, ' ');
  return PLAIN_QUERY.test(
    text.startsWith('{{') ? text.replace(/\{\{|\}\}/g, (pair) => pair.charAt(0)) : text,
  );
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
      isPlainQuery(text.slice(start, end)) && CLOSING.test(text.slice(end, end + 200));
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

/** Go's clients make a query of structs, in which the member `FullName` stands for the field `fullName`. */
function structsIn(file: TextFile): FileSource[] {
  if (!QUERY_TAG.test(file.text)) return [];
  const structs: FileSource[] = [];
  const opening = /\bstruct ?(?=\{)/g;
  while (opening.test(file.text)) {
    const start = opening.lastIndex;
    opening.lastIndex += endOfDefinitions(file.text.slice(start));
    const { body } = partOf(file, start, opening.lastIndex);
    const fields = body.replace(/^[ \t]*\w+|[{;] *\w+/gm, fieldNameOf);
    structs.push(new FileSource(file, fields, (offset) => start + offset));
  }
  return structs;
}

/** `URLPath` gives `urlPath`, and `UserID` gives `userId`. */
function fieldNameOf(member: string): string {
  return member.replace(/\b[A-Z]|(?<=[A-Z])[A-Z](?![a-z])/g, (letter) => letter.toLowerCase());
}

/** One warning for all that looks like operations or fragments in a file of a language that gqlt cannot parse. */
export function uncheckedIn(input: SourceFile, bytes: Buffer): Unchecked[] {
  if (DEPENDENCIES.test(input.path)) return [];
  const text = searchableText(bytes);
  if (text.search(START) < 0 && !QUERY_TAG.test(text)) return [];
  const file = input.readText(bytes);
  if (isGenerated(input.path, file.text)) return [];
  const spans = definitionsIn(file.text);
  const [first, ...others] = [...spans.map(({ start, end }) => partOf(file, start, end)), ...structsIn(file)];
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
