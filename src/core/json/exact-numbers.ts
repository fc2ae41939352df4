// `JSON.parse` rounds 9007199254740993, and custom scalars carry such ids and amounts. Numbers that it
// would change are therefore held as marked strings, and turn back into their own digits when written.

import { JSON_NUMBER, JsonScanner } from './scanner.js';

const MARK = `number-${Math.random().toString(36).slice(2)}:`;
const MARKED = new RegExp(`"${MARK}([^"]+)"`, 'g');

export interface JsonToken {
  kind: 'key' | 'string' | 'number' | 'word';
  text: string;
}

function kindOfWord(text: string): JsonToken['kind'] {
  return JSON_NUMBER.test(text) ? 'number' : 'word';
}

/** Replaces each key and plain value in JSON text, and keeps what lies between them. */
export function replaceTokens(json: string, replace: (token: JsonToken) => string): string {
  const scanner = new JsonScanner(json);
  const pieces: string[] = [];
  let copied = 0;
  for (let kind = scanner.next(); kind; kind = scanner.next()) {
    if (kind !== 'string' && kind !== 'word') continue;
    const { start, end, text } = scanner;
    const kindOfString = json[end] === ':' ? 'key' : 'string';
    const replacement = replace({ kind: kind === 'word' ? kindOfWord(text) : kindOfString, text });
    if (replacement === text) continue;
    pieces.push(json.slice(copied, start), replacement);
    copied = end;
  }
  return pieces.join('') + json.slice(copied);
}

/** Apply it to JSON text before parsing. */
export function markNumbers(json: string): string {
  return replaceTokens(json, ({ kind, text }) =>
    kind === 'number' && String(Number(text)) !== text ? `"${MARK}${text}"` : text,
  );
}

/** Apply it to JSON text that was written from marked values. */
export function unmarkNumbers(json: string): string {
  return json.replace(MARKED, '$1');
}

export function isMarkedNumber(text: string): boolean {
  return text.startsWith(MARK);
}

/** JSON text on one line, in which marked numbers and bigints have all their digits. */
export function stringifyExactly(value: unknown): string {
  return unmarkNumbers(
    JSON.stringify(value, (_key, each) => (typeof each === 'bigint' ? MARK + each : each)),
  );
}

/** A marked value as `JSON.parse` would have given it. */
export function withPlainNumbers<Value>(value: Value): Value {
  return JSON.parse(stringifyExactly(value));
}
