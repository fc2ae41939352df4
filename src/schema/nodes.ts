import {
  type ASTNode,
  type ConstDirectiveNode,
  type ConstValueNode,
  type InputValueDefinitionNode,
  Kind,
  type NamedTypeNode,
  type NameNode,
  type OperationTypeDefinitionNode,
  OperationTypeNode,
  type SchemaDefinitionNode,
  type StringValueNode,
  type TypeDefinitionNode,
  type TypeExtensionNode,
  type TypeNode,
} from 'graphql';
import { cached } from '../core/collections.js';
import type { Member, Schema } from './model.js';

/** A type's definition or one of its extensions. */
export type TypePart = TypeDefinitionNode | TypeExtensionNode;

/** The word that opens a type's definition in SDL. */
export type TypeKeyword = 'scalar' | 'type' | 'interface' | 'union' | 'enum' | 'input';

export interface Named {
  readonly name: NameNode;
}

export interface Annotated {
  readonly directives?: readonly ConstDirectiveNode[] | undefined;
}

export type Described = ASTNode & Annotated & { readonly description?: StringValueNode | undefined };

const KEYWORDS: Readonly<Record<TypePart['kind'], TypeKeyword>> = {
  ScalarTypeDefinition: 'scalar',
  ScalarTypeExtension: 'scalar',
  ObjectTypeDefinition: 'type',
  ObjectTypeExtension: 'type',
  InterfaceTypeDefinition: 'interface',
  InterfaceTypeExtension: 'interface',
  UnionTypeDefinition: 'union',
  UnionTypeExtension: 'union',
  EnumTypeDefinition: 'enum',
  EnumTypeExtension: 'enum',
  InputObjectTypeDefinition: 'input',
  InputObjectTypeExtension: 'input',
};

/** Each kind of type as messages name it. */
export const KIND_NAMES: Readonly<Record<TypeKeyword, string>> = {
  scalar: 'a scalar',
  type: 'an object type',
  interface: 'an interface',
  union: 'a union',
  enum: 'an enum',
  input: 'an input type',
};

export const DEFAULT_DEPRECATION_REASON = 'No longer supported';

const NONE: readonly never[] = [];

export const nameOf = (node: Named): string => node.name.value;

export const keywordOf = (type: TypePart): TypeKeyword => KEYWORDS[type.kind];

/** The fields of an object, interface or input type, or the values of an enum. */
export function membersOf(type: TypePart): readonly Member[] {
  if ('fields' in type) return type.fields ?? NONE;
  return 'values' in type ? (type.values ?? NONE) : NONE;
}

export function argumentsOf(member: Member): readonly InputValueDefinitionNode[] {
  return member.kind === Kind.FIELD_DEFINITION ? (member.arguments ?? NONE) : NONE;
}

export function interfacesOf(type: TypePart): readonly NamedTypeNode[] {
  return 'interfaces' in type ? (type.interfaces ?? NONE) : NONE;
}

export function unionMembersOf(type: TypePart): readonly NamedTypeNode[] {
  return 'types' in type ? (type.types ?? NONE) : NONE;
}

/** The named type inside any list and non-null wrappers. */
export function namedTypeOf(type: TypeNode): NamedTypeNode {
  let inner = type;
  while (inner.kind !== Kind.NAMED_TYPE) inner = inner.type;
  return inner;
}

export function printType(type: TypeNode): string {
  if (type.kind === Kind.NAMED_TYPE) return type.name.value;
  return type.kind === Kind.LIST_TYPE ? `[${printType(type.type)}]` : `${printType(type.type)}!`;
}

/** Whether an argument or input field must be given. */
export function isRequired(input: InputValueDefinitionNode): boolean {
  return input.type.kind === Kind.NON_NULL_TYPE && input.defaultValue === undefined;
}

/** Up to this many names are quicker to compare in pairs than to put in a set. */
const MAX_COMPARED = 12;

export function hasRepeats(nodes: readonly Named[]): boolean {
  if (nodes.length > MAX_COMPARED) return new Set(nodes.map(nameOf)).size < nodes.length;
  for (let later = 1; later < nodes.length; later += 1) {
    const name = nodes[later]?.name.value;
    for (let earlier = 0; earlier < later; earlier += 1) if (nodes[earlier]?.name.value === name) return true;
  }
  return false;
}

/** A shorter list is quicker to search than to index. */
const MIN_INDEXED = 64;
const indexes = new WeakMap<readonly Named[], ReadonlyMap<string, Named>>();

/** The first node with this name. A long list is indexed on first use, so it must not change afterwards. */
export function findNamed<Node extends Named>(
  nodes: readonly Node[] | undefined,
  name: string,
): Node | undefined {
  if (!nodes?.length) return undefined;
  return nodes.length < MIN_INDEXED
    ? nodes.find((node) => node.name.value === name)
    : (indexOf(nodes).get(name) as Node | undefined);
}

function indexOf(nodes: readonly Named[]): ReadonlyMap<string, Named> {
  // Reversed, so that the first of a name wins.
  return cached(
    indexes,
    nodes,
    () => new Map(nodes.map((node) => [node.name.value, node] as const).reverse()),
  );
}

export function directiveOn(node: Annotated, name: string): ConstDirectiveNode | undefined {
  return findNamed(node.directives, name);
}

export function argumentValueOf(
  directive: ConstDirectiveNode | undefined,
  name: string,
): ConstValueNode | undefined {
  return findNamed(directive?.arguments, name)?.value;
}

export function stringArgumentOf(
  directive: ConstDirectiveNode | undefined,
  name: string,
): string | undefined {
  const value = argumentValueOf(directive, name);
  return value?.kind === Kind.STRING ? value.value : undefined;
}

/** Why a member is deprecated, or `undefined` if it is not. */
export function deprecationOf(node: Annotated): string | undefined {
  const deprecated = directiveOn(node, 'deprecated');
  return deprecated && (stringArgumentOf(deprecated, 'reason') ?? DEFAULT_DEPRECATION_REASON);
}

export const nameNode = (value: string): NameNode => ({ kind: Kind.NAME, value });

export const namedTypeNode = (name: string): NamedTypeNode => ({
  kind: Kind.NAMED_TYPE,
  name: nameNode(name),
});

export const stringNode = (value: string): StringValueNode => ({ kind: Kind.STRING, value });

/** The `schema` block that states these roots, with the description and directives if there are any. */
export function schemaBlockOf(schema: Pick<Schema, 'roots'> & Partial<Schema>): SchemaDefinitionNode {
  const operationTypes = Object.values(OperationTypeNode).flatMap(
    (operation): OperationTypeDefinitionNode[] => {
      const type = schema.roots[operation];
      return type ? [{ kind: Kind.OPERATION_TYPE_DEFINITION, operation, type }] : [];
    },
  );
  const { description, appliedDirectives: directives } = schema;
  return { kind: Kind.SCHEMA_DEFINITION, description, directives, operationTypes };
}
