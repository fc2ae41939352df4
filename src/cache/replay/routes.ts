import { Kind, type Location, type SelectionSetNode } from 'graphql';
import { cached } from '../../core/collections.js';
import type { FragmentLookup } from '../../documents/model.js';
import { typeNameOf } from '../../schema/lookup.js';
import { nameOf } from '../../schema/nodes.js';
import { coordinateOf, type Shape, type Slot, type Variant } from '../store/model.js';
import type { Target } from './pairs.js';

/** The fields that lead from the root to a target, each with the object that it must hold. */
export function routeTo(target: Target): Target[] {
  const route = [target];
  for (let shape = target.slot.owner; shape.holder; shape = shape.holder.owner)
    route.push({ slot: shape.holder, shape });
  return route.reverse();
}

const isAbstract = ({ slot, shape }: Target): boolean =>
  shape !== undefined && shape.type !== typeNameOf(slot.definition);

/** The types that interfaces and unions must take, so that a result holds some routes. */
export class TypePlan {
  readonly types = new Map<string, Set<string>>();

  /** For a route that needs two types of one field, by the place of each selection. It must be of different objects. */
  readonly typesBySelection = new Map<Location | undefined, string>();

  /** Says whether it could: a field that is no list holds one type. */
  add(route: readonly Target[]): boolean {
    const choices = route.filter(isAbstract).map(({ slot, shape }) => ({ slot, type: shape?.type ?? '' }));
    const fits = ({ slot, type }: (typeof choices)[number]): boolean =>
      slot.isList || this.types.get(coordinateOf(slot))?.has(type) !== false;
    if (this.typesBySelection.size > 0 || !choices.every(fits)) return false;
    for (const choice of choices) {
      const { slot, type } = choice;
      if (fits(choice)) cached(this.types, coordinateOf(slot), () => new Set<string>()).add(type);
      else this.typesBySelection.set(slot.node.loc, type);
    }
    return true;
  }
}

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

/** Plans runs so that each selection is written once for each type that it can have, in whichever operation. */
export class Coverage {
  readonly #seen = new Set<string>();
  readonly #conditions = new WeakMap<object, string>();
  readonly #places = new WeakMap<Slot, string>();
  readonly #hasPolicy: (slot: Slot) => boolean;

  constructor(hasPolicy: (slot: Slot) => boolean) {
    this.#hasPolicy = hasPolicy;
  }

  /** The first variant of an operation is played in any case, which covers all that is below no interface or union. */
  plansFor(variant: Variant, isFirst: boolean): TypePlan[] {
    const plans: TypePlan[] = [];
    for (const shape of variant.shapes) {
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

  /** The field that holds an object matters only if it has a policy, or is selected under several names. */
  #placeOf(slot: Slot): string {
    return cached(this.#places, slot, () => {
      const hasAliases = new Set(slot.values.map(({ type }) => type)).size < slot.values.length;
      return hasAliases || this.#hasPolicy(slot)
        ? coordinateOf(slot)
        : `${slot.isList} ${typeNameOf(slot.definition)}`;
    });
  }

  #keyOf({ type, holder, node, response, slots, variant }: Shape): string {
    const conditions = cached(this.#conditions, node, () =>
      conditionsIn(node.selectionSet, variant.operation.fragmentOf).join(),
    );
    return `${holder && this.#placeOf(holder)} ${type} ${conditions} ${[...response.keys()]} ${[...slots.keys()]}`;
  }
}
