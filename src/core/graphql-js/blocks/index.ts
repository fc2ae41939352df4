// Nearly all of a schema or a document stands between braces: the members of a type, or a selection set. This folder
// reads such a block straight into graphql-js's nodes, without making tokens. It judges nothing: graphql-js reads
// every block that is not plainly right, and so words every error.
import { GraphQLError, type Lexer, Token, TokenKind } from 'graphql';
import { Cursor, NOT_PLAIN } from './cursor.js';

export { readEnumValues, readFields, readInputFields } from './members.js';
export { readSelectionSet } from './selections.js';

export type BlockReader<Block> = (cursor: Cursor) => Block;

/**
 * Reads the block that the lexer stands at, and moves the lexer past it. It gives nothing, and leaves the lexer
 * where it is, for a block that graphql-js must read. The text must be well-formed Unicode.
 */
export function readBlock<Block>(
  lexer: Pick<Lexer, 'source' | 'token' | 'advance'>,
  read: BlockReader<Block>,
): Block | undefined {
  if (lexer.token.kind !== TokenKind.BRACE_L) return undefined;
  const cursor = new Cursor(lexer.source, lexer.token.start);
  let block: Block;
  try {
    block = read(cursor);
  } catch (thrown) {
    if (thrown === NOT_PLAIN || thrown instanceof GraphQLError) return undefined;
    throw thrown;
  }
  lexer.token = new Token(TokenKind.BRACE_R, cursor.end - 1, cursor.end, 0, 0);
  lexer.advance();
  return block;
}
