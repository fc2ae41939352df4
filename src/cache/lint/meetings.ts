import { append, groupBy, uniqueBy } from '../../core/collections.js';
import { MAX_NESTING } from '../../core/limits.js';
import { nameOf } from '../../schema/nodes.js';
import { Bindings } from '../store/bindings.js';
import { isEmbedded, isQuery, type Run, type Shape } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { printDropped } from './arguments.js';
import { isOpaque, type Loss, mergeOf } from './compare.js';
import { Footprints } from './footprints.js';
import { lossesBetween, type Write } from './trial.js';

export interface Conflict {
  reader: Write;
  writer: Write;
  /** The outermost of the losses. */
  loss: Loss;
}

// If every write to a slot agrees with one of them, all agree with each other. So each is tried against a few,
// and these bounds keep the work in step with the input. They can cost a finding, and never make one.
const MAX_REFERENCES = 4;
const MAX_WRITES_OF_A_RUN = 50;
const WORK_FOR_A_RUN = 10_000;
const MAX_OPEN_KEYS = 32;

/** Finds the writes that can land in one slot, and tries them against each other. */
export function findConflicts(policies: Policies, runs: readonly Run[]): Conflict[] {
  const runNumbers = new Map(runs.map((run, index) => [run, index]));
  const markOf = ({ slot }: Write): string => `${runNumbers.get(slot.owner.run)}.${slot.owner.id}`;
  const footprints = new Footprints();
  const seen = new Set<string>();
  const objects = writesByRecord(runs);
  const conflicts: Conflict[] = [];
  for (const writes of objects) {
    for (const meeting of meetingsOf(writes)) {
      for (const conflict of conflictsIn(policies, meeting, footprints)) conflicts.push(conflict);
      for (const inner of mergedObjectsOf(policies, meeting)) {
        const mark = [...new Set(inner.map(markOf))].join();
        if (!seen.has(mark)) objects.push(inner);
        seen.add(mark);
      }
    }
  }
  return conflicts;
}

function writesByRecord(runs: readonly Run[]): Write[][] {
  const records = new Map<string, Write[]>();
  for (const [scheme, shapes] of runs.flatMap((run) => [...run.records])) {
    for (const shape of shapes) for (const write of writesOf(shape)) append(records, scheme, write);
  }
  return [...records.values()];
}

function writesOf(shape: Shape, outer?: Write): Write[] {
  const writes: Write[] = [];
  const depth = outer ? outer.depth + 1 : 0;
  for (const slot of shape.slots.values()) {
    if (slot.values.length > 0 || slot.lossy.length > 0) writes.push({ slot, outer, depth });
  }
  return writes;
}

/** The writes to one object in groups whose keys are equal, or are for some values of their variables. */
function* meetingsOf(writes: readonly Write[]): Generator<Write[]> {
  for (const ofField of groupBy(writes, ({ slot }) => nameOf(slot.node)).values()) {
    if (!isAtRisk(ofField)) continue;
    const groups = [...groupBy(ofField, ({ slot }) => slot.key.pattern).values()].map(withoutExcess);
    yield* groups;
    const open = groups.filter(([first]) => first?.slot.key.hasVariables).slice(0, MAX_OPEN_KEYS);
    const done = new Set<Write[]>();
    for (const group of open) {
      done.add(group);
      const sample = group.slice(0, MAX_WRITES_OF_A_RUN);
      for (const other of groups) {
        if (!done.has(other) && canMeet(group, other)) yield [...sample, ...other];
      }
    }
  }
}

/** Most fields only ever hold references, of one kind for each type. */
function isAtRisk(writes: readonly Write[]): boolean {
  const schemes = new Map<string, string>();
  for (const { slot } of writes) {
    if (slot.lossy.length > 0) return true;
    for (const { type, identity } of slot.values) {
      if (identity.kind === 'embedded') return true;
      if (identity.kind === 'unknown') continue;
      if ((schemes.get(type) ?? identity.scheme) !== identity.scheme) return true;
      schemes.set(type, identity.scheme);
    }
  }
  return false;
}

