import { cached, groupBy } from '../../core/collections.js';
import type { MergeSetting } from '../config/model.js';
import type { Bindings } from '../store/bindings.js';
import { isEmbedded, type Shape, type Slot, slotsOf } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { type ArgumentConflict, findArgumentConflict } from './arguments.js';

/** One slot, as the reader stored it and as the writer now writes it. */
export interface SlotWrites {
  readers: readonly Slot[];
  writers: readonly Slot[];
  /** Whether a merge policy here gets to see what was stored. Below a list or another record it does not. */
  canMerge: boolean;
  /** The object type that the slot is known to hold. */
  onlyType?: string;
}

/** The objects of one type that the reader and the writer put in a slot. */
export interface ObjectWrites {
  readers: readonly Shape[];
  writers: readonly Shape[];
  /** Whether `merge: true` keeps the reader's slots. */
  isMerged: boolean;
  canMergeInside: boolean;
}

export type Loss =
  | { kind: 'arguments'; slot: Slot; conflict: ArgumentConflict }
  | {
      /** `identity` means that the two are records with different ids, unless their keys happen to be equal. */
      kind: 'field' | 'identity';
      /** The reader's slot that is gone, and the writer's object that lacks it. */
      slot: Slot;
      replacement: Shape;
      /** The reader's slot that holds the object. */
      holder: Slot;
      /** Whether `merge: true` on that slot would take effect. */
      canMerge: boolean;
    };

/** When one write puts both a reference and an embedded object in a slot, only the reference is stored. */
function storedShapesOf(shapes: readonly Shape[]): readonly Shape[] {
  return shapes.every(isEmbedded) ? shapes : shapes.filter((shape) => !isEmbedded(shape));
}

export function mergeOf(policies: Policies, slot: Slot, value: Shape): MergeSetting | undefined {
  return slot.policy?.merge ?? (slot.isList ? undefined : policies.settingsOf(value.typename)?.merge);
}

/** Whether the app's own code decides what a slot holds or gives back. */
export function isOpaque({ policy }: Slot): boolean {
  return policy?.read === 'unknown' || policy?.keyArgs === 'unknown' || typeof policy?.merge === 'string';
}

const idFormatOf = ({ identity }: Shape): string =>
  identity.kind === 'record' ? identity.idFormat : identity.kind;

/** A slot with more objects than this keeps them grouped, since it may be compared with every other write. */
const MAX_VALUES_REGROUPED = 20;
const groupedValues = new WeakMap<Slot, ReadonlyMap<string, Shape[]>>();

export function valuesByType(slots: readonly Slot[]): ReadonlyMap<string, Shape[]> {
  const group = (values: Iterable<Shape>): Map<string, Shape[]> => groupBy(values, ({ type }) => type);
  const [slot] = slots;
  if (!slot || slots.length > 1) return group(new Set(slots.flatMap(({ values }) => values)));
  if (slot.values.length <= MAX_VALUES_REGROUPED) return group(slot.values);
  return cached(groupedValues, slot, () => group(slot.values));
}

/** What the reader and the writer store, for each type that the slot can hold for both. */
function storedShapesByType(writes: SlotWrites): [readonly Shape[], readonly Shape[]][] {
  const [read, written] = [valuesByType(writes.readers), valuesByType(writes.writers)];
  const fewer = written.size < read.size ? written : read;
  const types = writes.onlyType === undefined ? [...fewer.keys()] : [writes.onlyType];
  return types.map((type) => [storedShapesOf(read.get(type) ?? []), storedShapesOf(written.get(type) ?? [])]);
}

