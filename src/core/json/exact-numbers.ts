// `JSON.parse` rounds 9007199254740993, and custom scalars carry such ids and amounts. Numbers that it
// would change therefore travel as marked strings, and turn back into their own digits when written.

const MARK = `number-${Math.random().toString(36).slice(2)}:`;
const MARKED = new RegExp(`"${MARK}([^"]+)"`, 'g');

export interface JsonToken {
  kind: 'key' | 'string' | 'number' | 'word';
  text: string;
}

function endOfString(json: string, start: number): number {
  for (let index = start + 1; index < json.length; index += 1) {
    if (json[index] === '\\') index += 1;
    else if (json[index] === '"' || json[index] === '\n') return index + 1;
  }
  return json.length;
}

/** Replaces each key and plain value in JSON text, and keeps what lies between them. */
export function replaceTokens(json: string, replace: (token: JsonToken) => string): string {
  const start = /"|(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)|true|false|null/g;
  const pieces: string[] = [];
  let copied = 0;
  for (let match = start.exec(json); match; match = start.exec(json)) {
    let kind: JsonToken['kind'] = match[1] === undefined ? 'word' : 'number';
    if (match[0] === '"') {
      start.lastIndex = endOfString(json, match.index);
      kind = json[start.lastIndex] === ':' ? 'key' : 'string';
    }
    const text = json.slice(match.index, start.lastIndex);
    const replacement = replace({ kind, text });
    if (replacement === text) continue;
    pieces.push(json.slice(copied, match.index), replacement);
    copied = start.lastIndex;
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
