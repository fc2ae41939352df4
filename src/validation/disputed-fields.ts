import type { FieldNode, GraphQLSchema, SelectionSetNode } from 'graphql';
import { cached } from '../core/collections.js';
import {
  callKeyOf,
  groupFields,
  isStreamed,
  rootSetOf,
  setsOf,
  shapeOf,
  type TypedField,
  type TypedSet,
} from './field-groups.js';
import type { RuleInput } from './rule.js';

/** Selection sets that may end up in one object of some response. */
interface Pool {
  /** The pool that took this one in. */
  joined?: Pool;
  byKey: Map<string, Entry>;
}

/** The fields of one response key in a pool. */
interface Entry {
  /** Their name, arguments and shape. Nothing once two of them differ. */
  signature: string | undefined;
  below: Pool | undefined;
}

/**
 * The fields that may be part of a conflict. It pools any two selection sets that merge in some operation, and so
 * also many that never meet. That takes one pass, and a response key on which a whole pool agrees has no conflict.
 */
export function findDisputedFields(input: RuleInput, schema: GraphQLSchema): Set<FieldNode> {
  const pools = new Map<SelectionSetNode, Pool>();
  const unread: [TypedSet, Pool][] = [];
  const poolOf = (typed: TypedSet): Pool =>
    cached(pools, typed.set, () => {
      const pool: Pool = { byKey: new Map() };
      unread.push([typed, pool]);
      return pool;
    });

  const placed: { node: FieldNode; key: string; pool: Pool }[] = [];
  for (const root of input.roots) poolOf(rootSetOf(schema, root));
  for (const [typed, pool] of unread) {
    const leavesOut = (other: TypedSet): boolean => {
      join(pool, poolOf(other));
      return other !== typed;
    };
    for (const [key, fields] of groupFields(input, schema, [typed], { leavesOut })) {
      for (const field of fields) {
        const [below] = setsOf([field]).map(poolOf);
        join(pool, { byKey: new Map([[key, { signature: signatureOf(field), below }]]) });
        placed.push({ node: field.node, key, pool });
      }
    }
  }
  const disputed = placed.filter(({ key, pool }) => !current(pool).byKey.get(key)?.signature);
  return new Set(disputed.map(({ node }) => node));
}

/** A streamed field agrees with no other. */
function signatureOf(field: TypedField): string | undefined {
  return isStreamed(field) ? undefined : `${callKeyOf(field)} ${field.type && shapeOf(field.type)}`;
}

function current(start: Pool): Pool {
  let pool = start;
  for (; pool.joined; pool = pool.joined) pool.joined = pool.joined.joined ?? pool.joined;
  return pool;
}

/** Makes one pool of two, and of those below their fields of the same key. */
function join(first: Pool, second: Pool): void {
  const pairs: [Pool, Pool][] = [[first, second]];
  for (const pair of pairs) {
    const [a, b] = [current(pair[0]), current(pair[1])];
    if (a === b) continue;
    const [larger, smaller] = a.byKey.size < b.byKey.size ? [b, a] : [a, b];
    smaller.joined = larger;
    for (const [key, entry] of smaller.byKey) {
      const known = cached(larger.byKey, key, () => entry);
      if (known.signature !== entry.signature) known.signature = undefined;
      if (known !== entry && known.below && entry.below) pairs.push([known.below, entry.below]);
      known.below ??= entry.below;
    }
    smaller.byKey.clear();
  }
}
