import { type DirectiveNode, Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import type { FragmentLookup } from '../../documents/model.js';
import type { CollectedField } from '../../documents/selections/collect.js';
import { findNamed, nameNode, nameOf } from '../../schema/nodes.js';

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

/** Puts a variable in place of each literal `if`, so that what it guards is neither certain nor left out. */
export function withOpenConditions(node: SelectionNode): SelectionNode {
  const open = (directive: DirectiveNode): DirectiveNode => {
    const argument = findNamed(directive.arguments, 'if');
    if (argument?.value.kind !== Kind.BOOLEAN || !CONDITIONS.has(nameOf(directive))) return directive;
    const value = { kind: Kind.VARIABLE, name: nameNode(String(argument.value.value)) } as const;
    return { ...directive, arguments: [{ ...argument, value }] };
  };
  return { ...node, directives: node.directives?.map(open) };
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
