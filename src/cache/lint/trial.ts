import { findNamed, nameOf } from '../../schema/nodes.js';
import { Bindings, type Side } from '../store/bindings.js';
import { type Shape, type Slot, singletonOf } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { objectTermOf, partOf, type Term } from '../store/terms.js';
import { Comparison, type Contest, type Loss, objectsOf } from './compare.js';

/** A slot of a record, or of an object that is merged into the slot `outer`. */
export interface Write {
  slot: Slot;
  outer?: Write;
  /** How many outer slots there are. */
  depth: number;
}

/** The losses if the writer runs after the reader and both reach the same record. */
export function* lossesBetween(policies: Policies, reader: Write, writer: Write): Generator<Loss> {
  const [readerSlots, writerSlots] = [chainOf(reader), chainOf(writer)];
  const [readerRecord, writerRecord] = [readerSlots[0]?.owner, writerSlots[0]?.owner];
  if (!readerRecord || !writerRecord) return;

  const bindings = new Bindings(readerRecord.run, writerRecord.run);
  const [readerId, writerId] = [lookupOf(readerRecord), lookupOf(writerRecord)];
  if (readerId && writerId && !bindings.join(readerId, writerId)) return;
  if (!readerSlots.every(({ key }, depth) => bindings.joinKeys(key, writerSlots[depth]?.key ?? key))) return;

  // One write is merged deeply before it is stored, so all that is bound to reach the record counts.
  let writers: readonly Shape[] = [
    ...new Set([
      writerRecord,
      ...follow(writerRecord, 'writer', writerRecord, bindings),
      ...follow(readerRecord, 'reader', writerRecord, bindings),
    ]),
  ];
  let readers: readonly Shape[] = [readerRecord];
  let canMerge = true;
  for (const [depth, { key }] of readerSlots.entries()) {
    const contest: Contest = {
      readers: bindings.slotsAt(readers, key, 'reader', 'reader'),
      writers: bindings.slotsAt(writers, key, 'reader', 'writer'),
      canMerge,
    };
    const inner = readerSlots[depth + 1]?.owner;
    if (!inner) return yield* new Comparison(policies, bindings).lossesIn(contest);
    const stored = objectsOf(policies, contest).find((each) => each.readers[0]?.type === inner.type);
    if (!stored?.isMerged) return;
    ({ readers, writers, canMergeInside: canMerge } = stored);
  }
}

function chainOf(write: Write): Slot[] {
  const slots: Slot[] = [];
  for (let step: Write | undefined = write; step; step = step.outer) slots.push(step.slot);
  return slots.reverse();
}

/** The argument that names the record, as in `user(id: $id)`. Two different ones are two records. */
function lookupOf({ identity, holder, type }: Shape): Term | undefined {
  if (identity.kind !== 'record' || identity.keys.length !== 1 || !holder || holder.isList) return undefined;
  const [key = ''] = identity.keys;
  const { arguments: given } = holder.node;
  const argument =
    findNamed(given, key) ?? given?.find((each) => nameOf(each).toLowerCase() === (type + key).toLowerCase());
  if (!argument) return undefined;
  const term = partOf(objectTermOf([argument]), [nameOf(argument)]);
  // To the server `1` and `"1"` are one id.
  return term.kind === 'literal' ? { kind: 'literal', text: term.text.replace(/^(\d+)$/, '"$1"') } : term;
}

/** The shapes that the writer's run has at the end of the path to a record, and that are therefore that record. */
function follow(record: Shape, side: Side, { run }: Shape, bindings: Bindings): readonly Shape[] {
  const path: Shape[] = [];
  let start = record;
  for (; start.holder && !singletonOf(start); start = start.holder.owner) path.push(start);

  let shapes: readonly Shape[] = start.run === run ? [start] : [];
  if (start.identity.kind === 'record') shapes = run.records.get(start.identity.scheme) ?? [];
  for (const { holder, type } of path.reverse()) {
    if (!holder || shapes.length === 0) return [];
    const values = bindings.slotsAt(shapes, holder.key, side, 'writer').flatMap((slot) => slot.values);
    shapes = [...new Set(values.filter((value) => value.type === type))];
  }
  return shapes.filter(({ identity }) => identity.kind === 'record');
}
