import {
  type DirectiveNode,
  type FragmentSpreadNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { Gatherer } from '../core/gatherer.js';
import { hasClientDirective } from '../documents/clients/directives.js';
import type { Definition, Documents } from '../documents/model.js';

export interface PlacedDirective {
  node: DirectiveNode;
  definition: Definition;
}

interface Search {
  /** Whether to look at a selection at all. Default: all that are sent. */
  sees?(node: SelectionNode): boolean;
  /** Whether to look below fields, or only at the selections of the root type. */
  entersFields: boolean;
  wants(directive: PlacedDirective): boolean;
}

export type DirectiveFinder = Gatherer<Definition, PlacedDirective>;

/** Some directives on the selections that a definition sends, and the spreads among those selections. */
export function directivesIn(
  definition: Definition,
  { sees = () => true, entersFields, wants }: Search,
): { found: PlacedDirective[]; spreads: FragmentSpreadNode[] } {
  const all: PlacedDirective[] = [];
  const spreads: FragmentSpreadNode[] = [];
  const add = ({ selections }: SelectionSetNode): void => {
    for (const selection of selections) {
      if (hasClientDirective(selection) || !sees(selection)) continue;
      for (const node of selection.directives ?? []) all.push({ node, definition });
      if (selection.kind === Kind.FRAGMENT_SPREAD) spreads.push(selection);
      else if (selection.selectionSet && (entersFields || selection.kind !== Kind.FIELD))
        add(selection.selectionSet);
    }
  };
  add(definition.node.selectionSet);
  return { found: all.filter(wants), spreads };
}

/** Finds the same through fragments, each of which counts once. */
export function directiveFinder(documents: Documents, search: Search): DirectiveFinder {
  return new Gatherer((definition) => {
    const { found, spreads } = directivesIn(definition, search);
    return { items: found, next: documents.fragmentsOf(spreads) };
  });
}
