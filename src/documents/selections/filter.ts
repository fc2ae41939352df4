import { Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import { cached, uniqueBy } from '../../core/collections.js';
import { nameOf } from '../../schema/nodes.js';
import type { Definition, Documents, Fragment } from '../model.js';
import { inDependencyOrder, setBelow } from '../spreads.js';

/** Gives the part of a set that a job has to read, always as the same object. The sets inside it are asked for in turn. */
export type SelectionFilter = (set: SelectionSetNode) => SelectionSetNode;

export const ALL_SELECTIONS: SelectionFilter = (set) => set;

/** A fragment of which only a few spreads are left is replaced by them, so that a long chain is crossed in one step. */
const MAX_SPREADS_LIFTED = 8;

/** Keeps the selections that matter to a job and those that lead to one, of some definitions and all that they reach. */
export function filterSelections(
  documents: Documents,
  roots: readonly Definition[],
  matters: (node: SelectionNode, set: SelectionSetNode) => boolean,
): SelectionFilter {
  const kept = new WeakMap<SelectionSetNode, SelectionSetNode>();
  const plainTargetOf = (node: SelectionNode): Fragment | undefined =>
    node.kind === Kind.FRAGMENT_SPREAD && !node.directives?.length ? documents.fragmentOf(node) : undefined;

  const onlyPassesOn = ({ node: fragment }: Fragment): boolean => {
    const inner = filter(fragment.selectionSet).selections;
    if (inner.length > MAX_SPREADS_LIFTED || fragment.directives?.length) return false;
    const type = nameOf(fragment.typeCondition);
    return inner.every((each) => plainTargetOf(each)?.node.typeCondition.name.value === type);
  };

  const restOf = (node: SelectionNode, set: SelectionSetNode): readonly SelectionNode[] => {
    if (matters(node, set)) return [node];
    const target = plainTargetOf(node);
    if (target && onlyPassesOn(target)) return filter(target.node.selectionSet).selections;
    const inner = setBelow(documents.lookup, node);
    return inner && filter(inner).selections.length > 0 ? [node] : [];
  };

  const filter: SelectionFilter = (set) =>
    cached(kept, set, () => {
      const rest = set.selections.flatMap((node) => restOf(node, set));
      return { ...set, selections: uniqueBy(rest, (node) => plainTargetOf(node) ?? node) };
    });

  // In this order no call has to follow a spread, which a long chain would overflow the stack with.
  const starts = documents.fragmentsOf(roots.flatMap(({ spreads }) => spreads));
  for (const { node } of inDependencyOrder(documents, starts)) filter(node.selectionSet);
  return filter;
}
