import { Lexer, Token, TokenKind } from 'graphql';

const [TAB, LINE_FEED, RETURN, SPACE, HASH, COMMA, BOM] = [9, 10, 13, 32, 35, 44, 0xfeff];

/**
 * graphql-js keeps a token for each comment, which costs fifty times the text of a short one. This lexer makes one
 * token of a whole run. The lines of its tokens are therefore wrong: gqlt finds places by offset.
 */
export class CommentSkippingLexer extends Lexer {
  override lookahead(): Token {
    const { token } = this;
    const end = token.next ? token.end : endOfComments(this.source.body, token.end);
    if (end > token.end) Reflect.set(token, 'next', new Token(TokenKind.COMMENT, token.end, end, 0, 0));
    return super.lookahead();
  }
}

/** Where the last comment before the next token ends, or `start` if there is none. */
function endOfComments(body: string, start: number): number {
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
