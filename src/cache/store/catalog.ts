import { Kind, type TypeNode } from 'graphql';
import { fieldOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { possibleTypesOf } from '../../schema/possible-types.js';

/** The object types that a value of a type can be. None for a leaf. */
export function objectTypesOf(schema: Schema, typeName: string): readonly string[] {
  if (schema.types.get(typeName)?.kind === Kind.OBJECT_TYPE_DEFINITION) return [typeName];
  return possibleTypesOf(schema).get(typeName) ?? [];
}

export function isListType(type: TypeNode): boolean {
  return (type.kind === Kind.NON_NULL_TYPE ? type.type : type).kind === Kind.LIST_TYPE;
}

/** The field by which the cache identifies a type that has no `keyFields`. */
export function defaultKeyOf(schema: Schema, typeName: string): string | undefined {
  return ['id', '_id'].find((name) => fieldOf(schema, typeName, name));
}
