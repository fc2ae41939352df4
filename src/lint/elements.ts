import {
  type ASTNode,
  type DirectiveDefinitionNode,
  type FieldDefinitionNode,
  isTypeDefinitionNode,
  Kind,
  type TypeDefinitionNode,
} from 'graphql';
import {
  argumentCoordinate,
  directiveCoordinate,
  memberCoordinate,
  parseCoordinate,
} from '../schema/coordinates.js';
import { memberOf } from '../schema/lookup.js';
import type { Member, OperationKind, Schema } from '../schema/model.js';
import { argumentsOf, findNamed, keywordOf, membersOf, nameOf } from '../schema/nodes.js';

/** A node with those that hold it, which a selector may ask about. */
export interface Nested<Node extends ASTNode = ASTNode> {
  node: Node;
  parent?: Nested | undefined;
}

export type ElementNode = TypeDefinitionNode | DirectiveDefinitionNode | Member;

/** Anything in a schema that has a coordinate. */
export interface Element<Node extends ElementNode = ElementNode> extends Nested<Node> {
  name: string;
  coordinate: string;
  parent?: Element | undefined;
}

export type TypeElement = Element<TypeDefinitionNode>;
export type FieldElement = Element<FieldDefinitionNode> & { parent: Element };

export const isType = (element: Element): element is TypeElement =>
  !element.parent && isTypeDefinitionNode(element.node);

export const isField = (element: Element): element is FieldElement =>
  element.node.kind === Kind.FIELD_DEFINITION;

export const isEnumValue = ({ node }: Element): boolean => node.kind === Kind.ENUM_VALUE_DEFINITION;

/** Each type and directive, followed by what it holds. Those that gqlt supplied for a dialect are left out. */
export function elementsOf(schema: Schema): Element[] {
  const elements: Element[] = [];
  const add = (node: ElementNode, coordinate: string, parent?: Element): Element => {
    const element = { node, name: nameOf(node), coordinate, parent };
    elements.push(element);
    return element;
  };
  const addArguments = (inputs: readonly Member[], owner: Element): void => {
    for (const input of inputs) add(input, argumentCoordinate(owner.coordinate, nameOf(input)), owner);
  };
  for (const [name, node] of schema.types) {
    if (schema.impliedTypes.has(name)) continue;
    const type = add(node, name);
    for (const member of membersOf(node)) {
      addArguments(argumentsOf(member), add(member, memberCoordinate(name, nameOf(member)), type));
    }
  }
  for (const [name, node] of schema.directives) {
    addArguments(node.arguments ?? [], add(node, directiveCoordinate(name)));
  }
  return elements;
}

/** Only the types of `elementsOf`. */
export function typeElementsOf({ types, impliedTypes }: Schema): Element[] {
  const own = [...types].filter(([name]) => !impliedTypes.has(name));
  return own.map(([name, node]) => ({ node, name, coordinate: name }));
}

/** Whether any element passes a test, found without making the elements. */
export function hasElement({ types, directives }: Schema, test: (node: ElementNode) => boolean): boolean {
  const memberPasses = (member: Member): boolean => test(member) || argumentsOf(member).some(test);
  return (
    [...types.values()].some((type) => test(type) || membersOf(type).some(memberPasses)) ||
    [...directives.values()].some((directive) => test(directive) || directive.arguments?.some(test))
  );
}

export function hasCoordinate(schema: Schema, coordinate: string): boolean {
  const { type = '', member, directive, argument } = parseCoordinate(coordinate);
  if (directive === undefined && member === undefined) return schema.types.has(type);
  const owner =
    directive === undefined ? memberOf(schema, type, member ?? '') : schema.directives.get(directive);
  if (!owner || argument === undefined) return owner !== undefined;
  return 'arguments' in owner && findNamed(owner.arguments, argument) !== undefined;
}

/** Whether a type is the root of one of these kinds of operation. */
export function isRoot(
  schema: Schema,
  typeName: string,
  kinds: readonly OperationKind[] = ['query', 'mutation', 'subscription'],
): boolean {
  return kinds.some((kind) => schema.roots[kind]?.name.value === typeName);
}

/** What messages call an element, as in "field Book.title". */
export function describe({ node, parent, coordinate }: Element): string {
  if (isTypeDefinitionNode(node)) return `${keywordOf(node)} ${coordinate}`;
  if (node.kind === Kind.DIRECTIVE_DEFINITION) return `directive ${coordinate}`;
  if (node.kind === Kind.FIELD_DEFINITION) return `field ${coordinate}`;
  if (node.kind === Kind.ENUM_VALUE_DEFINITION) return `enum value ${coordinate}`;
  return `${parent && isType(parent) ? 'input field' : 'argument'} ${coordinate}`;
}
