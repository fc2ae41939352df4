import { groupBy } from '../../core/collections.js';
import type { MergeSetting } from '../config/model.js';
import type { Bindings } from '../store/bindings.js';
import { isEmbedded, type Shape, type Slot } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { type Clash, findClash } from './arguments.js';

/** One slot, as the reader stored it and as the writer now writes it. */
export interface Contest {
  readers: readonly Slot[];
  writers: readonly Slot[];
  /** Whether a merge policy here gets to see what was stored. Below a list or another record it does not. */
  canMerge: boolean;
  /** The object type that the slot is known to hold. */
  onlyType?: string;
}

/** What a slot holds in the end, for one object type. */
export interface Stored {
  readers: readonly Shape[];
  writers: readonly Shape[];
  /** Whether `merge: true` keeps the reader's slots. */
  isMerged: boolean;
  canMergeInside: boolean;
}

export type Loss =
  | { kind: 'arguments'; slot: Slot; clash: Clash }
  | {
      /** With `identity`, the two are records with different ids, unless their keys happen to be equal. */
      kind: 'field' | 'identity';
      /** The reader's slot that is gone, and the writer's object that lacks it. */
      slot: Slot;
      replacement: Shape;
      /** The reader's slot that holds the object. */
      holder: Slot;
      /** Whether `merge: true` on that slot would take effect. */
      canMerge: boolean;
    };

/** When one write puts a reference and a bare object in one slot, the reference wins. */
export function winnersOf(shapes: readonly Shape[]): readonly Shape[] {
  return shapes.every(isEmbedded) ? shapes : shapes.filter((shape) => !isEmbedded(shape));
}

export function mergeOf(policies: Policies, slot: Slot, value: Shape): MergeSetting | undefined {
  return slot.policy?.merge ?? (slot.isList ? undefined : policies.settingsOf(value.typename)?.merge);
}

/** Whether the app's own code decides what a slot holds or gives back. */
export function isOpaque({ policy }: Slot): boolean {
  return policy?.read === 'unknown' || policy?.keyArgs === 'unknown' || typeof policy?.merge === 'string';
}

const schemeOf = ({ identity }: Shape): string =>
  identity.kind === 'record' ? identity.scheme : identity.kind;

export const valuesByType = (slots: readonly Slot[]): Map<string, Shape[]> =>
  groupBy(
    slots.length === 1 ? (slots[0]?.values ?? []) : new Set(slots.flatMap(({ values }) => values)),
    ({ type }) => type,
  );

/** The objects of a contest that can lose something. Two references to one record cannot. */
export function objectsOf(policies: Policies, contest: Contest): Stored[] {
  const [slot] = contest.readers;
  if (!slot || slot.values.length === 0 || isOpaque(slot)) return [];
  const written = valuesByType(contest.writers);
  const objects: Stored[] = [];
  for (const [type, values] of valuesByType(contest.readers)) {
    if ((contest.onlyType ?? type) !== type) continue;
    const [readers, writers] = [winnersOf(values), winnersOf(written.get(type) ?? [])];
    const [reader, writer] = [readers[0], writers[0]];
    if (!reader || !writer || [...readers, ...writers].some(({ identity }) => identity.kind === 'unknown'))
      continue;
    const areRecords = !isEmbedded(reader) && !isEmbedded(writer);
    if (areRecords && writers.some((each) => schemeOf(each) === schemeOf(reader))) continue;
    const merge = mergeOf(policies, slot, reader);
    // `merge: true` on a list throws, which is a finding of its own.
    if (merge === 'unknown' || (merge === true && slot.isList)) continue;
    const isMerged = merge === true && contest.canMerge && !areRecords;
    const canMergeInside = contest.canMerge && !slot.isList && isEmbedded(writer);
    objects.push({ readers, writers, isMerged, canMergeInside });
  }
  return objects;
}

/** Follows one write through a slot that it replaces, and tells what the reader no longer finds, outermost first. */
export class Comparison {
  readonly #policies: Policies;
  readonly #bindings: Bindings;
  readonly #pending: Contest[] = [];
  readonly #seen = new Set<string>();

  constructor(policies: Policies, bindings: Bindings) {
    this.#policies = policies;
    this.#bindings = bindings;
  }

  /** An object that is merged here loses nothing here; the slots inside it are contests of their own. */
  *lossesIn(contest: Contest): Generator<Loss> {
    yield* this.#judge(contest, false);
    for (const inner of this.#pending) yield* this.#judge(inner, true);
  }

  /** What of some objects cannot be read from others that take their place. */
  *lossesOf(holder: Slot, stored: Stored): Generator<Loss> {
    yield* this.#missingFrom(holder, stored, false);
    for (const inner of this.#pending) yield* this.#judge(inner, true);
  }

  *#judge(contest: Contest, entersMerged: boolean): Generator<Loss> {
    const [slot] = contest.readers;
    if (!slot) return;
    const objects = objectsOf(this.#policies, contest);
    const clash = slot.lossy.length > 0 ? findClash(contest.readers, contest.writers) : undefined;
    if (clash && !this.#mergesApart(objects)) yield { kind: 'arguments', slot, clash };
    for (const stored of objects) {
      if (entersMerged || !stored.isMerged) yield* this.#missingFrom(slot, stored, contest.canMerge);
    }
  }

  /** Merged objects that share no slot leave each other alone, whatever their arguments were. */
  #mergesApart(objects: readonly Stored[]): boolean {
    const sharesSlot = ({ readers, writers }: Stored): boolean =>
      slotsOf(readers).some(({ key }) => this.#bindings.slotsAt(writers, key, 'reader', 'writer').length > 0);
    return objects.length > 0 && objects.every((stored) => stored.isMerged && !sharesSlot(stored));
  }

  *#missingFrom(holder: Slot, stored: Stored, canMerge: boolean): Generator<Loss> {
    const { readers, writers, isMerged, canMergeInside } = stored;
    const [replacement] = writers;
    const mark = `${readers.map(({ id }) => id)} ${writers.map(({ id }) => id)} ${isMerged} ${canMergeInside}`;
    if (!replacement || this.#seen.has(mark)) return;
    this.#seen.add(mark);

    const kind = isEmbedded(replacement) || readers.every(isEmbedded) ? 'field' : 'identity';
    for (const slots of groupBy(slotsOf(readers), ({ key }) => key.text).values()) {
      const [slot] = slots;
      if (!slot) continue;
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

export const slotsOf = (shapes: readonly Shape[]): Slot[] =>
  shapes.flatMap(({ slots }) => [...slots.values()]);
