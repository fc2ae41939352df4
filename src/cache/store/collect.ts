import {
  type FieldNode,
  type FragmentDefinitionNode,
  type InlineFragmentNode,
  Kind,
  type SelectionNode,
} from 'graphql';
import { append } from '../../core/collections.js';
import { selectionsFor } from '../../documents/selections/by-type.js';
import { responseKeyOf } from '../../documents/selections/collect.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { canBe } from '../../schema/lookup.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import type { DroppedFragment, Shape, Variant } from './model.js';
import type { Policies } from './policies.js';

/**
 * A field of the result. `omission` says why it is not written to this object: it is in a dropped fragment, or it is
 * local or goes to another slot. Such a field can still supply an id.
 */
export interface SelectedField<Node = FieldNode> {
  node: Node;
  omission: DroppedFragment | 'elsewhere' | undefined;
}

export type ParentSelection = SelectedField<Shape['node']>;

/** The selections on one object, by response key. */
export type Fields = ReadonlyMap<string, readonly SelectedField[]>;

/** The object whose fields are collected. */
export interface Target {
  variant: Variant;
  policies: Policies;
  type: string;
  typename: string;
}

/**
 * The fields that the server returns for an object, by response key. Unlike `FieldCollector`, this fixes the
 * variables of `@include` and `@skip`, and records which fields the cache leaves unwritten.
 */
export function collectFields(sources: readonly ParentSelection[], target: Target): Fields {
  const selected = new Map<string, SelectedField[]>();
  const entered = { written: new Set<object>(), omitted: new Set<object>() };
  const pending: SelectedField<SelectionNode>[] = [];
  const enter = (parent: Shape['node'] | Fragment, omission: SelectedField['omission']): void => {
    const seen = omission ? entered.omitted : entered.written;
    if (seen.has(parent) || !parent.selectionSet) return;
    seen.add(parent);
    const { policies, variant, type } = target;
    const { fragmentOf, filter } = variant.operation;
    const selections = selectionsFor(policies.schema, fragmentOf, filter(parent.selectionSet), type);
    for (const node of selections.toReversed()) pending.push({ node, omission });
  };

  for (const { node, omission } of sources.toReversed()) enter(node, omission);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node } = next;
    const fragment = node.kind === Kind.FIELD ? undefined : applicableFragment(node, target);
    if ((node.kind !== Kind.FIELD && !fragment) || !isIncluded(node, target.variant)) continue;
    const isLocal = findNamed(node.directives, 'client') !== undefined;
    const omission = isLocal ? 'elsewhere' : next.omission;
    if (fragment) {
      enter(fragment, omissionInside(fragment, omission, target));
    } else if (node.kind === Kind.FIELD) {
      if (isLocal) target.variant.localFields.set(memberCoordinate(target.type, nameOf(node)), node);
      append(selected, responseKeyOf(node), { node, omission });
    }
  }
  return selected;
}

type Fragment = InlineFragmentNode | FragmentDefinitionNode;

function applicableFragment(
  node: Exclude<SelectionNode, FieldNode>,
  { variant, policies, type }: Target,
): Fragment | undefined {
  const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : variant.operation.fragmentOf(node);
  const condition = fragment?.typeCondition?.name.value ?? type;
  return canBe(policies.schema, condition, type) ? fragment : undefined;
}

function omissionInside(
  { typeCondition: condition }: Fragment,
  omission: SelectedField['omission'],
  { policies, typename }: Target,
): SelectedField['omission'] {
  if (omission === 'elsewhere' || !condition || policies.matches(nameOf(condition), typename))
    return omission;
  return { condition, typename, outer: omission };
}

/** A variable that has no value in this variant yet is given the value that includes the selection. */
function isIncluded(node: SelectionNode, { conditions }: Variant): boolean {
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
