import {
  type ArgumentNode,
  type ConstDirectiveNode,
  type DirectiveNode,
  isExecutableDefinitionNode,
  Kind,
  type NameNode,
  type ObjectFieldNode,
  TokenKind,
  type ValueNode,
  type VariableDefinitionNode,
} from 'graphql';
import { isRecord } from '../../../core/collections.js';
import { BoundedParser, parseSource } from '../../../core/parser.js';
import { nameNode, printType, stringNode } from '../../../schema/nodes.js';
import { definitionOf, type ParsedDocument, syntaxError } from '../../extract/document.js';
import { importedDialects } from '../detect.js';
import type { ClientHint } from '../hint.js';
import { RELAY } from './dialect.js';

const HAS_HEADER_ARGUMENTS = /(?:\bfragment\s|\.\.\.)\s*\w+\s*\(/;

/** Reads `fragment F($a: Int)` as `@argumentDefinitions`, and `...F(a: 1)` as `@arguments`, as Relay's compiler does. */
class HeaderArgumentParser extends BoundedParser {
  #pending: DirectiveNode | undefined;

  override parseFragmentName(): NameNode {
    const name = super.parseFragmentName();
    if (!this.peek(TokenKind.PAREN_L)) return name;
    const start = this._lexer.token;
    const defines = this._lexer.lookahead().kind === TokenKind.DOLLAR;
    const given = defines ? this.parseVariableDefinitions()?.map(toParameter) : this.parseArguments(false);
    const directive = nameNode(defines ? 'argumentDefinitions' : 'arguments');
    this.#pending = this.node<DirectiveNode>(start, {
      kind: Kind.DIRECTIVE,
      name: directive,
      arguments: given,
    });
    return name;
  }

  override parseDirectives(isConst: true): ConstDirectiveNode[];
  override parseDirectives(isConst: boolean): DirectiveNode[];
  override parseDirectives(isConst: boolean): DirectiveNode[] {
    const pending = this.#pending ? [this.#pending] : [];
    this.#pending = undefined;
    return [...pending, ...(super.parseDirectives(isConst) ?? [])];
  }
}

function toParameter({ variable, type, defaultValue, loc }: VariableDefinitionNode): ArgumentNode {
  const setting = (name: string, value: ValueNode): ObjectFieldNode => ({
    kind: Kind.OBJECT_FIELD,
    name: nameNode(name),
    value,
  });
  const fields = [setting('type', { ...stringNode(printType(type)), loc: type.loc })];
  if (defaultValue) fields.push(setting('defaultValue', defaultValue));
  return { kind: Kind.ARGUMENT, name: variable.name, value: { kind: Kind.OBJECT, fields }, loc };
}

/** A config that could be read says whether the syntax is on. Without one, any use of Relay allows it. */
function allowsHeaderArguments({ client, config }: ClientHint, code: string): boolean {
  if (client !== 'relay') return importedDialects(code).includes(RELAY);
  return (
    !config ||
    (isRecord(config.featureFlags) && config.featureFlags.enable_fragment_argument_transform === true)
  );
}

/** Reads a document again if its syntax error may be Relay's syntax for the arguments of a fragment. */
export function withHeaderArguments(document: ParsedDocument, hint: ClientHint = {}): ParsedDocument {
  const { unreadable, ...rest } = document;
  const { source } = document;
  if (unreadable?.code !== syntaxError.code || !HAS_HEADER_ARGUMENTS.test(source.body)) return document;
  if (!allowsHeaderArguments(hint, source.file.text)) return document;
  const parsed = parseSource(source, new HeaderArgumentParser(source));
  if ('problem' in parsed) {
    const { message, place } = parsed.problem;
    return { ...document, unreadable: { ...unreadable, message, ...place } };
  }
  const nodes = parsed.document.definitions.filter(isExecutableDefinitionNode);
  return { ...rest, definitions: nodes.map((node) => definitionOf(node, false)) };
}
