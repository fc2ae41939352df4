import { type FieldDefinitionNode, Kind, type TypeDefinitionNode } from 'graphql';
import { cached } from '../core/collections.js';
import type { Member, Schema } from './model.js';
import { membersOf, nameOf } from './nodes.js';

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
