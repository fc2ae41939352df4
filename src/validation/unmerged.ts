import { Kind, type SelectionSetNode } from 'graphql';
import { cached } from '../core/collections.js';
import { responseKeyOf } from '../documents/selections/collect.js';

const verdicts = new WeakMap<SelectionSetNode, boolean>();

/** Whether a set holds only fields, each with a response key of its own, at every depth. It then has no conflict. */
export function mergesNothing(set: SelectionSetNode): boolean {
  return cached(verdicts, set, () => {
    const keys = new Set<string>();
    for (const node of set.selections) {
      if (node.kind !== Kind.FIELD || (node.selectionSet && !mergesNothing(node.selectionSet))) return false;
      keys.add(responseKeyOf(node));
    }
    return keys.size === set.selections.length;
  });
}
