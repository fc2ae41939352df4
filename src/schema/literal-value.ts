import {
  type GraphQLInputType,
  getNamedType,
  isEnumType,
  isInputObjectType,
  Kind,
  type ValueNode,
  valueFromAST,
} from 'graphql';
import { nameOf } from './nodes.js';

/**
 * The value of a constant literal, or `undefined` if it does not fit its type. For a wrong enum value, `valueFromAST`
 * would search all the values for a similar one, only to throw the error away.
 */
export function valueOfLiteral(node: ValueNode | undefined, type: GraphQLInputType): unknown {
  return !node || hasWrongEnumValue(node, type) ? undefined : valueFromAST(node, type);
}

function hasWrongEnumValue(node: ValueNode, type: GraphQLInputType): boolean {
  const named = getNamedType(type);
  if (node.kind === Kind.LIST) return node.values.some((item) => hasWrongEnumValue(item, type));
  if (isEnumType(named))
    return node.kind === Kind.ENUM ? !named.getValue(node.value) : node.kind !== Kind.NULL;
  if (!isInputObjectType(named) || node.kind !== Kind.OBJECT) return false;
  return node.fields.some((given) => {
    const field = named.getFields()[nameOf(given)];
    return field !== undefined && hasWrongEnumValue(given.value, field.type);
  });
}

/** graphql 16 passes over a field that an input type lacks, and graphql 17 refuses it. */
export function hasUnknownField(node: ValueNode, type: GraphQLInputType): boolean {
  const named = getNamedType(type);
  if (node.kind === Kind.LIST) return node.values.some((item) => hasUnknownField(item, type));
  if (!isInputObjectType(named) || node.kind !== Kind.OBJECT) return false;
  return node.fields.some((given) => {
    const field = named.getFields()[nameOf(given)];
    return field === undefined || hasUnknownField(given.value, field.type);
  });
}
