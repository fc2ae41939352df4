import { Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import type { FragmentLookup } from '../../documents/model.js';
import type { CollectedField } from '../../documents/selections/collect.js';
import { nameOf } from '../../schema/nodes.js';

const CONDITIONS: ReadonlySet<string> = new Set(['include', 'skip', 'defer']);

export function isConditional({ directives }: SelectionNode): boolean {
  return directives?.some((directive) => CONDITIONS.has(nameOf(directive))) ?? false;
}

/** Each use of the field has a directive of its own, or is deferred. The other conditions are strings or fragments. */
export function isConditionalItself({ occurrences }: CollectedField): boolean {
  return occurrences.every(
    ({ node, conditions }) =>
      isConditional(node) ||
      conditions.some((each) => typeof each !== 'string' && each.kind === Kind.DIRECTIVE),
  );
}

/**
 * Whether a conditional inline fragment stands where the object's type is known already, and not just a union or
 * interface of it. `isKnown` says that of the set itself. A merged fragment is read with the type known.
 */
export function hasConditionalInline(
  set: SelectionSetNode,
  typeName: string,
  isKnown: boolean,
  lookup: FragmentLookup,
): boolean {
  const seen = new Set<SelectionSetNode>();
  const pending = [{ set, isKnown }];
  for (const outer of pending) {
    for (const node of outer.set.selections) {
      if (node.kind === Kind.INLINE_FRAGMENT) {
        const isOnType = node.typeCondition ? nameOf(node.typeCondition) === typeName : outer.isKnown;
        if (outer.isKnown && isOnType && isConditional(node)) return true;
        pending.push({ set: node.selectionSet, isKnown: isOnType });
      }
      const merged = node.kind === Kind.FRAGMENT_SPREAD && lookup(node)?.selectionSet;
      if (!merged || seen.has(merged)) continue;
      seen.add(merged);
      pending.push({ set: merged, isKnown: true });
    }
  }
  return false;
}
