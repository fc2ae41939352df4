import {
  Kind,
  Lexer,
  type Location,
  type NamedTypeNode,
  type NameNode,
  type Source,
  type StringValueNode,
  Token,
  TokenKind,
  versionInfo,
} from 'graphql';
import { blockStringValueOf, endOfComments, NAME } from '../lexer.js';
import { locationIn } from '../location.js';

/** Thrown at anything that is left to graphql-js, which includes every syntax error. */
export const NOT_PLAIN = Symbol('not plain');

/** What graphql-js gives for a list that is absent. One frozen list serves every node. */
export const ABSENT: readonly never[] | undefined = versionInfo.major > 16 ? undefined : Object.freeze([]);

const codeOf = (character: string): number => character.charCodeAt(0);
export const AT = codeOf('@');
export const BANG = codeOf('!');
export const BRACE_L = codeOf('{');
export const BRACE_R = codeOf('}');
export const BRACKET_L = codeOf('[');
export const BRACKET_R = codeOf(']');
export const COLON = codeOf(':');
export const DOLLAR = codeOf('$');
export const DOT = codeOf('.');
export const EQUALS = codeOf('=');
export const PAREN_L = codeOf('(');
export const PAREN_R = codeOf(')');
export const QUOTE = codeOf('"');
const HASH = codeOf('#');

/** Far below the parser's nesting limit, so that the parser alone counts towards that. */
const MAX_DEPTH = 100;

const SPACE = /[ \t\n\r,\ufeff]*/y;
const UNESCAPED_STRING = /"[^"\\\r\n]*"/y;

/** A position in well-formed GraphQL text, always at the start of a token. */
export class Cursor {
  readonly source: Source;
  readonly body: string;
  /** Where the next token starts. */
  at = 0;
  /** The first character of that token, or 0 at the end of the text. */
  next = 0;
  /** Where the last token ended. */
  end = 0;
  depth = 0;

  constructor(source: Source, start: number) {
    this.source = source;
    this.body = source.body;
    this.moveTo(start);
  }

  /** Takes the text up to `end` as read, and passes over what GraphQL ignores after it. */
  moveTo(end: number): void {
    const { body } = this;
    this.end = end;
    SPACE.lastIndex = end;
    SPACE.test(body);
    if (body.charCodeAt(SPACE.lastIndex) === HASH) {
      SPACE.lastIndex = endOfComments(body, SPACE.lastIndex);
      SPACE.test(body);
    }
    this.at = SPACE.lastIndex;
    this.next = this.at < body.length ? body.charCodeAt(this.at) : 0;
  }

  /** Reads this character if it is next. */
  take(character: number): boolean {
    if (this.next !== character) return false;
    this.moveTo(this.at + 1);
    return true;
  }

  expect(character: number): void {
    if (this.next !== character) throw NOT_PLAIN;
    this.moveTo(this.at + 1);
  }

  descend(): void {
    this.depth += 1;
    if (this.depth > MAX_DEPTH) throw NOT_PLAIN;
  }

  /** From `start` to the end of the last token. */
  locationFrom(start: number): Location {
    return locationIn(this.source, start, this.end);
  }

  /** One item or more between the bracket that is next and `close`. */
  list<Item>(readItem: (cursor: Cursor) => Item, close: number): Item[] {
    this.moveTo(this.at + 1);
    const items = [readItem(this)];
    while (this.next !== close) items.push(readItem(this));
    this.moveTo(this.at + 1);
    return items;
  }

  name(): NameNode {
    const { at, body, source } = this;
    NAME.lastIndex = at;
    if (!NAME.test(body)) throw NOT_PLAIN;
    const end = NAME.lastIndex;
    this.moveTo(end);
    return { kind: Kind.NAME, value: body.slice(at, end), loc: locationIn(source, at, end) };
  }

  namedType(): NamedTypeNode {
    const name = this.name();
    return { kind: Kind.NAMED_TYPE, name, loc: name.loc };
  }

  string(): StringValueNode {
    const { at, body } = this;
    const block = body.startsWith('"""', at);
    const value = (block ? this.#unescapedBlock() : this.#unescapedLine()) ?? this.token().value;
    return { kind: Kind.STRING, value, block, loc: this.locationFrom(at) };
  }

  /** Has graphql-js read the next token. */
  token(): Token {
    const lexer = new Lexer(this.source);
    lexer.token = new Token(TokenKind.SOF, this.at, this.at, 0, 0);
    const token = lexer.advance();
    this.moveTo(token.end);
    return token;
  }

  #unescapedLine(): string | undefined {
    const { at, body } = this;
    UNESCAPED_STRING.lastIndex = at;
    if (!UNESCAPED_STRING.test(body)) return undefined;
    this.moveTo(UNESCAPED_STRING.lastIndex);
    return body.slice(at + 1, this.end - 1);
  }

  #unescapedBlock(): string | undefined {
    const { at, body } = this;
    const close = body.indexOf('"""', at + 3);
    if (close < 0 || body[close - 1] === '\\') return undefined;
    this.moveTo(close + 3);
    return blockStringValueOf(body.slice(at + 3, close));
  }
}
