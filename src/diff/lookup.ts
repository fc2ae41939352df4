import {
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type TypeDefinitionNode,
  type TypeNode,
} from 'graphql';
import { namedTypeOf, nameOf } from '../schema/nodes.js';

/** The name inside the wrappers of a field's or an input's type. */
export const typeNameOf = (typed: { type: TypeNode }): string => nameOf(namedTypeOf(typed.type));

export function fieldsOf(type: TypeDefinitionNode | undefined): readonly FieldDefinitionNode[] {
  const hasFields =
    type?.kind === Kind.OBJECT_TYPE_DEFINITION || type?.kind === Kind.INTERFACE_TYPE_DEFINITION;
  return hasFields ? (type.fields ?? []) : [];
}

export function inputFieldsOf(type: TypeDefinitionNode | undefined): readonly InputValueDefinitionNode[] {
  return type?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION ? (type.fields ?? []) : [];
}
