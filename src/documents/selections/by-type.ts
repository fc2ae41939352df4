import { Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import { cached, groupBy } from '../../core/collections.js';
import { isObjectType, relativesOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import type { FragmentLookup } from '../model.js';

/** A smaller set is quicker to read whole than to index. */
const MIN_INDEXED = 32;

/** The positions of a set's selections, by their type condition. */
type Index = ReadonlyMap<string | undefined, readonly number[]>;

const indexes = new WeakMap<FragmentLookup, WeakMap<SelectionSetNode, Index>>();

/**
 * The selections of a set that may apply to an object type, in order. The caller still checks each fragment: this
 * only spares it from reading the fragments on all the members of a large union once for each member.
 */
export function selectionsFor(
  schema: Schema,
  lookup: FragmentLookup,
  set: SelectionSetNode,
  typeName: string,
): readonly SelectionNode[] {
  const { selections } = set;
  if (selections.length < MIN_INDEXED || !isObjectType(schema, typeName)) return selections;
  const conditionAt = (position: number): string | undefined => {
    const node = selections[position];
    const fragment = node?.kind === Kind.FRAGMENT_SPREAD ? lookup(node) : node;
    return fragment?.kind === Kind.FIELD ? undefined : fragment?.typeCondition?.name.value;
  };
  const ofLookup = cached(indexes, lookup, () => new WeakMap());
  const index: Index = cached(ofLookup, set, () => groupBy(selections.keys(), conditionAt));
  return [...new Set([undefined, typeName, ...relativesOf(schema, typeName)])]
    .flatMap((condition) => index.get(condition) ?? [])
    .sort((a, b) => a - b)
    .flatMap((position) => selections[position] ?? []);
}
