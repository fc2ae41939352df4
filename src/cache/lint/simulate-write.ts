import { findNamed, nameOf } from '../../schema/nodes.js';
import { Bindings, type Side } from '../store/bindings.js';
import { type KeyValue, keyObjectOf, partOf } from '../store/key-values.js';
import { isEmbedded, type Shape, type Slot, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { Comparison, type Loss, objectsOf, type SlotWrites } from './compare.js';
import { excludeEachOther, pathTo, shapesAtEndOf, typeRequiredByPath } from './record-paths.js';

/** A slot of a record, or of an object that is merged into the slot `outer`. */
export interface Write {
  slot: Slot;
  outer?: Write;
  /** How many outer slots there are. */
  depth: number;
}

export const variantOf = ({ slot }: Write): Variant => slot.owner.variant;

/** What the reader loses if the writer comes after it and both write to the same record. */
export function* lossesBetween(policies: Policies, reader: Write, writer: Write): Generator<Loss> {
  const [first, second] = [reader.slot, writer.slot];
  yield* lossesUnder(new Bindings(first.owner.variant, second.owner.variant), policies, reader, writer);
  // Within one write, a reference displaces an embedded object from its slot, and no merge policy is called.
  const mayDisplace = first.values.some(isEmbedded) && !second.values.every(isEmbedded);
  if (first.owner.variant === second.owner.variant && first !== second && mayDisplace) {
    yield* lossesUnder(new Bindings(first.owner.variant), policies, reader, writer);
  }
}

function* lossesUnder(bindings: Bindings, policies: Policies, reader: Write, writer: Write): Generator<Loss> {
  const [readerSlots, writerSlots] = [slotsFromRecord(reader), slotsFromRecord(writer)];
  const [readerTop = reader.slot, writerTop = writer.slot] = [readerSlots[0], writerSlots[0]];
  const [readerRecord, writerRecord] = [readerTop.owner, writerTop.owner];

  const [readerId, writerId] = [idArgumentOf(readerRecord), idArgumentOf(writerRecord)];
  if (readerId && writerId && !bindings.join(readerId, writerId)) return;
  if (!readerSlots.every(({ key }, depth) => bindings.joinKeys(key, writerSlots[depth]?.key ?? key))) return;

  const paths = [pathTo(readerRecord, 'reader'), pathTo(writerRecord, 'writer')] as const;
  if (excludeEachOther(paths, bindings)) return;

  // Apollo merges all of a result before it stores it, so every selection that must reach the record counts.
  const partsOf = (record: Shape, side: Side): readonly Shape[] => [
    ...new Set([record, ...paths.flatMap((path) => shapesAtEndOf(path, record.variant, side, bindings))]),
  ];
  let writers = partsOf(writerRecord, 'writer');
  let readers = bindings.isSingleWrite ? [readerRecord] : partsOf(readerRecord, 'reader');
  const onlyType =
    typeRequiredByPath(paths[0], readerTop, paths[1], bindings) ??
    typeRequiredByPath(paths[1], writerTop, paths[0], bindings);
  // A record that is reached through its own slot refers to itself, so the child has all the record's fields.
  const isOwnChild = onlyType !== undefined && Math.abs(paths[0].steps.length - paths[1].steps.length) === 1;
  const childParts = isOwnChild ? writers : [];
  let canMerge = !bindings.isSingleWrite;
  for (const [depth, { key }] of readerSlots.entries()) {
    const writes: SlotWrites = {
      readers: bindings.slotsAt(readers, key, 'reader', 'reader'),
      writers: bindings.slotsAt(writers, key, 'reader', 'writer'),
      canMerge,
      onlyType: depth === 0 ? onlyType : undefined,
    };
    const inner = readerSlots[depth + 1]?.owner;
    if (!inner) {
      const losses = new Comparison(policies, bindings).lossesIn(writes);
      return yield* withoutRewritten(losses, childParts, readerTop, bindings);
    }
    const stored = objectsOf(policies, writes).find((each) => each.readers[0]?.type === inner.type);
    if (!stored?.isMerged) return;
    ({ readers, writers, canMergeInside: canMerge } = stored);
  }
}

/** Leaves out the lost fields that another selection of the same record writes after all. */
function* withoutRewritten(
  losses: Iterable<Loss>,
  parts: readonly Shape[],
  holder: Slot,
  bindings: Bindings,
): Generator<Loss> {
  for (const loss of losses) {
    const isOfRecord =
      loss.kind === 'field' && loss.holder.key.text === holder.key.text && !isEmbedded(loss.replacement);
    if (!isOfRecord || bindings.slotsAt(parts, loss.slot.key, 'reader', 'writer').length === 0) yield loss;
  }
}

function slotsFromRecord(write: Write): Slot[] {
  const slots: Slot[] = [];
  for (let step: Write | undefined = write; step; step = step.outer) slots.push(step.slot);
  return slots.reverse();
}

/** The argument that gives the record's id, as in `user(id: $id)`. Two different values mean two records. */
function idArgumentOf({ identity, holder, type }: Shape): KeyValue | undefined {
  if (identity.kind !== 'record' || identity.keys.length !== 1 || !holder || holder.isList) return undefined;
  const [key = ''] = identity.keys;
  const { arguments: given } = holder.node;
  const argument =
    findNamed(given, key) ?? given?.find((each) => nameOf(each).toLowerCase() === (type + key).toLowerCase());
  if (!argument) return undefined;
  const value = partOf(keyObjectOf([argument]), [nameOf(argument)]);
  // To the server `1` and `"1"` are one id.
  return value.kind === 'literal' ? { kind: 'literal', text: value.text.replace(/^(\d+)$/, '"$1"') } : value;
}
