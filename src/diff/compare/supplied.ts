import type { Schema } from '../../schema/model.js';

// What a platform supplies is there whether or not a source spells it out, so it is never added or removed.

/** https://www.apollographql.com/docs/federation/subgraph-spec */
const SUBGRAPH_ADDITIONS =
  /^(?:_entities|_service|_Any|_Entity|_Service|_FieldSet|(?:link|federation)__\w+)$/;

/** Whether a server adds a type or root field of this name to the SDL of a subgraph. */
export function isSuppliedToSubgraph(schema: Schema, name: string): boolean {
  return schema.dialects.has('federation') && SUBGRAPH_ADDITIONS.test(name);
}

export function isSuppliedType(schema: Schema, name: string): boolean {
  return schema.impliedTypes.has(name) || isSuppliedToSubgraph(schema, name);
}
