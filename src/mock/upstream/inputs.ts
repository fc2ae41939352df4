import {
  type ArgumentNode,
  type FieldNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  getNamedType,
  isEnumType,
  isInputObjectType,
  isNonNullType,
  isRequiredArgument,
  Kind,
  type ValueNode,
  valueFromASTUntyped,
} from 'graphql';
import { isRecord } from '../../core/collections.js';
import { nameOf } from '../../schema/nodes.js';
import type { Arguments } from '../known-values.js';

// An argument or an input field that only the served schema has is left out of what the live server is sent.

export function knownArguments(
  given: readonly ArgumentNode[] | undefined,
  known: readonly GraphQLArgument[],
): ArgumentNode[] {
  return (given ?? []).flatMap((argument) => {
    const type = known.find(({ name }) => name === nameOf(argument))?.type;
    return type ? [{ ...argument, value: knownLiteral(argument.value, type) }] : [];
  });
}

function knownLiteral<Node extends ValueNode>(value: Node, type: GraphQLInputType): Node {
  const named = getNamedType(type);
  if (!isInputObjectType(named)) return value;
  if (value.kind === Kind.LIST)
    return { ...value, values: value.values.map((item) => knownLiteral(item, named)) };
  if (value.kind !== Kind.OBJECT) return value;
  const fields = value.fields.flatMap((field) => {
    const known = named.getFields()[nameOf(field)];
    return known ? [{ ...field, value: knownLiteral(field.value, known.type) }] : [];
  });
  return { ...value, fields };
}

export function knownValue(value: unknown, type: GraphQLInputType): unknown {
  const named = getNamedType(type);
  if (!isInputObjectType(named)) return value;
  if (Array.isArray(value)) return value.map((item) => knownValue(item, named));
  if (!isRecord(value)) return value;
  const fields = Object.entries(value).flatMap(([name, inner]) => {
    const known = named.getFields()[name];
    return known ? [[name, knownValue(inner, known.type)]] : [];
  });
  return Object.fromEntries(fields);
}

/** Whether the live server can take a field's arguments. It cannot take a new enum value, or go without what it requires. */
export function acceptsArguments(
  known: readonly GraphQLArgument[],
  node: FieldNode,
  variables: Arguments,
): boolean {
  const given = (node.arguments ?? []).map((each) => [
    nameOf(each),
    valueFromASTUntyped(each.value, variables),
  ]);
  return acceptsAll(known, Object.fromEntries(given));
}

function acceptsAll(known: readonly (GraphQLArgument | GraphQLInputField)[], given: Arguments): boolean {
  return known.every((input) => {
    const value = Object.hasOwn(given, input.name) ? given[input.name] : undefined;
    if (value === undefined) return !isRequiredArgument(input);
    return value === null ? !isNonNullType(input.type) : acceptsValue(input.type, value);
  });
}

function acceptsValue(type: GraphQLInputType, value: unknown): boolean {
  const named = getNamedType(type);
  if (value == null) return true;
  if (Array.isArray(value)) return value.every((item) => acceptsValue(named, item));
  if (isEnumType(named)) return named.getValue(String(value)) != null;
  if (!isInputObjectType(named)) return true;
  return isRecord(value) && acceptsAll(Object.values(named.getFields()), value);
}
