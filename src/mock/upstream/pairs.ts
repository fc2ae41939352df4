import {
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isLeafType,
  isObjectType,
} from 'graphql';
import type { Field } from '../names.js';

export interface Schemas {
  served: GraphQLSchema;
  live: GraphQLSchema;
}

/** One type in both schemas. The two have the same name, unless they are roots. */
export interface Pair {
  served: GraphQLCompositeType;
  live: GraphQLCompositeType;
}

const listDepthOf = (field: Field): number => String(field.type).split('[').length;

function possibleTypes(schema: GraphQLSchema, type: GraphQLCompositeType): readonly GraphQLObjectType[] {
  return isObjectType(type) ? [type] : schema.getPossibleTypes(type);
}

/** The object types that the live server may return for a type, and that are served. */
export function memberPairs(schemas: Schemas, parent: Pair): Pair[] {
  if (isObjectType(parent.served)) return [parent];
  return possibleTypes(schemas.live, parent.live).flatMap((live) => {
    const served = schemas.served.getType(live.name);
    return isObjectType(served) ? [{ served, live }] : [];
  });
}

/** The types to name to the live server, so that a fragment on `condition` applies there to the same objects as here. */
export function conditionPairs(schemas: Schemas, condition: GraphQLCompositeType, parent: Pair): Pair[] {
  if (condition === parent.served) return [parent];
  const members = memberPairs(schemas, parent);
  const servedTypes = new Set<GraphQLCompositeType>(possibleTypes(schemas.served, condition));
  const covered = members.filter(({ served }) => servedTypes.has(served));
  const live = schemas.live.getType(condition.name);
  if (covered.length === 0 || !isAbstractType(condition) || !isAbstractType(live)) return covered;
  // The interface is kept if it can be: `String` on one member and `String!` on another could not be merged.
  const liveTypes = new Set<GraphQLCompositeType>(possibleTypes(schemas.live, live));
  const isAlike = members.every((member) => servedTypes.has(member.served) === liveTypes.has(member.live));
  return isAlike ? [{ served: condition, live }] : covered;
}

/** A field whose type has changed counts as new. */
export function haveSameType(schemas: Schemas, served: Field, live: Field): boolean {
  const [ours, theirs] = [getNamedType(served.type), getNamedType(live.type)];
  const areQueryRoots = ours === schemas.served.getQueryType() && theirs === schemas.live.getQueryType();
  const isSameType = areQueryRoots || (ours.name === theirs.name && isLeafType(ours) === isLeafType(theirs));
  return isSameType && listDepthOf(served) === listDepthOf(live);
}