function withoutExcess(writes: Write[]): Write[] {
  if (writes.length <= MAX_WRITES_OF_A_RUN) return writes;
  const byRun = groupBy(writes, ({ slot }) => slot.owner.run);
  return [...byRun.values()].flatMap((ofRun) => {
    // A trial takes in all the writes of the run that reach the same object, so with thousands each is costly.
    const affordable = Math.max(2, Math.floor(WORK_FOR_A_RUN / ofRun.length));
    return ofRun.slice(0, Math.min(affordable, MAX_WRITES_OF_A_RUN));
  });
}

function canMeet(first: readonly Write[], second: readonly Write[]): boolean {
  const someOf = (writes: readonly Write[]): Write[] =>
    uniqueBy(writes.slice(0, MAX_WRITES_OF_A_RUN), ({ slot }) => slot.owner.run.operation).slice(
      0,
      MAX_REFERENCES,
    );
  const others = someOf(second);
  return someOf(first).some(({ slot: a }) =>
    others.some(({ slot: b }) => new Bindings(a.owner.run, b.owner.run).joinKeys(a.key, b.key)),
  );
}

/** Only a query is read back, so only a query can lose anything. */
function* conflictsIn(
  policies: Policies,
  meeting: readonly Write[],
  footprints: Footprints,
): Generator<Conflict> {
  const isRead = ({ slot }: Write): boolean => isQuery(slot.owner.run);
  const references = referencesAmong(meeting.filter(isRead));
  const firstOf = (pairs: [Write, Write][]): Conflict[] => {
    for (const [reader, writer] of pairs) {
      if (footprints.areAlike(reader.slot, writer.slot)) continue;
      for (const loss of lossesBetween(policies, reader, writer)) return [{ reader, writer, loss }];
    }
    return [];
  };
  // The same selection in another run is the likeliest victim of a condition.
  const readersOf = groupBy(meeting.filter(isRead), ({ slot }) => slot.node);
  const referring = meeting.filter(({ slot }) => !slot.values.every(isEmbedded));
  const referringOf = groupBy(referring, ({ slot }) => slot.owner.run);
  for (const write of meeting) {
    const twin = readersOf.get(write.slot.node)?.slice(0, 1) ?? [];
    const others = [...new Set([...references, ...twin])].filter((other) => other !== write);
    yield* firstOf(others.map((reference) => [reference, write]));
    if (!isRead(write)) continue;
    // Its own run can harm it in a way that no other can, by writing a reference to the slot.
    const writers = new Set([
      ...others,
      write,
      ...(referringOf.get(write.slot.owner.run)?.slice(0, 1) ?? []),
    ]);
    yield* firstOf([...writers].map((writer) => [write, writer]));
  }
}

/** A few writes that differ from each other as much as a glance can tell. */
function referencesAmong(writes: readonly Write[]): Write[] {
  const distinct = (keyOf: (write: Write) => unknown): Write[] =>
    uniqueBy(writes, keyOf).slice(0, MAX_REFERENCES);
  return [
    ...new Set([
      ...distinct(({ slot }) => slot.owner.run.operation),
      ...distinct(({ slot }) => slot.node),
      ...distinct(({ slot }) => slot.key.pattern + printDropped(slot)),
    ]),
  ];
}

/** With `merge: true` an object lives on from write to write, and its own slots are where they meet. */
function mergedObjectsOf(policies: Policies, meeting: readonly Write[]): Write[][] {
  const merged = meeting.flatMap((outer) => {
    const { slot } = outer;
    if (slot.isList || isOpaque(slot) || outer.depth >= MAX_NESTING) return [];
    return slot.values
      .filter((value) => mergeOf(policies, slot, value) === true)
      .map((value) => ({ value, outer }));
  });
  return [...groupBy(merged, ({ value }) => value.type).values()]
    .filter((objects) => objects.some(({ value }) => isEmbedded(value)))
    .map((objects) =>
      uniqueBy(objects, ({ value }) => value).flatMap(({ value, outer }) => writesOf(value, outer)),
    );
}
