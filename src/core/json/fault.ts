import { JSON_NUMBER, JsonScanner, type JsonTokenKind } from './scanner.js';

const VALUE: readonly JsonTokenKind[] = ['string', 'word', '{', '['];
const KEYWORDS = ['true', 'false', 'null'];
/** A valid escape, perhaps cut off by the end of the text, or else a character that a string may not hold. */
const ESCAPE_OR_FAULT = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4}|(?:u[\da-fA-F]*)?$)|(\\|[^ -\uffff])/g;

/** The range of the first thing that is wrong in invalid JSON, or `undefined` if the text only ends too early. */
export function findJsonFault(json: string): { start: number; end: number } | undefined {
  const scanner = new JsonScanner(json);
  const closers: JsonTokenKind[] = [];
  let expected = VALUE;
  for (let kind = scanner.next(); kind; kind = scanner.next()) {
    const { start, end, text } = scanner;
    const isBadWord = kind === 'word' && !isValidWord(text, end === json.length);
    if (isBadWord || !expected.includes(kind)) return { start, end };
    const inside = kind === 'string' ? faultInString(text) : undefined;
    if (inside !== undefined) return { start: start + inside, end: start + inside + 1 };
    if (kind === '{') closers.push('}');
    if (kind === '[') closers.push(']');
    if (kind === '}' || kind === ']') closers.pop();
    const isKey = kind === 'string' && !expected.includes('word');
    expected = isKey ? [':'] : expectedAfter(kind, closers.at(-1));
  }
  return undefined;
}

function expectedAfter(kind: JsonTokenKind, closer: JsonTokenKind | undefined): readonly JsonTokenKind[] {
  if (kind === '{') return ['string', '}'];
  if (kind === '[') return [...VALUE, ']'];
  if (kind === ',' && closer === '}') return ['string'];
  if (kind === ',' || kind === ':') return VALUE;
  return closer ? [',', closer] : [];
}

function faultInString(text: string): number | undefined {
  for (const { 1: fault, index } of text.matchAll(ESCAPE_OR_FAULT)) if (fault) return index;
  return undefined;
}

function isValidWord(word: string, mayBeCutOff: boolean): boolean {
  if (JSON_NUMBER.test(word) || KEYWORDS.includes(word)) return true;
  return mayBeCutOff && (JSON_NUMBER.test(`${word}0`) || KEYWORDS.some((each) => each.startsWith(word)));
}
