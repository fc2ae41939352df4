import {
  type ArgumentNode,
  type GraphQLArgument,
  type GraphQLInputType,
  getNamedType,
  isInputObjectType,
  Kind,
  type ValueNode,
} from 'graphql';
import { isRecord } from '../../core/collections.js';
import { nameOf } from '../../schema/nodes.js';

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

export function knownLiteral<Node extends ValueNode>(value: Node, type: GraphQLInputType): Node {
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
