import {
  type DocumentNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { nameOf } from '../schema/nodes.js';
import type { Documents, Fragment, FragmentLookup } from './model.js';

/** The spreads in a selection set at any depth, in order. */
export function spreadsIn(set: SelectionSetNode, found: FragmentSpreadNode[] = []): FragmentSpreadNode[] {
  for (const selection of set.selections) {
    if (selection.kind === Kind.FRAGMENT_SPREAD) found.push(selection);
    else if (selection.selectionSet) spreadsIn(selection.selectionSet, found);
  }
  return found;
}

/** The selection set of a field or an inline fragment, or that of a spread's fragment. */
export function setBelow(lookup: FragmentLookup, node: SelectionNode): SelectionSetNode | undefined {
  return (node.kind === Kind.FRAGMENT_SPREAD ? lookup(node) : node)?.selectionSet;
}

/** Finds fragments by name in a document that stands on its own. */
export function lookupIn(document: DocumentNode): FragmentLookup {
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const definition of document.definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments.set(nameOf(definition), definition);
  }
  return (spread) => fragments.get(nameOf(spread));
}

export type SpreadTargets = Pick<Documents, 'fragmentOf'>;

/**
 * These fragments and all that they reach, each after those that it spreads. Working in this order takes the
 * place of recursion, which a long chain of fragments would overflow. `onCycle` is called for each spread that
 * leads back to a fragment on the path to it.
 */
export function inDependencyOrder(
  documents: SpreadTargets,
  starts: Iterable<Fragment>,
  onCycle?: (spread: FragmentSpreadNode, holder: Fragment, target: Fragment) => void,
): Fragment[] {
  const done = new Set<Fragment>();
  const entered = new Set<Fragment>();
  for (const start of starts) {
    if (entered.has(start)) continue;
    entered.add(start);
    const path = [{ fragment: start, next: 0 }];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const spread = step.fragment.spreads[step.next++];
      const target = spread && documents.fragmentOf(spread);
      if (!spread) {
        done.add(step.fragment);
        path.pop();
      } else if (target && !entered.has(target)) {
        entered.add(target);
        path.push({ fragment: target, next: 0 });
      } else if (target && !done.has(target)) onCycle?.(spread, step.fragment, target);
    }
  }
  return [...done];
}
