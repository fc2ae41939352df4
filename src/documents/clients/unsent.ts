import { type ExecutableDefinitionNode, Kind, type NamedTypeNode, type SelectionNode } from 'graphql';
import { fieldOf, isObjectType, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { spreadersIn } from '../affected.js';
import { type Definition, Documents } from '../model.js';
import { isTurnedOff } from '../selections/collect.js';
import { inDependencyOrder } from '../spreads.js';
import { compilerOf, editSelections, rewriteDocuments } from './rewrite.js';

/** Takes out what apollo-link-rest answers, and what Relay's compiler finds no need to ask for. */
export function withoutUnsent(schema: Schema, documents: Documents): Documents {
  const { clients } = documents;
  const nodes = new Map<Definition | undefined, ExecutableDefinitionNode>();
  for (const definition of [...inDependencyOrder(documents, documents.fragments), ...documents.operations]) {
    const isRelay = compilerOf(documents, definition) === 'relay';
    const node = editSelections(schema, definition.node, (selection, owner) => {
      if (clients.isRest(selection, schema)) return [];
      const fragment =
        selection.kind === Kind.FRAGMENT_SPREAD ? nodes.get(documents.fragmentOf(selection)) : undefined;
      return isRelay ? sentByRelay(schema, selection, owner, fragment) : selection;
    });
    nodes.set(definition, node);
  }
  const pruned = rewriteDocuments(documents, { nodesOf: (each) => [nodes.get(each) ?? each.node] });

  // A fragment whose last spread was dropped must not pass for one that stands on its own.
  const spreaders = spreadersIn(documents);
  const unspread = new Set(
    documents.fragments.filter((each) => !spreaders.has(each)).map((each) => nodes.get(each)),
  );
  const starts = [...pruned.operations, ...pruned.fragments.filter(({ node }) => unspread.has(node))];
  return new Documents([...new Set([...starts, ...pruned.reachedFrom(starts)])], { ...pruned });
}

/** Relay drops local fields, what a constant condition turns off, what that leaves empty, and null arguments. */
function sentByRelay(
  schema: Schema,
  node: SelectionNode,
  owner: string,
  fragment: ExecutableDefinitionNode | undefined,
): SelectionNode[] {
  // On an abstract type Relay selects `__typename`, so nothing there is empty.
  const isEmpty = (
    holder: { selectionSet?: { selections: readonly unknown[] } | undefined },
    type: string,
  ): boolean => holder.selectionSet?.selections.length === 0 && isObjectType(schema, type);
  const typeOf = (condition: NamedTypeNode | undefined): string => condition?.name.value ?? owner;
  if (isTurnedOff(node)) return [];
  if (node.kind === Kind.INLINE_FRAGMENT) return isEmpty(node, typeOf(node.typeCondition)) ? [] : [node];
  if (node.kind === Kind.FRAGMENT_SPREAD) {
    return fragment?.kind === Kind.FRAGMENT_DEFINITION && isEmpty(fragment, typeOf(fragment.typeCondition))
      ? []
      : [node];
  }
  if (nameOf(node) === '__typename') return [node];
  const definition = fieldOf(schema, owner, nameOf(node));
  if (!definition || isEmpty(node, typeNameOf(definition))) return [];
  return [{ ...node, arguments: node.arguments?.filter(({ value }) => value.kind !== Kind.NULL) }];
}
