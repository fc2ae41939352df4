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
import { checkHeapRoom, MAX_NESTING } from '../limits.js';
import { FileSource } from '../source.js';
import { QuickLexer } from './lexer.js';

export { QueryDocumentKeys } from 'graphql/language/ast.js';

/** A few megabytes of real SDL, so that smaller input never pays for a look at the heap. */
const NODES_BETWEEN_HEAP_CHECKS = 200_000;
let nodesMade = 0;

/** graphql-js's parser with a nesting limit, and with locations that do not keep every token alive. */
export class BoundedParser extends Parser {
  #depth = 0;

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

  #locationFrom(startToken: Token): Location {
    const { lastToken, source } = this._lexer;
    nodesMade += 1;
    if (nodesMade % NODES_BETWEEN_HEAP_CHECKS === 0) checkHeapRoom(source.name);
    // Tokens form a doubly linked list. Cutting it lets them die young, which halves a large parse.
    (lastToken as { prev: Token | null }).prev = null;
    // graphql-js itself reads only these three keys of a location.
    return { start: startToken.start, end: lastToken.end, source } as Location;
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
