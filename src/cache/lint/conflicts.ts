import { append, groupBy, uniqueBy } from '../../core/collections.js';
import { MAX_NESTING } from '../../core/limits.js';
import { nameOf } from '../../schema/nodes.js';
import { Bindings } from '../store/bindings.js';
import { isEmbedded, isQuery, type Shape, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { printDropped } from './arguments.js';
import { isOpaque, type Loss, mergeOf } from './compare.js';
import { lossesBetween, variantOf, type Write } from './simulate-write.js';
import { SlotSignatures } from './slot-signatures.js';

export interface Conflict {
  reader: Write;
  writer: Write;
  /** The outermost of the losses. */
  loss: Loss;
}

// If every write to a slot agrees with one of them, all agree with each other. So each write is compared with a few
// samples only, and these limits keep the work linear. They can hide a finding, but never cause a false one.
const MAX_SAMPLES = 4;
const MAX_WRITES_PER_VARIANT = 50;
const MAX_WORK_PER_VARIANT = 10_000;
const MAX_KEYS_WITH_VARIABLES = 32;

/** Finds the writes that can go to the same slot, and simulates them in pairs. */
export function findConflicts(policies: Policies, variants: readonly Variant[]): Conflict[] {
  const variantNumbers = new Map(variants.map((variant, index) => [variant, index]));
  const idOf = ({ slot }: Write): string => `${variantNumbers.get(slot.owner.variant)}.${slot.owner.id}`;
  const signatures = new SlotSignatures();
  const seen = new Set<string>();
  const objects = writesByRecord(variants);
  const conflicts: Conflict[] = [];
  for (const writes of objects) {
    for (const sameSlot of groupBySlot(writes)) {
      for (const conflict of conflictsIn(policies, sameSlot, signatures)) conflicts.push(conflict);
      for (const inner of mergedObjectsOf(policies, sameSlot)) {
        const signature = [...new Set(inner.map(idOf))].join();
        if (!seen.has(signature)) objects.push(inner);
        seen.add(signature);
      }
    }
  }
  return conflicts;
}

function writesByRecord(variants: readonly Variant[]): Write[][] {
  const records = new Map<string, Write[]>();
  for (const [idFormat, shapes] of variants.flatMap((variant) => [...variant.records])) {
    for (const shape of shapes) for (const write of writesOf(shape)) append(records, idFormat, write);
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

/** Groups the writes to one object by store key. Keys that some variable values make equal form a group too. */
function* groupBySlot(writes: readonly Write[]): Generator<Write[]> {
  for (const ofField of groupBy(writes, ({ slot }) => nameOf(slot.node)).values()) {
    if (!isAtRisk(ofField)) continue;
    const groups = [...groupBy(ofField, ({ slot }) => slot.key.pattern).values()].map(withinLimits);
    yield* groups;
    const open = groups.filter(([first]) => first?.slot.key.hasVariables).slice(0, MAX_KEYS_WITH_VARIABLES);
    const done = new Set<Write[]>();
    for (const group of open) {
      done.add(group);
      const sample = group.slice(0, MAX_WRITES_PER_VARIANT);
      for (const other of groups) {
        if (!done.has(other) && canShareSlot(group, other)) yield [...sample, ...other];
      }
    }
  }
}

/** A quick filter. Most fields hold only references with one id format for each type, and cannot lose anything. */
function isAtRisk(writes: readonly Write[]): boolean {
  const idFormats = new Map<string, string>();
  for (const { slot } of writes) {
    if (slot.lossy.length > 0) return true;
    for (const { type, identity } of slot.values) {
      if (identity.kind === 'embedded') return true;
      if (identity.kind === 'unknown') continue;
      if ((idFormats.get(type) ?? identity.idFormat) !== identity.idFormat) return true;
      idFormats.set(type, identity.idFormat);
    }
  }
  return false;
}

function withinLimits(writes: Write[]): Write[] {
  if (writes.length <= MAX_WRITES_PER_VARIANT) return writes;
  const byVariant = groupBy(writes, variantOf);
  return [...byVariant.values()].flatMap((ofVariant) => {
    // Simulating one write reads all the variant's writes to that object, so a variant with many has fewer of them simulated.
    const affordable = Math.max(2, Math.floor(MAX_WORK_PER_VARIANT / ofVariant.length));
    return ofVariant.slice(0, Math.min(affordable, MAX_WRITES_PER_VARIANT));
  });
}

function canShareSlot(first: readonly Write[], second: readonly Write[]): boolean {
  const someOf = (writes: readonly Write[]): Write[] =>
    firstDistinct(writes.slice(0, MAX_WRITES_PER_VARIANT), (write) => variantOf(write).operation);
  const others = someOf(second);
  return someOf(first).some(({ slot: a }) =>
    others.some(({ slot: b }) => new Bindings(a.owner.variant, b.owner.variant).joinKeys(a.key, b.key)),
  );
}

/** Only a query is read back, so only a query can lose anything. */
function* conflictsIn(
  policies: Policies,
  sameSlot: readonly Write[],
  signatures: SlotSignatures,
): Generator<Conflict> {
  const isRead = (write: Write): boolean => isQuery(variantOf(write));
  const samples = sampleOf(sameSlot.filter(isRead));
  const firstOf = (pairs: [Write, Write][]): Conflict[] => {
    for (const [reader, writer] of pairs) {
      if (signatures.areAlike(reader.slot, writer.slot)) continue;
      for (const loss of lossesBetween(policies, reader, writer)) return [{ reader, writer, loss }];
    }
    return [];
  };
  // If a condition removes a field, the same selection in another variant is the likeliest to lose it.
  const readersOf = groupBy(sameSlot.filter(isRead), ({ slot }) => slot.node);
  const referring = sameSlot.filter(({ slot }) => !slot.values.every(isEmbedded));
  const referringOf = groupBy(referring, variantOf);
  for (const write of sameSlot) {
    const sameSelection = readersOf.get(write.slot.node)?.slice(0, 1) ?? [];
    const others = [...new Set([...samples, ...sameSelection])].filter((other) => other !== write);
    yield* firstOf(others.map((sample) => [sample, write]));
    if (!isRead(write)) continue;
    // Also try a reference from the same variant, which displaces an embedded object whatever the merge policy.
    const displacing = referringOf.get(variantOf(write))?.slice(0, 1) ?? [];
    const writers = new Set([...others, write, ...displacing]);
    yield* firstOf([...writers].map((writer) => [write, writer]));
  }
}

const firstDistinct = (writes: readonly Write[], keyOf: (write: Write) => unknown): Write[] =>
  uniqueBy(writes, keyOf).slice(0, MAX_SAMPLES);

/** A few writes that differ in operation, selection or arguments, to compare all the others with. */
function sampleOf(writes: readonly Write[]): Set<Write> {
  return new Set([
    ...firstDistinct(writes, (write) => variantOf(write).operation),
    ...firstDistinct(writes, ({ slot }) => slot.node),
    ...firstDistinct(writes, ({ slot }) => slot.key.pattern + printDropped(slot)),
  ]);
}

/** With `merge: true` an object survives later writes, so conflicts must be sought in its own slots too. */
function mergedObjectsOf(policies: Policies, sameSlot: readonly Write[]): Write[][] {
  const merged = sameSlot.flatMap((outer) => {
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
