import {
  type FieldNode,
  type FragmentDefinitionNode,
  type InlineFragmentNode,
  Kind,
  type SelectionNode,
} from 'graphql';
import { append } from '../../core/collections.js';
import { responseKeyOf } from '../../documents/selections/collect.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { objectTypesOf } from './catalog.js';
import type { DroppedFragment, Run, Shape } from './model.js';
import type { Policies } from './policies.js';

/**
 * A field of the result. It is written to the object at hand unless it has an omission: it stands in a
 * dropped fragment, or it is local or goes to another slot. Such a field can still supply an id.
 */
export interface Picked<Node = FieldNode> {
  node: Node;
  omission: DroppedFragment | 'elsewhere' | undefined;
}

export type Source = Picked<Shape['node']>;

export interface Target {
  run: Run;
  policies: Policies;
  type: string;
  typename: string;
}

/** The fields that the server returns for an object, by response key, each with the cache's verdict on it. */
export function pickFields(sources: readonly Source[], target: Target): Map<string, Picked[]> {
  const picked = new Map<string, Picked[]>();
  const entered = { written: new Set<object>(), omitted: new Set<object>() };
  const pending: Picked<SelectionNode>[] = [];
  const enter = (parent: Shape['node'] | Fragment, omission: Picked['omission']): void => {
    const seen = omission ? entered.omitted : entered.written;
    if (seen.has(parent)) return;
    seen.add(parent);
    for (const node of parent.selectionSet?.selections.toReversed() ?? []) pending.push({ node, omission });
  };

  for (const { node, omission } of sources.toReversed()) enter(node, omission);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node } = next;
    const fragment = node.kind === Kind.FIELD ? undefined : applicableFragment(node, target);
    if ((node.kind !== Kind.FIELD && !fragment) || !isIncluded(node, target.run)) continue;
    const isLocal = findNamed(node.directives, 'client') !== undefined;
    const omission = isLocal ? 'elsewhere' : next.omission;
    if (fragment) {
      enter(fragment, omissionInside(fragment, omission, target));
    } else if (node.kind === Kind.FIELD) {
      if (isLocal) target.run.localFields.set(`${target.type}.${nameOf(node)}`, node);
      append(picked, responseKeyOf(node), { node, omission });
    }
  }
  return picked;
}

type Fragment = InlineFragmentNode | FragmentDefinitionNode;

function applicableFragment(
  node: Exclude<SelectionNode, FieldNode>,
  { run, policies, type }: Target,
): Fragment | undefined {
  const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : run.operation.fragmentOf(node);
  const condition = fragment?.typeCondition?.name.value ?? type;
  return condition === type || objectTypesOf(policies.schema, condition).includes(type)
    ? fragment
    : undefined;
}

function omissionInside(
  { typeCondition: condition }: Fragment,
  omission: Picked['omission'],
  { policies, typename }: Target,
): Picked['omission'] {
  if (omission === 'elsewhere' || !condition || policies.matches(nameOf(condition), typename))
    return omission;
  return { condition, typename, outer: omission };
}

/** A variable that the run has no value for yet gets the one that includes the selection. */
function isIncluded(node: SelectionNode, { conditions }: Run): boolean {
  return (node.directives ?? []).every((directive) => {
    const name = nameOf(directive);
    if (name !== 'include' && name !== 'skip') return true;
    const wanted = name === 'include';
    const condition = findNamed(directive.arguments, 'if')?.value;
    if (condition?.kind === Kind.BOOLEAN) return condition.value === wanted;
    if (condition?.kind !== Kind.VARIABLE) return true;
    if (!conditions.has(nameOf(condition))) conditions.set(nameOf(condition), wanted);
    return conditions.get(nameOf(condition)) === wanted;
  });
}
