import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { Bindings } from '../store/bindings.js';
import {
  coordinateOf,
  isEmbedded,
  isQuery,
  type Run,
  type Shape,
  type Slot,
  singletonOf,
} from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { Comparison, isOpaque, mergeOf, slotsOf, valuesByType } from './compare.js';
import type { Fixes } from './fixes.js';
import { fieldOverwritten } from './overwrites.js';
import { labelOf, printField, relatedAt } from './wording.js';

/**
 * One query that selects an object twice, and only once with its id. The reference wins the slot, whatever the
 * merge policy, so what only the other selection asked for is never stored.
 */
export function findSplitObjects(policies: Policies, runs: readonly Run[], fixes: Fixes): Finding[] {
  return runs
    .filter((run) => isQuery(run) && hasBothKinds(run))
    .flatMap((run) => splitsIn(policies, run, fixes));
}

function hasBothKinds({ shapes }: Run): boolean {
  const embedded = new Set(shapes.filter(isEmbedded).map(({ type }) => type));
  return shapes.some(({ type, identity }) => identity.kind === 'record' && embedded.has(type));
}

function splitsIn(policies: Policies, run: Run, fixes: Fixes): Finding[] {
  const findings: Finding[] = [];
  const objects: (readonly Shape[])[] = [];
  const seen = new Set<string>();
  const visit = (shapes: readonly Shape[]): void => {
    const whole = (shapes[0] && singletonOf(shapes[0])) ?? shapes;
    const mark = whole.map(({ id }) => id).join();
    // Aliases can combine the shapes in more ways than there are shapes.
    if (seen.has(mark) || seen.size > 10 * run.shapes.length) return;
    seen.add(mark);
    objects.push(whole);
  };

  visit(run.shapes.slice(0, 1));
  for (const shapes of objects) {
    const holders = slotsOf(shapes).filter(
      (slot) => slot.values.length > 0 && slot.policy?.keyArgs !== 'unknown',
    );
    for (const slots of groupBy(holders, ({ key }) => key.text).values()) {
      for (const values of valuesByType(slots).values()) {
        const finding = slots[0] && describeSplit(policies, slots[0], values, fixes);
        if (finding) findings.push(finding);
        // The records below a bare object are written even when it is not.
        visit(values);
      }
    }
  }
  return findings;
}

function describeSplit(policies: Policies, slot: Slot, values: Shape[], fixes: Fixes): Finding | undefined {
  const readers = values.filter(isEmbedded);
  const writers = values.filter(({ identity }) => identity.kind === 'record');
  const [bare, record] = [readers[0], writers[0]];
  if (!bare || !record || isOpaque(slot) || mergeOf(policies, slot, bare) === 'unknown') return undefined;

  const comparison = new Comparison(policies, new Bindings(slot.owner.run));
  const [loss] = comparison.lossesOf(slot, { readers, writers, isMerged: false, canMergeInside: false });
  if (loss?.kind !== 'field') return undefined;
  const culprit = readers.includes(loss.slot.owner) ? loss.slot.owner : bare;
  const label = labelOf(bare);
  return fieldOverwritten({
    message: `${label} selects ${coordinateOf(slot)} twice, and only once with the id of ${bare.type}. \`${printField(loss.slot.node)}\` is never stored, so the query cannot be read back and is fetched every time.`,
    help: fixes.forFields([{ ...loss, replacement: culprit, slot: { ...loss.slot, owner: record } }]),
    coordinate: coordinateOf(slot),
    ...placeOf(culprit.node),
    related: [relatedAt(record.node, 'This selection has the id, and takes the slot')],
    operations: [label],
  });
}
