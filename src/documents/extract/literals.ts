import { type ParsedScript, parseScript, type ScriptProblem, type Span } from '../../javascript/parse.js';
import type { Marker } from './markers.js';

export interface Literal {
  marker: Marker;
  /** The text between its delimiters and interpolations. */
  pieces: Span[];
}

interface FoundLiterals {
  literals: Literal[];
  syntax?: ParsedScript;
  /** Why the script does not parse, if its literals had to be guessed. */
  problem?: ScriptProblem;
}

const NEXT_STATEMENT = /(?<=[`;)}])[ \t\r]*\n\s*(?<=\n)(?=[a-z@/])/g;

/** The literal after each marker, except for markers inside comments and strings. */
export async function findLiterals(
  code: string,
  path: string,
  markers: readonly Marker[],
): Promise<FoundLiterals> {
  const syntax = (await parseStart(code, path, markers)) ?? (await parseScript(code, path));
  if ('problem' in syntax) return { literals: guessLiterals(code, markers), problem: syntax.problem };

  const spans = syntax.templates();
  if (markers.some(({ literal }) => code[literal] !== '`')) {
    for (const span of syntax.strings()) spans.set(span.start - 1, [span]);
  }
  const literals: Literal[] = [];
  let next = 0;
  for (const marker of markers) {
    while ((syntax.comments[next]?.end ?? Number.POSITIVE_INFINITY) <= marker.start) next += 1;
    const isInComment = (syntax.comments[next]?.start ?? Number.POSITIVE_INFINITY) < marker.start;
    const pieces = spans.get(marker.literal);
    if (!pieces || isInComment) continue;
    literals.push({ marker, pieces });
    spans.delete(marker.literal);
  }
  return { literals, syntax };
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

/** For Flow and for half-typed code: takes each marked template that does not look commented out. */
function guessLiterals(code: string, markers: readonly Marker[]): Literal[] {
  const literals: Literal[] = [];
  let end = -1;
  for (const marker of markers) {
    if (marker.literal <= end || code[marker.literal] !== '`' || looksCommentedOut(code, marker.start))
      continue;
    const pieces = scanTemplate(code, marker.literal + 1);
    if (!pieces) break;
    literals.push({ marker, pieces });
    end = pieces.at(-1)?.end ?? end;
  }
  return literals;
}

function looksCommentedOut(code: string, offset: number): boolean {
  const before = code.slice(Math.max(0, offset - 4000), offset);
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
