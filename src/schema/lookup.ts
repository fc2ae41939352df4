import {
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type TypeDefinitionNode,
  type TypeNode,
} from 'graphql';
import { cached } from '../core/collections.js';
import type { Member, Schema } from './model.js';
import { membersOf, namedTypeOf, nameOf } from './nodes.js';

const indexes = new WeakMap<TypeDefinitionNode, ReadonlyMap<string, Member>>();

/** A field, input field or enum value of a type, found in constant time. */
export function memberOf(schema: Schema, typeName: string, name: string): Member | undefined {
  const type = schema.types.get(typeName);
  if (!type) return undefined;
  return cached(indexes, type, () => new Map(membersOf(type).map((each) => [nameOf(each), each]))).get(name);
}

/** A field of an object type or an interface. */
export function fieldOf(schema: Schema, typeName: string, name: string): FieldDefinitionNode | undefined {
  const member = memberOf(schema, typeName, name);
  return member?.kind === Kind.FIELD_DEFINITION ? member : undefined;
}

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
