import { Kind, type TypeNode } from 'graphql';
import { withoutNonNull } from '../schema/lookup.js';
import { nameOf } from '../schema/nodes.js';

/**
 * How a type changed. `stricter` only gained `!`, `looser` only lost it, `mixed` did both at different
 * depths, and `other` has another name or another number of lists.
 */
type TypeRelation = 'same' | 'stricter' | 'looser' | 'mixed' | 'other';

export function relateTypes(before: TypeNode, after: TypeNode): TypeRelation {
  const old = withoutNonNull(before);
  const current = withoutNonNull(after);
  let inner: TypeRelation = 'other';
  if (old.kind === Kind.LIST_TYPE && current.kind === Kind.LIST_TYPE) {
    inner = relateTypes(old.type, current.type);
  } else if (old.kind === Kind.NAMED_TYPE && current.kind === Kind.NAMED_TYPE) {
    inner = nameOf(old) === nameOf(current) ? 'same' : 'other';
  }
  if (inner === 'other' || before.kind === after.kind) return inner;
  const outer = after.kind === Kind.NON_NULL_TYPE ? 'stricter' : 'looser';
  return inner === 'same' || inner === outer ? outer : 'mixed';
}
