import { Kind, type SelectionSetNode } from 'graphql';
import { cached } from '../../core/collections.js';
import type { FragmentLookup } from '../../documents/model.js';
import { typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { namedTypeNode, nameOf } from '../../schema/nodes.js';
import { possibleTypesOf } from '../../schema/possible-types.js';
import type { RealPolicies } from '../apollo/model.js';
import { coordinateOf, type Shape, type Slot, type Variant } from '../store/model.js';
import type { PairFinder } from './pairs.js';
import { isAbstract, routeTo, TypePlan } from './routes.js';

/** The type conditions that stand directly in a selection set. */
function conditionsIn(start: SelectionSetNode | undefined, fragmentOf: FragmentLookup): string[] {
  const names: string[] = [];
  const sets = new Set(start && [start]);
  for (const { selections } of sets) {
    for (const node of selections.filter((each) => each.kind !== Kind.FIELD)) {
      const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragmentOf(node) : node;
      if (fragment) sets.add(fragment.selectionSet);
      if (fragment?.typeCondition) names.push(nameOf(fragment.typeCondition));
    }
  }
  return names;
}

/** Plans runs so that each selection that could fail alone is written once for each of its types, in whichever operation. */
export class Coverage {
  readonly #pairs: PairFinder;
  /** The object types that the cache does not match to all of their interfaces and unions. */
  readonly #unmatched = new Set<string>();
  readonly #seen = new Set<string>();
  readonly #conditions = new WeakMap<object, string>();
  readonly #delicate = new WeakMap<Slot, boolean>();

  constructor(schema: Schema, policies: RealPolicies, pairs: PairFinder) {
    this.#pairs = pairs;
    for (const [name, members] of possibleTypesOf(schema)) {
      const fragment = { typeCondition: namedTypeNode(name) };
      for (const type of members) if (!policies.fragmentMatches(fragment, type)) this.#unmatched.add(type);
    }
  }

  /** The first variant of an operation is played in any case, which covers all that is below no interface or union. */
  plansFor(variant: Variant, isFirst: boolean): TypePlan[] {
    const plans: TypePlan[] = [];
    for (const shape of variant.shapes.filter((each) => this.#mayFail(each))) {
      const key = this.#keyOf(shape);
      if (this.#seen.has(key)) continue;
      this.#seen.add(key);
      const route = shape.holder ? routeTo({ slot: shape.holder, shape }) : [];
      if ((isFirst && !route.some(isAbstract)) || plans.some((plan) => plan.add(route))) continue;
      plans.push(new TypePlan());
      plans.at(-1)?.add(route);
    }
    return plans;
  }

  /** Whether a field has a policy, or is selected under several names. */
  #isDelicate(slot: Slot): boolean {
    return cached(
      this.#delicate,
      slot,
      () =>
        new Set(slot.values.map(({ type }) => type)).size < slot.values.length || this.#pairs.hasPolicy(slot),
    );
  }

  /** An object with the usual id and no policy is always stored as it comes. */
  #mayFail(shape: Shape): boolean {
    const { type, holder, slots } = shape;
    if (!holder || this.#unmatched.has(type) || this.#isDelicate(holder)) return true;
    const id = this.#pairs.idOf(shape);
    const isUsual = id === undefined || id.startsWith(`${type}:id`);
    return !isUsual || [...slots.values()].some((slot) => this.#isDelicate(slot));
  }

  #keyOf({ type, holder, node, response, slots, variant }: Shape): string {
    const conditions = cached(this.#conditions, node, () =>
      conditionsIn(node.selectionSet, variant.operation.fragmentOf).join(),
    );
    const place =
      holder &&
      (this.#isDelicate(holder) ? coordinateOf(holder) : `${holder.isList} ${typeNameOf(holder.definition)}`);
    return `${place} ${type} ${conditions} ${[...response.keys()]} ${[...slots.keys()]}`;
  }
}
