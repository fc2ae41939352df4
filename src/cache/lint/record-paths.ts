import type { Bindings, Side } from '../store/bindings.js';
import { type Shape, type Slot, singletonOf, type Variant } from '../store/model.js';

/** The fields that lead to a record, from the root or from the nearest record that is the only one of its type. */
interface RecordPath {
  side: Side;
  start: Shape;
  steps: readonly { slot: Slot; type: string }[];
}

export function pathTo(record: Shape, side: Side): RecordPath {
  const steps: { slot: Slot; type: string }[] = [];
  let start = record;
  for (; start.holder && !singletonOf(start); start = start.holder.owner) {
    steps.push({ slot: start.holder, type: start.type });
  }
  return { side, start, steps: steps.reverse() };
}

/** The shapes that a variant selects at the end of a path. They are all the record that the path leads to. */
export function shapesAtEndOf(
  { side: pathSide, start, steps }: RecordPath,
  variant: Variant,
  side: Side,
  bindings: Bindings,
): readonly Shape[] {
  let shapes: readonly Shape[] = pathSide === side ? [start] : [];
  if (start.identity.kind === 'record') shapes = variant.records.get(start.identity.idFormat) ?? [];
  for (const { slot, type } of steps) {
    if (shapes.length === 0) break;
    const values = bindings.slotsAt(shapes, slot.key, pathSide, side).flatMap((each) => each.values);
    shapes = [...new Set(values.filter((value) => value.type === type))];
  }
  // A writer's selection without the id can still reach the record, through a merge or through records below it.
  return side === 'writer' ? shapes : shapes.filter(({ identity }) => identity.kind === 'record');
}

/** Whether two paths pass through the same object and need it to be of different types, so that only one applies. */
export function excludeEachOther(
  [first, second]: readonly [RecordPath, RecordPath],
  bindings: Bindings,
): boolean {
  if (first.start.identity.kind !== 'record' || first.start.type !== second.start.type) return false;
  for (const [index, { slot, type }] of first.steps.entries()) {
    const other = second.steps[index];
    if (!other || slot.isList || slot.lossy.length > 0) return false;
    if (!bindings.areEqual(slot.key, first.side, other.slot.key, second.side)) return false;
    if (type !== other.type) return true;
  }
  return false;
}

/** The type that a slot of the record must hold, if the other path reaches the record through that same slot. */
export function typeRequiredByPath(
  path: RecordPath,
  slot: Slot,
  other: RecordPath,
  bindings: Bindings,
): string | undefined {
  const step = other.steps[path.steps.length];
  if (!step || path.start.identity.kind !== 'record' || path.start.type !== other.start.type)
    return undefined;
  const isShared = [...path.steps.map((each) => each.slot), slot].every((each, index) => {
    const theirs = other.steps[index]?.slot;
    return theirs && !each.isList && bindings.areEqual(each.key, path.side, theirs.key, other.side);
  });
  return isShared ? step.type : undefined;
}
