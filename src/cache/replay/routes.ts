import type { Location } from 'graphql';
import { cached } from '../../core/collections.js';
import { typeNameOf } from '../../schema/lookup.js';
import { coordinateOf } from '../store/model.js';
import type { Target } from './pairs.js';

/** The fields that lead from the root to a target, each with the object that it must hold. */
export function routeTo(target: Target): Target[] {
  const route = [target];
  for (let shape = target.slot.owner; shape.holder; shape = shape.holder.owner)
    route.push({ slot: shape.holder, shape });
  return route.reverse();
}

export const isAbstract = ({ slot, shape }: Target): boolean =>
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
