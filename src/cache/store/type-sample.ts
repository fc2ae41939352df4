import { Kind, type SelectionSetNode } from 'graphql';
import { cached } from '../../core/collections.js';
import { objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { type CacheOperation, coordinateOf, type Slot, type Variant } from './model.js';

/** How many of the types that an operation treats alike stand for them all. */
const SAMPLE_SIZE = 4;
/** A smaller interface or union is always simulated whole. */
const MIN_TYPES = 20;

const positions = new WeakMap<readonly string[], ReadonlyMap<string, number>>();

/**
 * Picks the object types to simulate for an interface or union: those that the operation's fragments single out, and
 * a few of the rest, which all get the same selections. The choice holds for the whole operation, so that two
 * selections of one slot never differ in their types.
 */
export class TypeSample {
  readonly #schema: Schema;
  readonly #conditions: ReadonlySet<string>;
  readonly #samples = new Map<string, { types: readonly string[]; standIn?: string }>();

  constructor(schema: Schema, operation: CacheOperation) {
    this.#schema = schema;
    this.#conditions = typeConditionsOf(operation);
  }

  /** `standIn` is one of the types that stand for those left out, if any are. */
  of(typeName: string): { types: readonly string[]; standIn?: string } {
    return cached(this.#samples, typeName, () => {
      const all = objectTypesOf(this.#schema, typeName);
      if (all.length < MIN_TYPES) return { types: all };
      const position = cached(positions, all, () => new Map(all.map((type, index) => [type, index])));
      const singledOut = new Set(
        [...this.#conditions]
          .flatMap((condition) => (condition === typeName ? [] : objectTypesOf(this.#schema, condition)))
          .filter((type) => position.has(type)),
      );
      const first = all.slice(0, singledOut.size + SAMPLE_SIZE);
      const rest = first.filter((type) => !singledOut.has(type)).slice(0, SAMPLE_SIZE);
      const types = [...singledOut, ...rest].sort((a, b) => (position.get(a) ?? 0) - (position.get(b) ?? 0));
      return types.length < all.length ? { types, standIn: rest[0] } : { types };
    });
  }

  /** For each field that had types left out: a slot, under its coordinate and what is selected of those types. */
  omissionsIn(variants: readonly Variant[]): Map<string, Slot> {
    const omissions = new Map<string, Slot>();
    for (const { type, holder, response } of variants.flatMap(({ shapes }) => shapes)) {
      if (!holder || this.of(typeNameOf(holder.definition)).standIn !== type) continue;
      omissions.set(`${coordinateOf(holder)} ${[...response.values()].map(nameOf).sort()}`, holder);
    }
    return omissions;
  }
}

function typeConditionsOf({ node, fragmentOf, filter }: CacheOperation): Set<string> {
  const conditions = new Set<string>();
  const sets = new Set<SelectionSetNode>([node.selectionSet]);
  for (const set of sets) {
    for (const selection of filter(set).selections) {
      const parent = selection.kind === Kind.FRAGMENT_SPREAD ? fragmentOf(selection) : selection;
      if (parent?.selectionSet) sets.add(parent.selectionSet);
      if (parent?.kind !== Kind.FIELD && parent?.typeCondition) conditions.add(nameOf(parent.typeCondition));
    }
  }
  return conditions;
}
