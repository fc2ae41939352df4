import { Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import { hasClientDirective } from '../documents/clients/directives.js';
import type { Definition, Documents } from '../documents/model.js';

export interface PlacedSelection {
  node: SelectionNode;
  definition: Definition;
}

/**
 * The selections that a definition sends, through fragments, each of which counts once. `enters` says whether to
 * look inside a selection.
 */
export function selectionsFrom(
  documents: Documents,
  root: Definition,
  enters: (node: SelectionNode) => boolean,
): PlacedSelection[] {
  const found: PlacedSelection[] = [];
  const definitions = new Set([root]);
  const add = ({ selections }: SelectionSetNode, definition: Definition): void => {
    for (const node of selections) {
      if (hasClientDirective(node)) continue;
      found.push({ node, definition });
      if (!enters(node)) continue;
      const fragment = node.kind === Kind.FRAGMENT_SPREAD && documents.fragmentOf(node);
      if (fragment) definitions.add(fragment);
      else if (node.kind !== Kind.FRAGMENT_SPREAD && node.selectionSet) add(node.selectionSet, definition);
    }
  };
  for (const definition of definitions) add(definition.node.selectionSet, definition);
  return found;
}

/** The selections of an operation's root type. */
export function rootSelections(documents: Documents, root: Definition): PlacedSelection[] {
  return selectionsFrom(documents, root, ({ kind }) => kind !== Kind.FIELD);
}
