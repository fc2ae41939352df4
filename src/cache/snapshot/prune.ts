import { append, cached } from '../../core/collections.js';
import type { Inspection } from './inspect.js';
import { referenceOf, type Slot, type Snapshot, valuesIn } from './model.js';

interface Pruned {
  /** What `cache.restore` takes. */
  pruned: Record<string, unknown>;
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
 * Apollo refetches only the first page of an incomplete query, so data dropped from a later page would never come
 * back. Each paged slot that leads to dropped data is therefore dropped too.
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

/** Drops whole slots, never list items: Apollo refetches a missing slot, but would serve a shortened list. */
function slotsToDrop(snapshot: Snapshot, { problems, removedRecords, pagedSlots }: Inspection): SlotSet {
  const referrers = referrersOf(snapshot);
  const dropped = new SlotSet([
    ...[...problems.values()].flatMap(({ problem, slots }) =>
      problem.code.severity === 'error' ? slots : [],
    ),
    // Apollo silently omits a list item whose record is gone, so the slots that refer to one are dropped.
    ...[...removedRecords].flatMap((id) => referrers.get(id) ?? []),
  ]);
  dropPagesWithGaps(dropped, new SlotSet(pagedSlots), referrers);
  return dropped;
}

/** The snapshot without what no longer fits, such that Apollo fetches that again and serves the rest. */
export function pruneSnapshot(snapshot: Snapshot, inspection: Inspection): Pruned {
  const { removedRecords } = inspection;
  const dropped = slotsToDrop(snapshot, inspection);
  const entries: [string, unknown][] = [];
  let droppedFields = 0;
  for (const [id, record] of snapshot.records) {
    if (removedRecords.has(id)) continue;
    const kept = Object.entries(record).filter(([key]) => !dropped.has({ id, key }));
    entries.push([id, Object.fromEntries(kept)]);
    droppedFields += dropped.keysById.get(id)?.size ?? 0;
  }
  if (snapshot.meta) {
    const extraRootIds = snapshot.meta.extraRootIds.filter((id) => !removedRecords.has(String(id)));
    entries.push(['__META', { ...snapshot.meta, extraRootIds }]);
  }
  return { pruned: Object.fromEntries(entries), droppedRecords: removedRecords.size, droppedFields };
}
