import {
  type ExecutableDefinitionNode,
  type FragmentSpreadNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { fieldOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { definitionOf } from '../extract/document.js';
import { type Definition, Documents, type Fragment } from '../model.js';
import { inDependencyOrder } from '../spreads.js';
import { unmarkedOf } from '../unmarked.js';
import type { Client } from './hint.js';

/** What a generator wrote or a server logged is compiled already, and no compiler sees an unmarked string. */
export function compilerOf({ clients }: Documents, definition: Definition): Client {
  return definition.generated || unmarkedOf(definition) ? 'plain' : clients.of(definition.node);
}

/** Gives what stands in place of a selection of the type `owner`, which is empty where the schema lacks the type. */
export type SelectionEdit = (node: SelectionNode, owner: string) => SelectionNode | readonly SelectionNode[];

/** Edits each selection of a definition, the innermost first. What does not change keeps its identity. */
export function editSelections<Node extends ExecutableDefinitionNode>(
  schema: Schema,
  definition: Node,
  edit: SelectionEdit,
): Node {
  const innerType = (node: SelectionNode, owner: string): string => {
    if (node.kind === Kind.INLINE_FRAGMENT) return node.typeCondition?.name.value ?? owner;
    const field = fieldOf(schema, owner, nameOf(node));
    return field ? typeNameOf(field) : '';
  };
  const inside = <Parent extends { selectionSet?: SelectionSetNode | undefined }>(
    parent: Parent,
    owner: string,
  ): Parent => {
    const written = parent.selectionSet?.selections ?? [];
    const selections = written.flatMap((node) =>
      edit(
        node.kind === Kind.FRAGMENT_SPREAD || !node.selectionSet
          ? node
          : inside(node, innerType(node, owner)),
        owner,
      ),
    );
    const isSame =
      selections.length === written.length && selections.every((each, at) => each === written[at]);
    return isSame ? parent : { ...parent, selectionSet: { ...parent.selectionSet, selections } };
  };
  const top =
    definition.kind === Kind.FRAGMENT_DEFINITION
      ? definition.typeCondition
      : schema.roots[definition.operation];
  return inside(definition, top?.name.value ?? '');
}

interface Rewriting {
  /** The new node of a definition, then any that are generated from it. */
  nodesOf(definition: Definition): readonly ExecutableDefinitionNode[];
  /** The fragment of a spread that the rewriting added. */
  targetOf?(spread: FragmentSpreadNode): Fragment | undefined;
}

/** The same documents with other nodes. A definition that does not change keeps its identity. */
export function rewriteDocuments(documents: Documents, { nodesOf, targetOf }: Rewriting): Documents {
  const copies = new Map<Definition | undefined, Definition>();
  const definitions = [...documents.operations, ...documents.fragments].flatMap((original) => {
    const made = nodesOf(original).map((node) =>
      node === original.node ? original : definitionOf(node, original.generated),
    );
    if (made[0]) copies.set(original, made[0]);
    return made;
  });
  const cut = new Set<FragmentSpreadNode>();
  const fragmentOf = (spread: FragmentSpreadNode): Fragment | undefined =>
    cut.has(spread)
      ? undefined
      : (copies.get(documents.fragmentOf(spread) ?? targetOf?.(spread)) as Fragment | undefined);
  const rewritten = new Documents(definitions, {
    ...documents,
    fragmentOf,
    problems: documents.problems.map((each) => ({ ...each, definition: copies.get(each.definition) })),
    unused: documents.unused.flatMap((fragment) => (copies.get(fragment) as Fragment | undefined) ?? []),
  });
  // An added spread can close a cycle, and following spreads must always end.
  if (targetOf) inDependencyOrder(rewritten, rewritten.fragments, (spread) => cut.add(spread));
  return rewritten;
}
