// Questions about a schema, by name. Indexes are built on first use, so each answer needs no search.
import {
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  type InterfaceTypeDefinitionNode,
  Kind,
  type ObjectTypeDefinitionNode,
  type TypeDefinitionNode,
  type TypeNode,
} from 'graphql';
import { append, cached } from '../core/collections.js';
import type { Member, Schema } from './model.js';
import { membersOf, namedTypeOf, nameOf } from './nodes.js';
import { possibleTypesOf } from './possible-types.js';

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

export function hasFields(
  type: TypeDefinitionNode | undefined,
): type is ObjectTypeDefinitionNode | InterfaceTypeDefinitionNode {
  return type?.kind === Kind.OBJECT_TYPE_DEFINITION || type?.kind === Kind.INTERFACE_TYPE_DEFINITION;
}

export function fieldsOf(type: TypeDefinitionNode | undefined): readonly FieldDefinitionNode[] {
  return hasFields(type) ? (type.fields ?? []) : [];
}

export function inputFieldsOf(type: TypeDefinitionNode | undefined): readonly InputValueDefinitionNode[] {
  return type?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION ? (type.fields ?? []) : [];
}

export function withoutNonNull(type: TypeNode): Exclude<TypeNode, { kind: Kind.NON_NULL_TYPE }> {
  return type.kind === Kind.NON_NULL_TYPE ? type.type : type;
}

export function isListType(type: TypeNode): boolean {
  return withoutNonNull(type).kind === Kind.LIST_TYPE;
}

export function isObjectType(schema: Schema, name: string): boolean {
  return schema.types.get(name)?.kind === Kind.OBJECT_TYPE_DEFINITION;
}

/** Whether a type takes a selection set. */
export function isComposite(schema: Schema, name: string): boolean {
  return isObjectType(schema, name) || possibleTypesOf(schema).has(name);
}

/** The object types that a value of a type can be. A scalar or an enum has none. */
export function objectTypesOf(schema: Schema, name: string): readonly string[] {
  return isObjectType(schema, name) ? [name] : (possibleTypesOf(schema).get(name) ?? []);
}

const abstractTypes = new WeakMap<Schema, Map<string, string[]>>();

/** The interfaces and unions that an object type belongs to. */
function abstractTypesOf(schema: Schema, name: string): readonly string[] {
  const byObject = cached(abstractTypes, schema, () => {
    const index = new Map<string, string[]>();
    for (const [abstract, objects] of possibleTypesOf(schema)) {
      for (const object of objects) append(index, object, abstract);
    }
    return index;
  });
  return byObject.get(name) ?? [];
}

const memberSets = new WeakMap<readonly string[], ReadonlySet<string>>();

function belongsTo(schema: Schema, object: string, abstract: string): boolean {
  const members = possibleTypesOf(schema).get(abstract);
  return members !== undefined && cached(memberSets, members, () => new Set(members)).has(object);
}

/** Whether an object of type `actual` can be the value of a field that is declared as `declared`. */
export function canBe(schema: Schema, declared: string, actual: string): boolean {
  if (declared === actual) return !possibleTypesOf(schema).has(declared);
  return belongsTo(schema, actual, declared);
}

/** The object types of an interface or union, or the interfaces and unions of an object type. */
export function relativesOf(schema: Schema, name: string): readonly string[] {
  return possibleTypesOf(schema).get(name) ?? abstractTypesOf(schema, name);
}

/** Every type in whose selection set a fragment on this one may be spread, itself included. */
export function overlappingTypes(schema: Schema, name: string): Set<string> {
  const relatives = relativesOf(schema, name);
  if (isObjectType(schema, name)) return new Set([name, ...relatives]);
  return new Set([name, ...relatives, ...relatives.flatMap((object) => abstractTypesOf(schema, object))]);
}

/** https://spec.graphql.org/October2021/#sec-Fragment-spread-is-possible */
export function typesOverlap(schema: Schema, a: string, b: string): boolean {
  if (a === b) return true;
  if (isObjectType(schema, a)) return belongsTo(schema, a, b);
  if (isObjectType(schema, b)) return belongsTo(schema, b, a);
  return relativesOf(schema, a).some((object) => belongsTo(schema, object, b));
}
