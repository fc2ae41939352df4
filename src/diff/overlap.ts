import { Kind } from 'graphql';
import { append, cached } from '../core/collections.js';
import type { Schema } from '../schema/model.js';
import { possibleTypesOf } from '../schema/possible-types.js';
import { kindOf } from '../schema/references.js';

const knownAbstracts = new WeakMap<Schema, Map<string, string[]>>();

/** The interfaces and unions that an object type belongs to. */
function abstractTypesOf(schema: Schema, name: string): readonly string[] {
  const abstracts = cached(knownAbstracts, schema, () => {
    const byObject = new Map<string, string[]>();
    for (const [abstract, objects] of possibleTypesOf(schema)) {
      for (const object of objects) append(byObject, object, abstract);
    }
    return byObject;
  });
  return abstracts.get(name) ?? [];
}

/** One fragment away: the object types of an abstract type, or the abstract types of an object type. */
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
  if (isObjectType(schema, a)) return abstractTypesOf(schema, a).includes(b);
  if (isObjectType(schema, b)) return abstractTypesOf(schema, b).includes(a);
  return relativesOf(schema, a).some((object) => abstractTypesOf(schema, object).includes(b));
}

export function isObjectType(schema: Schema, name: string): boolean {
  return schema.types.get(name)?.kind === Kind.OBJECT_TYPE_DEFINITION;
}

/** Whether a type takes a selection set. */
export function isComposite(schema: Schema, name: string): boolean {
  const kind = kindOf(schema, name);
  return kind === 'type' || kind === 'interface' || kind === 'union';
}
