import type { Bindings, Side } from '../store/bindings.js';
import { type Run, type Shape, type Slot, singletonOf } from '../store/model.js';

/** How a run gets to a record, from the root or from the nearest record that is the only one of its type. */
export interface Route {
  side: Side;
  start: Shape;
  steps: readonly { slot: Slot; type: string }[];
}

export function routeTo(record: Shape, side: Side): Route {
  const steps: { slot: Slot; type: string }[] = [];
  let start = record;
  for (; start.holder && !singletonOf(start); start = start.holder.owner) {
    steps.push({ slot: start.holder, type: start.type });
  }
  return { side, start, steps: steps.reverse() };
}

/** The shapes that a run has at the end of a route, and that are therefore the record which it leads to. */
export function follow(
  { side: routeSide, start, steps }: Route,
  run: Run,
  side: Side,
  bindings: Bindings,
): readonly Shape[] {
  let shapes: readonly Shape[] = routeSide === side ? [start] : [];
  if (start.identity.kind === 'record') shapes = run.records.get(start.identity.scheme) ?? [];
  for (const { slot, type } of steps) {
    if (shapes.length === 0) break;
    const values = bindings.slotsAt(shapes, slot.key, routeSide, side).flatMap((each) => each.values);
    shapes = [...new Set(values.filter((value) => value.type === type))];
  }
  // What a writer says of the object without its id can still reach the record, by a merge or through records below.
  return side === 'writer' ? shapes : shapes.filter(({ identity }) => identity.kind === 'record');
}

/** Whether two routes lead through one and the same object, and need it to be of two different types. */
export function excludeEachOther([first, second]: readonly [Route, Route], bindings: Bindings): boolean {
  if (first.start.identity.kind !== 'record' || first.start.type !== second.start.type) return false;
  for (const [index, { slot, type }] of first.steps.entries()) {
    const other = second.steps[index];
    if (!other || slot.isList || slot.lossy.length > 0) return false;
    if (bindings.textOf(slot.key, first.side) !== bindings.textOf(other.slot.key, second.side)) return false;
    if (type !== other.type) return true;
  }
  return false;
}

/** The type that a slot of the record must hold, if the other route gets to the record by way of that very slot. */
export function typeOnTheWay(route: Route, slot: Slot, other: Route, bindings: Bindings): string | undefined {
  const step = other.steps[route.steps.length];
  if (!step || route.start.identity.kind !== 'record' || route.start.type !== other.start.type)
    return undefined;
  const isShared = [...route.steps.map((each) => each.slot), slot].every((each, index) => {
    const theirs = other.steps[index]?.slot;
    return (
      theirs &&
      !each.isList &&
      bindings.textOf(each.key, route.side) === bindings.textOf(theirs.key, other.side)
    );
  });
  return isShared ? step.type : undefined;
}
