import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { Bindings } from '../store/bindings.js';
import {
  coordinateOf,
  isEmbedded,
  isQuery,
  type Shape,
  type Slot,
  singletonOf,
  slotsOf,
  type Variant,
} from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { Comparison, isOpaque, mergeOf, valuesByType } from './compare.js';
import type { Fixes } from './fixes.js';
import { fieldOverwritten } from './overwrites.js';
import { labelOf, printField, relatedAt } from './wording.js';

/**
 * Finds queries that select an object twice, and only once with its id. The reference takes the slot whatever the
 * merge policy, so the fields that only the other selection has are never stored.
 */
export function findSplitObjects(policies: Policies, variants: readonly Variant[], fixes: Fixes): Finding[] {
  return variants
    .filter((variant) => isQuery(variant) && hasBothKinds(variant))
    .flatMap((variant) => splitsIn(policies, variant, fixes));
}

function hasBothKinds({ shapes }: Variant): boolean {
  const embedded = new Set(shapes.filter(isEmbedded).map(({ type }) => type));
  return shapes.some(({ type, identity }) => identity.kind === 'record' && embedded.has(type));
}

function splitsIn(policies: Policies, variant: Variant, fixes: Fixes): Finding[] {
  const findings: Finding[] = [];
  const objects: (readonly Shape[])[] = [];
  const seen = new Set<string>();
  const visit = (shapes: readonly Shape[]): void => {
    const whole = (shapes[0] && singletonOf(shapes[0])) ?? shapes;
    const signature = whole.map(({ id }) => id).join();
    // Aliases can combine the shapes in more ways than there are shapes.
    if (seen.has(signature) || seen.size > 10 * variant.shapes.length) return;
    seen.add(signature);
    objects.push(whole);
  };

  visit(variant.shapes.slice(0, 1));
  for (const shapes of objects) {
    const holders = slotsOf(shapes).filter(
      (slot) => slot.values.length > 0 && slot.policy?.keyArgs !== 'unknown',
    );
    for (const slots of groupBy(holders, ({ key }) => key.text).values()) {
      for (const values of valuesByType(slots).values()) {
        const finding = describeSplit(policies, slots[0], values, fixes);
        if (finding) findings.push(finding);
        // The records inside an embedded object are written even when the object itself is displaced.
        visit(values);
      }
    }
  }
  return findings;
}

function describeSplit(policies: Policies, slot: Slot, values: Shape[], fixes: Fixes): Finding | undefined {
  const readers = values.filter(isEmbedded);
  const writers = values.filter(({ identity }) => identity.kind === 'record');
  const [embedded, record] = [readers[0], writers[0]];
  if (!embedded || !record || isOpaque(slot) || mergeOf(policies, slot, embedded) === 'unknown')
    return undefined;

  const comparison = new Comparison(policies, new Bindings(slot.owner.variant));
  const [loss] = comparison.lossesOf(slot, { readers, writers, isMerged: false, canMergeInside: false });
  if (loss?.kind !== 'field') return undefined;
  const withoutId = readers.includes(loss.slot.owner) ? loss.slot.owner : embedded;
  const label = labelOf(embedded);
  return fieldOverwritten({
    message: `${label} selects ${coordinateOf(slot)} twice, and only once with the id of ${embedded.type}. \`${printField(loss.slot.node)}\` is never stored, so the query cannot be read back and is fetched every time.`,
    help: fixes.forFields([{ ...loss, replacement: withoutId, slot: { ...loss.slot, owner: record } }]),
    coordinate: coordinateOf(slot),
    ...placeOf(withoutId.node),
    related: [relatedAt(record.node, 'This selection has the id, and takes the slot')],
    operations: [label],
  });
}
