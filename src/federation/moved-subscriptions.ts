import {
  type DocumentNode,
  type ObjectTypeDefinitionNode,
  type ObjectTypeExtensionNode,
  visit,
} from 'graphql';
import { groupBy } from '../core/collections.js';
import { nameOf } from '../schema/nodes.js';
import { isOverridden } from './field-sets.js';
import { isSubscription, type Origin, type Origins } from './origins.js';
import type { SubgraphDocument } from './subgraph.js';

function withoutFields(document: DocumentNode, moved: readonly Origin[], isEmptied: boolean): DocumentNode {
  const root = moved[0]?.type?.name.value;
  const names = new Set(moved.map(({ node }) => nameOf(node)));
  const update = <Part extends ObjectTypeDefinitionNode | ObjectTypeExtensionNode>(
    part: Part,
  ): Part | null | undefined => {
    if (nameOf(part) !== root) return undefined;
    return isEmptied ? null : { ...part, fields: part.fields?.filter((field) => !names.has(nameOf(field))) };
  };
  return visit(document, {
    ObjectTypeDefinition: update,
    ObjectTypeExtension: update,
    OperationTypeDefinition: ({ type }) => (isEmptied && nameOf(type) === root ? null : undefined),
  });
}

/**
 * The composer refuses a subscription that two subgraphs have, even when `@override` moves it. So the subgraph that
 * loses one is composed without it.
 */
export function withoutMovedSubscriptions(
  subgraphs: readonly SubgraphDocument[],
  origins: Origins,
): SubgraphDocument[] {
  const bySubgraph = groupBy(origins.all.filter(isSubscription), ({ subgraph }) => subgraph);
  return subgraphs.map((subgraph) => {
    const own = bySubgraph.get(subgraph) ?? [];
    const moved = own.filter((origin) => isOverridden(origin, origins));
    if (moved.length === 0) return subgraph;
    return { ...subgraph, typeDefs: withoutFields(subgraph.typeDefs, moved, moved.length === own.length) };
  });
}
