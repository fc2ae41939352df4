import { GraphQLError, type GraphQLResolveInfo, isInterfaceType, isObjectType } from 'graphql';
import { isRecord } from '../core/collections.js';
import { entitiesOf } from '../schema/federation.js';
import type { Schema } from '../schema/model.js';
import { printSdl } from '../schema/print.js';
import type { Arguments } from './known-values.js';
import { entityTypes } from './resolution.js';
import type { ResolverMap } from './resolvers.js';

/** `_service` and `_entities`. They are a root value, so that a user's resolvers override them. */
export function subgraphRoot(schema: Schema, resolvers: ResolverMap): Arguments {
  const entities = new Set(entitiesOf(schema));

  async function findEntity(
    representation: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
  ): Promise<unknown> {
    const name = isRecord(representation) ? representation.__typename : undefined;
    const type = typeof name === 'string' ? info.schema.getType(name) : undefined;
    if (!(isInterfaceType(type) || (isObjectType(type) && entities.has(type.name)))) {
      throw new GraphQLError('A representation needs the __typename of a type with @key.');
    }
    const { __resolveReference } = resolvers.hooksOf(type);
    const entity = __resolveReference
      ? await __resolveReference(representation, context, info)
      : representation;
    if (isRecord(entity)) entityTypes.set(entity, type.name);
    return entity;
  }

  return {
    _service: () => ({ sdl: printSdl(schema) }),
    _entities: (args: { representations: unknown[] }, context: unknown, info: GraphQLResolveInfo) =>
      args.representations.map((representation) => findEntity(representation, context, info)),
  };
}
