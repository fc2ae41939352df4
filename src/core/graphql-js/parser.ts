import {
  type ConstValueNode,
  Kind,
  type Location,
  type NamedTypeNode,
  type NameNode,
  type SelectionSetNode,
  type Token,
  TokenKind,
  type TypeNode,
  type ValueNode,
} from 'graphql';
import { Parser } from 'graphql/language/parser.js';
import { GqltError } from '../errors.js';
import { MAX_NESTING } from '../limits.js';
import { FileSource } from '../source.js';
import { type BlockReader, readBlock, readSelectionSet } from './blocks/index.js';
import { QuickLexer } from './lexer.js';
import { locationIn } from './location.js';

export { QueryDocumentKeys } from 'graphql/language/ast.js';

/** graphql-js's parser with a nesting limit, and with locations that do not keep every token alive. */
export class BoundedParser extends Parser {
  #depth = 0;
  #isWellFormed: boolean | undefined;

  constructor(...parameters: ConstructorParameters<typeof Parser>) {
    super(...parameters);
    this._lexer = new QuickLexer(this._lexer.source);
  }

  override node<Node extends { loc?: Location | undefined }>(startToken: Token, node: Node): Node {
    node.loc = this.#locationFrom(startToken);
    return node;
  }

  /** Names and named types are half of all nodes, and a node that is made with its location is smaller. */
  override parseName(): NameNode {
    const token = this.expectToken(TokenKind.NAME);
    return { kind: Kind.NAME, value: token.value, loc: this.#locationFrom(token) };
  }

  override parseNamedType(): NamedTypeNode {
    const name = this.parseName();
    return { kind: Kind.NAMED_TYPE, name, loc: name.loc };
  }

  override parseSelectionSet(): SelectionSetNode {
    const block = this.plainBlock(readSelectionSet);
    if (block) return block;
    this.#descend();
    return this.#ascend(super.parseSelectionSet());
  }

  override parseValueLiteral(isConst: true): ConstValueNode;
  override parseValueLiteral(isConst: boolean): ValueNode;
  override parseValueLiteral(isConst: boolean): ValueNode {
    this.#descend();
    return this.#ascend(super.parseValueLiteral(isConst));
  }

  override parseTypeReference(): TypeNode {
    this.#descend();
    return this.#ascend(super.parseTypeReference());
  }

  /** Only an outermost block is tried, so that no text is read more than twice. */
  protected plainBlock<Block>(read: BlockReader<Block>): Block | undefined {
    this.#isWellFormed ??= this._lexer.source.body.isWellFormed();
    return this.#depth === 0 && this.#isWellFormed ? readBlock(this._lexer, read) : undefined;
  }

  #locationFrom(startToken: Token): Location {
    const { lastToken, source } = this._lexer;
    // Tokens form a doubly linked list. Cutting it lets them die young, which halves a large parse.
    (lastToken as { prev: Token | null }).prev = null;
    return locationIn(source, startToken.start, lastToken.end);
  }

  #descend(): void {
    this.#depth += 1;
    if (this.#depth <= MAX_NESTING) return;
    const { source, token } = this._lexer;
    throw new GqltError(`${source.name} nests deeper than the nesting limit of ${MAX_NESTING} levels.`, {
      place: source instanceof FileSource ? source.placeAt(token.start) : {},
      help: 'Look for a generator that ran away, or flatten the text.',
    });
  }

  #ascend<Node>(node: Node): Node {
    this.#depth -= 1;
    return node;
  }
}
