import { type ParsedScript, parseScript, type ScriptProblem, type Span } from '../../javascript/parse.js';
import type { Piece } from './literal-text.js';
import type { Marker } from './markers.js';

export interface Literal {
  marker: Marker;
  /** The text between its delimiters and interpolations. */
  pieces: Piece[];
}

interface FoundLiterals {
  literals: Literal[];
  syntax?: ParsedScript;
  /** Why the script does not parse, if its literals had to be guessed. */
  problem?: ScriptProblem;
  /** A marked template has no end, so the guess has missed it and all that follows. */
  isCutOff?: boolean;
}

const PLUS = /\s*\+\s*/y;
const STRING = /"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*'/y;
/** A string where code has a value, so that an apostrophe in a comment opens none. */
const STRING_VALUE = /(?<=[=(,:[] ?)(?:"[^"\n]*"|'[^'\n]*')/g;
const NEXT_STATEMENT = /(?<=[`;)}])[ \t\r]*\n\s*(?<=\n)(?=[a-z@/])/g;

/** The literal after each marker, except for markers inside comments and strings. */
export async function findLiterals(
  code: string,
  path: string,
  markers: readonly Marker[],
): Promise<FoundLiterals> {
  const syntax = (await parseStart(code, path, markers)) ?? (await parseScript(code, path));
  if ('problem' in syntax) return { ...guessLiterals(code, markers), problem: syntax.problem };

  const spans = syntax.templates();
  if (markers.some(({ literal }) => code[literal] !== '`') || /`\s*\+/.test(code)) {
    for (const span of syntax.strings()) spans.set(span.start - 1, [span]);
  }
  const literals: Literal[] = [];
  let next = 0;
  for (const marker of markers) {
    while ((syntax.comments[next]?.end ?? Number.POSITIVE_INFINITY) <= marker.start) next += 1;
    const isInComment = (syntax.comments[next]?.start ?? Number.POSITIVE_INFINITY) < marker.start;
    const pieces = marker.by === 'variable' ? [] : spans.get(marker.literal);
    if (!pieces || isInComment) continue;
    literals.push({ marker, pieces: marker.by === 'tag' ? pieces : withAdded(code, pieces, spans) });
    spans.delete(marker.literal);
  }
  return { literals, syntax };
}

/** The pieces of a literal, and those of the literals that `+` adds right after it. */
function withAdded(code: string, first: readonly Piece[], spans: Map<number, Span[]>): Piece[] {
  const pieces = [...first];
  for (let last = pieces.at(-1); last; last = pieces.at(-1)) {
    PLUS.lastIndex = last.end + 1;
    const added = PLUS.test(code) ? spans.get(PLUS.lastIndex) : undefined;
    if (!added) break;
    spans.delete(PLUS.lastIndex);
    pieces[pieces.length - 1] = { ...last, isContinued: true };
    for (const piece of added) pieces.push(piece);
  }
  return pieces;
}

/**
 * Documents mostly stand at the top of a component's file. If the text up to the statement after the last
 * marker parses by itself, the rest cannot change its tokens and need not be parsed.
 */
async function parseStart(
  code: string,
  path: string,
  markers: readonly Marker[],
): Promise<ParsedScript | undefined> {
  const last = markers.reduce((most, { literal }) => Math.max(most, literal), 0);
  NEXT_STATEMENT.lastIndex = Math.max(
    code.indexOf(code.charAt(last), last + 1),
    code.lastIndexOf('\nimport') + 1,
  );
  const end = NEXT_STATEMENT.exec(code)?.index;
  if (end === undefined || end < last || end > code.length * 0.75) return undefined;
  const parsed = await parseScript(code.slice(0, end), path);
  return 'problem' in parsed || parsed.hasErrors ? undefined : parsed;
}

/** For Flow, markup and half-typed code: takes each marked literal that does not look commented out. */
export function guessLiterals(code: string, markers: readonly Marker[]): FoundLiterals {
  const literals: Literal[] = [];
  let end = -1;
  let endOfUnmarked = -1;
  for (const marker of markers) {
    const isUnmarked = marker.by === 'unmarked';
    if (marker.literal <= Math.max(end, isUnmarked ? endOfUnmarked : -1)) continue;
    if (looksCommentedOut(code, marker.start)) continue;
    const pieces = marker.by === 'variable' ? [] : scanLiteral(code, marker.literal);
    if (!pieces && !isUnmarked && code[marker.literal] === '`') {
      return {
        literals,
        isCutOff: true,
        problem: { message: 'A template has no end', offset: marker.literal },
      };
    }
    if (pieces) literals.push({ marker, pieces });
    // The quote of an unmarked literal may as well close another, so it must not hide a marked one.
    if (isUnmarked) endOfUnmarked = pieces?.at(-1)?.end ?? endOfLiteralSearch(code, marker.literal);
    else end = pieces?.at(-1)?.end ?? end;
  }
  return { literals };
}

/** How far the search for the end of a literal went in vain. */
function endOfLiteralSearch(code: string, quote: number): number {
  const lineEnd = code[quote] === '`' ? -1 : code.indexOf('\n', quote);
  return lineEnd < 0 ? code.length : lineEnd;
}

function scanLiteral(code: string, quote: number): Span[] | undefined {
  if (code[quote] === '`') return scanTemplate(code, quote + 1);
  STRING.lastIndex = quote;
  return STRING.test(code) ? [{ start: quote + 1, end: STRING.lastIndex - 1 }] : undefined;
}

function looksCommentedOut(code: string, offset: number): boolean {
  const before = code.slice(Math.max(0, offset - 4000), offset).replace(STRING_VALUE, '0');
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const block = before.slice(before.lastIndexOf('*/') + 1);
  return /(?:^|\s)\/\/|^\s*\*|[`"']$/.test(line) || /(?:^|\s)\/\*/.test(block);
}

function scanTemplate(code: string, from: number): Span[] | undefined {
  const token = /\\[\s\S]|\$\{|[`{}]/g;
  const pieces: Span[] = [];
  let start = from;
  let depth = 0;
  token.lastIndex = from;
  for (let match = token.exec(code); match; match = token.exec(code)) {
    const [text] = match;
    if (depth > 0) {
      if (text.endsWith('{') && text !== '\\{') depth += 1;
      if (text === '}') depth -= 1;
      start = token.lastIndex;
    } else if (text === '`' || text === '${') {
      pieces.push({ start, end: match.index });
      if (text === '`') return pieces;
      depth = 1;
    }
  }
  return undefined;
}