/** The objects in a slot that can lose fields. Two references to one record cannot. */
export function objectsOf(policies: Policies, writes: SlotWrites): ObjectWrites[] {
  const [slot] = writes.readers;
  if (!slot || slot.values.length === 0 || isOpaque(slot)) return [];
  const objects: ObjectWrites[] = [];
  for (const [readers, writers] of storedShapesByType(writes)) {
    const [reader, writer] = [readers[0], writers[0]];
    if (!reader || !writer || [...readers, ...writers].some(({ identity }) => identity.kind === 'unknown'))
      continue;
    const areRecords = !isEmbedded(reader) && !isEmbedded(writer);
    if (areRecords && writers.some((each) => idFormatOf(each) === idFormatOf(reader))) continue;
    const merge = mergeOf(policies, slot, reader);
    // `merge: true` on a list throws, which is a finding of its own.
    if (merge === 'unknown' || (merge === true && slot.isList)) continue;
    const isMerged = merge === true && writes.canMerge && !areRecords;
    const canMergeInside = writes.canMerge && !slot.isList && isEmbedded(writer);
    objects.push({ readers, writers, isMerged, canMergeInside });
  }
  return objects;
}

/** Compares what a writer puts in a slot with what the reader stored, and yields the losses, outermost first. */
export class Comparison {
  readonly #policies: Policies;
  readonly #bindings: Bindings;
  readonly #pending: SlotWrites[] = [];
  readonly #seen = new Set<string>();

  constructor(policies: Policies, bindings: Bindings) {
    this.#policies = policies;
    this.#bindings = bindings;
  }

  /** A merged object loses nothing at this level. The caller compares the slots inside it separately. */
  *lossesIn(writes: SlotWrites): Generator<Loss> {
    yield* this.#compare(writes, false);
    for (const inner of this.#pending) yield* this.#compare(inner, true);
  }

  /** The fields of the reader's objects that the writer's objects, which replace them, do not have. */
  *lossesOf(holder: Slot, stored: ObjectWrites): Generator<Loss> {
    yield* this.#missingFrom(holder, stored, false);
    for (const inner of this.#pending) yield* this.#compare(inner, true);
  }

  *#compare(writes: SlotWrites, entersMerged: boolean): Generator<Loss> {
    const [slot] = writes.readers;
    if (!slot) return;
    const objects = objectsOf(this.#policies, writes);
    const conflict = slot.lossy.length > 0 ? findArgumentConflict(writes.readers, writes.writers) : undefined;
    if (conflict && !this.#areMergedDisjointly(objects)) yield { kind: 'arguments', slot, conflict };
    for (const stored of objects) {
      if (entersMerged || !stored.isMerged) yield* this.#missingFrom(slot, stored, writes.canMerge);
    }
  }

  /** Merged objects with no slot in common cannot overwrite each other, whatever their arguments were. */
  #areMergedDisjointly(objects: readonly ObjectWrites[]): boolean {
    const sharesSlot = ({ readers, writers }: ObjectWrites): boolean =>
      slotsOf(readers).some(({ key }) => this.#bindings.slotsAt(writers, key, 'reader', 'writer').length > 0);
    return objects.length > 0 && objects.every((stored) => stored.isMerged && !sharesSlot(stored));
  }

  *#missingFrom(holder: Slot, stored: ObjectWrites, canMerge: boolean): Generator<Loss> {
    const { readers, writers, isMerged, canMergeInside } = stored;
    const [replacement] = writers;
    const signature = `${readers.map(({ id }) => id)} ${writers.map(({ id }) => id)} ${isMerged} ${canMergeInside}`;
    if (!replacement || this.#seen.has(signature)) return;
    this.#seen.add(signature);

    const kind = isEmbedded(replacement) || readers.every(isEmbedded) ? 'field' : 'identity';
    for (const slots of groupBy(slotsOf(readers), ({ key }) => key.text).values()) {
      const [slot] = slots;
      const written = this.#bindings.slotsAt(writers, slot.key, 'reader', 'writer');
      if (written.length === 0) {
        // A `read` function can answer for a field that is not there.
        if (isMerged || slot.policy?.read) continue;
        yield { kind, slot, replacement, holder, canMerge: canMerge && !holder.isList };
      } else if (kind === 'field' && (slot.values.length > 0 || slot.lossy.length > 0)) {
        this.#pending.push({ readers: slots, writers: written, canMerge: canMergeInside });
      }
    }
  }
}
