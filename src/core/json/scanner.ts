/** A `word` is any run of text outside quotes: in valid JSON a number, `true`, `false` or `null`. */
export type JsonTokenKind = '{' | '}' | '[' | ']' | ':' | ',' | 'string' | 'word';

const WORD = /[^ \t\r\n{}[\]:,"]+/y;

export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/**
 * Steps through the tokens of JSON text, valid or not, to find the offsets that `JSON.parse` does not keep.
 * It neither recurses nor allocates, so it takes any depth and files of many megabytes.
 */
export class JsonScanner {
  readonly #json: string;
  /** The offset of the current token. */
  start = 0;
  /** The offset just after the current token. */
  end: number;

  constructor(json: string, from = 0) {
    this.#json = json;
    this.end = from;
  }

  get text(): string {
    return this.#json.slice(this.start, this.end);
  }

  /** Moves to the next token and returns its kind, or `undefined` at the end of the text. */
  next(): JsonTokenKind | undefined {
    const json = this.#json;
    let start = this.end;
    while (isWhiteSpace(json.charCodeAt(start))) start += 1;
    this.start = start;
    const first = json[start];
    switch (first) {
      case undefined:
        return undefined;
      case '{':
      case '}':
      case '[':
      case ']':
      case ':':
      case ',':
        this.end = start + 1;
        return first;
      case '"':
        this.end = endOfString(json, start);
        return 'string';
      default:
        WORD.lastIndex = start;
        WORD.test(json);
        this.end = WORD.lastIndex;
        return 'word';
    }
  }
}

const isWhiteSpace = (code: number): boolean => code === 32 || code === 10 || code === 13 || code === 9;

/** A string that is never closed runs to the end of the text. */
function endOfString(json: string, start: number): number {
  for (let quote = json.indexOf('"', start + 1); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json[quote - backslashes - 1] === '\\') backslashes += 1;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return json.length;
}
