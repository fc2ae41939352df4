import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Finding, Related } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { coordinateOf, isEmbedded, isQuery, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import type { Loss } from './compare.js';
import { type Conflict, findConflicts } from './conflicts.js';
import { argumentsFix, type FieldLoss, type Fixes } from './fixes.js';
import { lossesBetween, variantOf, type Write } from './simulate-write.js';
import {
  codeList,
  conditionsOf,
  labelOf,
  operationsOf,
  printField,
  relatedAt,
  relatedAtOthers,
} from './wording.js';

export const fieldOverwritten = defineCode(
  'field-overwritten',
  'error',
  'A write replaces an object that has no identity, and a query loses part of it.',
);

export const argumentsShareSlot = defineCode(
  'arguments-share-slot',
  'error',
  'Two different argument values share a slot, because `keyArgs`, `@connection` or a pagination helper drops the argument.',
);

export const twoIdentities = defineCode(
  'two-identities',
  'error',
  'Two selections identify one object by different fields, so the cache makes two records of it.',
);

const MAX_LOSSES = 200;

/** One finding for each field in which one write destroys what a query had stored. */
export function findOverwrites(policies: Policies, variants: readonly Variant[], fixes: Fixes): Finding[] {
  const byField = groupBy(findConflicts(policies, variants), ({ reader }) => coordinateOf(reader.slot));
  return [...byField].map(([coordinate, conflicts]) => {
    const shown = conflicts.reduce((best, each) => (rankOf(each) < rankOf(best) ? each : best));
    const { loss } = shown;
    const details =
      loss.kind === 'arguments'
        ? describeArgumentConflict(shown, loss)
        : describeLoss(shown, loss, policies, fixes);
    const involved = conflicts.flatMap(({ reader, writer }) => [reader, writer].map(variantOf));
    const related = [...(details.related ?? []), ...otherWriters(shown, conflicts)];
    return { ...details, coordinate, related, operations: operationsOf(involved) };
  });
}

/** Lower is clearer: a loss that happens on any server, then of a whole record, then between two operations. */
function rankOf({ reader, writer, loss }: Conflict): number {
  if (loss.kind === 'identity') return 6;
  const againstItself = variantOf(reader).operation === variantOf(writer).operation ? 1 : 0;
  if (loss.kind === 'arguments') return againstItself;
  return (isEmbedded(loss.slot.owner) ? 4 : 2) + againstItself;
}

function describeArgumentConflict(
  { reader }: Conflict,
  { slot, conflict }: Extract<Loss, { kind: 'arguments' }>,
): Finding {
  const [first, second] = [printField(conflict.reader.node), printField(conflict.writer.node)];
  return argumentsShareSlot({
    message: `\`${second}\` and \`${first}\` share one slot, since the key of ${coordinateOf(slot)} leaves out \`${conflict.argument}\`. ${labelOf(reader.slot.owner)} then shows the other one's data as its own.`,
    help: argumentsFix(slot, [conflict.argument, ...conflict.reader.key.dropped.keys()]),
    ...placeOf(conflict.writer.node),
    related: [relatedAt(conflict.reader.node, `${labelOf(slot.owner)} reads the same slot here`)],
  });
}

function describeLoss(conflict: Conflict, loss: FieldLoss, policies: Policies, fixes: Fixes): Finding {
  const { reader, writer } = conflict;
  const losses = fieldLossesOf(policies, reader, writer);
  // The fix must hold in the other order too, which may hit other objects.
  const hit = new Set(losses.map(({ replacement }) => replacement.type));
  const reversed = isQuery(variantOf(writer)) ? fieldLossesOf(policies, writer, reader) : [];
  const further = reversed.filter(({ replacement }) => !hit.has(replacement.type));
  const readerLabel = labelOf(reader.slot.owner);
  const { type } = loss.replacement;
  const ofType = losses.filter(({ replacement }) => replacement.type === type);
  const lost = codeList(ofType.map(({ slot }) => printField(slot.node)));
  const effect = `${readerLabel} loses ${lost}: its data turns undefined or is fetched again`;
  const message = `${subjectOf(conflict)} overwrites ${coordinateOf(reader.slot)}, ${causeOf(loss, fixes)}. ${effect}`;
  const isOneObject = loss.kind === 'field';
  const findingOf = isOneObject ? fieldOverwritten : twoIdentities;
  return findingOf({
    message: isOneObject ? `${message}.` : `${message}, unless the two keys are always equal.`,
    help: fixes.forFields([...losses, ...further]),
    ...placeOf(writer.slot.node),
    related: [
      reader.slot.node === writer.slot.node
        ? relatedAt(loss.slot.node, `${readerLabel} stored this the time before`)
        : relatedAt(reader.slot.node, `${readerLabel} reads it here`),
    ],
  });
}

function fieldLossesOf(policies: Policies, reader: Write, writer: Write): FieldLoss[] {
  const losses: FieldLoss[] = [];
  for (const loss of lossesBetween(policies, reader, writer)) {
    if (loss.kind !== 'arguments') losses.push(loss);
    if (losses.length >= MAX_LOSSES) break;
  }
  return losses;
}

function subjectOf({ reader, writer }: Conflict): string {
  const [first, second] = [variantOf(reader), variantOf(writer)];
  const { label } = second.operation;
  if (first.operation !== second.operation) return label;
  if (first !== second) return `${label}, run again when ${conditionsOf(second, first)},`;
  return reader.slot === writer.slot
    ? `${label}, run again with other variables,`
    : `Another part of ${label}`;
}

function causeOf({ kind, slot, replacement }: FieldLoss, fixes: Fixes): string {
  const { type } = replacement;
  if (kind === 'identity') return `because the two identify ${type} by different fields`;
  const id = fixes.idOf(type);
  if (id === undefined) return `because ${type} has no key and is stored inside its parent`;
  if (isEmbedded(replacement) === isEmbedded(slot.owner))
    return `because neither selects the \`${id}\` of ${type}`;
  return `because only one of the two selects the \`${id}\` of ${type}`;
}

function otherWriters(shown: Conflict, conflicts: readonly Conflict[]): Related[] {
  const known = [shown.reader.slot.node, shown.writer.slot.node];
  const harmful = conflicts
    .filter(({ loss }) => loss.kind !== 'field' || isEmbedded(loss.replacement))
    .map(({ writer }) => writer.slot);
  return relatedAtOthers(harmful, known, ({ owner }) => `${labelOf(owner)} overwrites it too`);
}
