import { Lexer, Token, TokenKind } from 'graphql';
import { dedentBlockStringLines } from 'graphql/language/blockString.js';

const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, HASH, COMMA, BOM] = [9, 10, 13, 32, 34, 35, 44, 0xfeff];
export const NAME = /[A-Za-z_]\w*/y;

/** By character code. The kind of a one-character token is that character. */
const PUNCTUATORS: readonly (TokenKind | undefined)[] = Array.from({ length: 128 }, (_, code) =>
  Object.values(TokenKind).find((kind) => kind === String.fromCharCode(code) && kind !== '.'),
);

/**
 * Reads names, punctuation and block strings by searching, where graphql-js goes character by character, and leaves
 * it all else, and every error. It makes one token of a run of comments, since graphql-js's token for each costs
 * fifty times the text of a short one. The lines of its tokens are wrong: gqlt finds places by offset.
 */
export class QuickLexer extends Lexer {
  override lookahead(): Token {
    const { token } = this;
    if (token.next || token.kind === TokenKind.EOF) return super.lookahead();
    const { body } = this.source;
    let start = token.end;
    while (start < body.length && isIgnored(body.charCodeAt(start))) start += 1;
    const next = tokenAt(body, start);
    if (next) (token as { next: Token }).next = next;
    return next && next.kind !== TokenKind.COMMENT ? next : super.lookahead();
  }
}

function tokenAt(body: string, start: number): Token | undefined {
  if (start >= body.length) return undefined;
  const code = body.charCodeAt(start);
  const punctuator = PUNCTUATORS[code];
  if (punctuator) return new Token(punctuator, start, start + 1, 0, 0);
  if (code === QUOTE) return blockStringAt(body, start);
  if (code === HASH) return new Token(TokenKind.COMMENT, start, endOfComments(body, start), 0, 0);
  NAME.lastIndex = start;
  if (!NAME.test(body)) return undefined;
  return new Token(TokenKind.NAME, start, NAME.lastIndex, 0, 0, body.slice(start, NAME.lastIndex));
}

/** Nothing for one that is not closed, or has an escaped quote or half of a surrogate pair. */
function blockStringAt(body: string, start: number): Token | undefined {
  const close = body.startsWith('"""', start) ? body.indexOf('"""', start + 3) : -1;
  if (close < 0 || body[close - 1] === '\\') return undefined;
  const raw = body.slice(start + 3, close);
  if (!raw.isWellFormed()) return undefined;
  return new Token(TokenKind.BLOCK_STRING, start, close + 3, 0, 0, blockStringValueOf(raw));
}

/** Printers write one line beside the quotes, or lines between them of which the first is indented least. */
const BESIDE_QUOTES = /^\S[^\r\n]*$/;
const BETWEEN_QUOTES = /^\n([ \t]*)(\S[^\r\n]*(?:\n+\1[ \t]*\S[^\r\n]*){0,200})\n[ \t]*$/;

export function blockStringValueOf(raw: string): string {
  if (BESIDE_QUOTES.test(raw)) return raw;
  const printed = BETWEEN_QUOTES.exec(raw);
  if (!printed) return dedentBlockStringLines(raw.split(/\r\n?|\n/)).join('\n');
  const lines = printed[2] ?? '';
  return printed[1] && lines.includes('\n') ? lines.replaceAll(`\n${printed[1]}`, '\n') : lines;
}

/** Where the last comment before the next token ends. */
export function endOfComments(body: string, start: number): number {
  let end = start;
  for (let at = start; at < body.length; ) {
    const code = body.charCodeAt(at);
    if (code === HASH) {
      end = endOfComment(body, at);
      at = end;
    } else if (isIgnored(code)) at += 1;
    else break;
  }
  return end;
}

function isIgnored(code: number): boolean {
  return (
    code === SPACE || code === LINE_FEED || code === RETURN || code === TAB || code === COMMA || code === BOM
  );
}

/** Half of a surrogate pair ends a comment too, so that graphql-js reports it. */
function endOfComment(body: string, start: number): number {
  let at = start;
  for (;;) {
    const code = body.codePointAt(at) ?? LINE_FEED;
    if (code === LINE_FEED || code === RETURN || (code >= 0xd800 && code <= 0xdfff)) return at;
    at += code > 0xffff ? 2 : 1;
  }
}
