import { Kind, type TypeDefinitionNode, type TypeNode } from 'graphql';
import { inputFieldsOf, memberOf, withoutNonNull } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { directiveOn, isRequired, membersOf, nameOf } from '../../schema/nodes.js';

/** https://spec.graphql.org/October2021/#sec-Scalars */
const WIDER_SCALARS = new Set(['Int Float', 'Int ID', 'String ID']);

/**
 * Whether the new type takes every JSON value that the old one took. Names do not matter inside a variable's
 * value, so `Int` to `Float`, `T` to `[T]` and a mere rename all do. Types that keep their name count as
 * unchanged here: they are added to `kept`, since what happened inside them has findings of its own.
 */
export function takesSameValues(
  before: Schema,
  after: Schema,
  from: TypeNode,
  to: TypeNode,
  kept: Set<string>,
): boolean {
  const seen = new Set<string>();
  const pending: [TypeNode, TypeNode][] = [[from, to]];
  for (const [oldType, newType] of pending) {
    if (newType.kind === Kind.NON_NULL_TYPE && oldType.kind !== Kind.NON_NULL_TYPE) return false;
    const [old, current] = [withoutNonNull(oldType), withoutNonNull(newType)];
    if (current.kind === Kind.LIST_TYPE) {
      const item: TypeNode = old.kind === Kind.LIST_TYPE ? old.type : { kind: Kind.NON_NULL_TYPE, type: old };
      pending.push([item, current.type]);
      continue;
    }
    if (old.kind === Kind.LIST_TYPE) return false;
    const names = `${nameOf(old)} ${nameOf(current)}`;
    if (nameOf(old) === nameOf(current)) kept.add(nameOf(old));
    if (nameOf(old) === nameOf(current) || WIDER_SCALARS.has(names) || seen.has(names)) continue;
    seen.add(names);
    const inner = pairMembers(before.types.get(nameOf(old)), after, nameOf(current));
    if (!inner) return false;
    for (const pair of inner) pending.push(pair);
  }
  return true;
}

/** The pairs of field types that are left to compare, or nothing if the new type already takes less. */
function pairMembers(
  old: TypeDefinitionNode | undefined,
  after: Schema,
  name: string,
): [TypeNode, TypeNode][] | undefined {
  const current = after.types.get(name);
  if (old?.kind === Kind.ENUM_TYPE_DEFINITION) {
    const hasAll =
      current?.kind === old.kind && membersOf(old).every((value) => memberOf(after, name, nameOf(value)));
    return hasAll || name === 'String' ? [] : undefined;
  }
  if (old?.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION || current?.kind !== old.kind) return undefined;
  if (directiveOn(current, 'oneOf') && !directiveOn(old, 'oneOf')) return undefined;
  const wasRequired = new Set(inputFieldsOf(old).filter(isRequired).map(nameOf));
  if (inputFieldsOf(current).some((field) => isRequired(field) && !wasRequired.has(nameOf(field))))
    return undefined;

  const pairs: [TypeNode, TypeNode][] = [];
  for (const field of inputFieldsOf(old)) {
    const counterpart = memberOf(after, name, nameOf(field));
    if (counterpart?.kind !== Kind.INPUT_VALUE_DEFINITION) return undefined;
    pairs.push([field.type, counterpart.type]);
  }
  return pairs;
}
