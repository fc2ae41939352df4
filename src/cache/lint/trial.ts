import { findNamed, nameOf } from '../../schema/nodes.js';
import { Bindings, type Side } from '../store/bindings.js';
import { isEmbedded, type Shape, type Slot } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { objectTermOf, partOf, type Term } from '../store/terms.js';
import { Comparison, type Contest, type Loss, objectsOf } from './compare.js';
import { excludeEachOther, follow, routeTo, typeOnTheWay } from './routes.js';

/** A slot of a record, or of an object that is merged into the slot `outer`. */
export interface Write {
  slot: Slot;
  outer?: Write;
  /** How many outer slots there are. */
  depth: number;
}

/** The losses if the writer runs after the reader and both reach the same record. */
export function* lossesBetween(policies: Policies, reader: Write, writer: Write): Generator<Loss> {
  const [first, second] = [reader.slot, writer.slot];
  yield* lossesUnder(new Bindings(first.owner.run, second.owner.run), policies, reader, writer);
  // Within one write a reference pushes a bare object out of its slot, and no merge policy is asked.
  const mayPushOut = first.values.some(isEmbedded) && !second.values.every(isEmbedded);
  if (first.owner.run === second.owner.run && first !== second && mayPushOut) {
    yield* lossesUnder(new Bindings(first.owner.run), policies, reader, writer);
  }
}

function* lossesUnder(bindings: Bindings, policies: Policies, reader: Write, writer: Write): Generator<Loss> {
  const [readerSlots, writerSlots] = [chainOf(reader), chainOf(writer)];
  const [readerTop = reader.slot, writerTop = writer.slot] = [readerSlots[0], writerSlots[0]];
  const [readerRecord, writerRecord] = [readerTop.owner, writerTop.owner];

  const [readerId, writerId] = [lookupOf(readerRecord), lookupOf(writerRecord)];
  if (readerId && writerId && !bindings.join(readerId, writerId)) return;
  if (!readerSlots.every(({ key }, depth) => bindings.joinKeys(key, writerSlots[depth]?.key ?? key))) return;

  const routes = [routeTo(readerRecord, 'reader'), routeTo(writerRecord, 'writer')] as const;
  if (excludeEachOther(routes, bindings)) return;

  // One write is merged deeply before it is stored, so all that is bound to reach the record counts.
  const partsOf = (record: Shape, side: Side): readonly Shape[] => [
    ...new Set([record, ...routes.flatMap((route) => follow(route, record.run, side, bindings))]),
  ];
  let writers = partsOf(writerRecord, 'writer');
  let readers = bindings.isOneRun ? [readerRecord] : partsOf(readerRecord, 'reader');
  const onlyType =
    typeOnTheWay(routes[0], readerTop, routes[1], bindings) ??
    typeOnTheWay(routes[1], writerTop, routes[0], bindings);
  // A record that is reached through its own slot is its own child, so the child has all that the record has.
  const isOwnChild =
    onlyType !== undefined && Math.abs(routes[0].steps.length - routes[1].steps.length) === 1;
  const childParts = isOwnChild ? writers : [];
  let canMerge = !bindings.isOneRun;
  for (const [depth, { key }] of readerSlots.entries()) {
    const contest: Contest = {
      readers: bindings.slotsAt(readers, key, 'reader', 'reader'),
      writers: bindings.slotsAt(writers, key, 'reader', 'writer'),
      canMerge,
      onlyType: depth === 0 ? onlyType : undefined,
    };
    const inner = readerSlots[depth + 1]?.owner;
    if (!inner) {
      const losses = new Comparison(policies, bindings).lossesIn(contest);
      return yield* withoutFound(losses, childParts, readerTop, bindings);
    }
    const stored = objectsOf(policies, contest).find((each) => each.readers[0]?.type === inner.type);
    if (!stored?.isMerged) return;
    ({ readers, writers, canMergeInside: canMerge } = stored);
  }
}

/** Leaves out the fields that the record in a slot seems to lack, and that other parts of that record have. */
function* withoutFound(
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
