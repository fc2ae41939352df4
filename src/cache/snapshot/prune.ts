import { append, cached } from '../../core/collections.js';
import type { Inspection } from './inspect.js';
import { referenceOf, type Slot, type Snapshot, valuesIn } from './model.js';

export interface Pruned {
  /** What `cache.restore` takes. */
  snapshot: Record<string, unknown>;
  droppedRecords: number;
  /** The values dropped from records that are kept. */
  droppedFields: number;
}

function* referencesIn(value: unknown): Generator<string> {
  const id = referenceOf(value);
  if (id !== undefined) yield id;
  else for (const inner of valuesIn(value)) yield* referencesIn(inner);
}

/** For each record, the slots that refer to it. */
function referrersOf({ records }: Snapshot): Map<string, Slot[]> {
  const referrers = new Map<string, Slot[]>();
  for (const [id, record] of records) {
    for (const [key, value] of Object.entries(record)) {
      for (const target of referencesIn(value)) append(referrers, target, { id, key });
    }
  }
  return referrers;
}

class SlotSet {
  readonly keysById = new Map<string, Set<string>>();

  constructor(slots: Iterable<Slot>) {
    for (const slot of slots) this.add(slot);
  }

  add({ id, key }: Slot): void {
    cached(this.keysById, id, () => new Set<string>()).add(key);
  }

  has({ id, key }: Slot): boolean {
    return this.keysById.get(id)?.has(key) ?? false;
  }
}

/**
 * A query that misses something is sent again, but for its first page only. A gap on a later page would
 * never be filled, so each paged slot from which a query can reach a gap goes as well.
 */
function dropPagesWithGaps(dropped: SlotSet, paged: SlotSet, referrers: ReadonlyMap<string, Slot[]>): void {
  const reachingGap = new Set(dropped.keysById.keys());
  for (const id of reachingGap) {
    for (const slot of referrers.get(id) ?? []) {
      if (paged.has(slot)) dropped.add(slot);
      reachingGap.add(slot.id);
    }
  }
}

/** Whole slots go, never an item of a list: Apollo fetches a missing slot again, but serves a shorter list. */
function slotsToDrop(snapshot: Snapshot, { misfits, deadRecords, pagedSlots }: Inspection): SlotSet {
  const referrers = referrersOf(snapshot);
  const dropped = new SlotSet([
    ...[...misfits.values()].flatMap(({ misfit, slots }) => (misfit.code.severity === 'error' ? slots : [])),
    // Apollo passes over a list item whose record is gone, without a word.
    ...[...deadRecords].flatMap((id) => referrers.get(id) ?? []),
  ]);
  dropPagesWithGaps(dropped, new SlotSet(pagedSlots), referrers);
  return dropped;
}

/** The snapshot without what no longer fits, such that Apollo fetches that again and serves the rest. */
export function pruneSnapshot(snapshot: Snapshot, inspection: Inspection): Pruned {
  const { deadRecords } = inspection;
  const dropped = slotsToDrop(snapshot, inspection);
  const entries: [string, unknown][] = [];
  let droppedFields = 0;
  for (const [id, record] of snapshot.records) {
    if (deadRecords.has(id)) continue;
    entries.push([
      id,
      Object.fromEntries(Object.entries(record).filter(([key]) => !dropped.has({ id, key }))),
    ]);
    droppedFields += dropped.keysById.get(id)?.size ?? 0;
  }
  if (snapshot.meta) {
    const extraRootIds = snapshot.meta.extraRootIds.filter((id) => !deadRecords.has(String(id)));
    entries.push(['__META', { ...snapshot.meta, extraRootIds }]);
  }
  return { snapshot: Object.fromEntries(entries), droppedRecords: deadRecords.size, droppedFields };
}
