import { Kind } from 'graphql';
import { append, cached } from '../core/collections.js';
import type { Schema } from './model.js';
import { interfacesOf, nameOf, unionMembersOf } from './nodes.js';

/** The object types that each interface and union can be. */
export type PossibleTypes = ReadonlyMap<string, readonly string[]>;

const known = new WeakMap<Schema, PossibleTypes>();

/** In the schema's own order, with an empty list for an interface that nothing implements. */
export function possibleTypesOf(schema: Schema): PossibleTypes {
  return cached(known, schema, () => {
    const possible = new Map<string, string[]>();
    for (const [name, type] of schema.types) {
      if (type.kind === Kind.INTERFACE_TYPE_DEFINITION) possible.set(name, []);
      if (type.kind === Kind.UNION_TYPE_DEFINITION) possible.set(name, unionMembersOf(type).map(nameOf));
    }
    for (const [name, type] of schema.types) {
      if (type.kind !== Kind.OBJECT_TYPE_DEFINITION) continue;
      for (const implemented of interfacesOf(type)) append(possible, nameOf(implemented), name);
    }
    return possible;
  });
}
