import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { nameOf } from '../../schema/nodes.js';
import {
  coordinateOf,
  isQuery,
  type Shape,
  type Slot,
  singletonOf,
  slotsOf,
  type Variant,
} from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { labelOf, operationsOf } from './wording.js';

export const objectsShareRecord = defineCode(
  'objects-share-record',
  'error',
  'Different objects get one id, as the rows of a list do under `keyFields: []`, so all read back alike.',
);

const isSingleton = (shape: Shape): boolean => shape.holder !== undefined && singletonOf(shape) !== undefined;

/** The `node` of an edge is a row as much as the edge is. */
function holdsRows({ isList, node, owner }: Slot): boolean {
  return isList || (nameOf(node) === 'node' && owner.holder?.isList === true);
}

/** `keyFields: []` says that a type has one object, which a list of them contradicts. */
export function findSingletonRows(policies: Policies, variants: readonly Variant[]): Finding[] {
  const lists = slotsOf(variants.filter(isQuery).flatMap(({ shapes }) => shapes)).filter(holdsRows);
  const rows = lists.flatMap((slot) =>
    slot.values
      .filter((row) => isSingleton(row) && row.slots.size > 0 && row.typename !== policies.rootName('query'))
      // Among other types, a list may well hold just one of this.
      .map(({ type }) => ({ type, slot, isCertain: slot.values.every(isSingleton) })),
  );
  return [...groupBy(rows, ({ type }) => type)].map(([type, all]) => {
    const { slot, isCertain } = all.find((row) => row.isCertain) ?? all[0];
    const policy = policies.config.types.get(type)?.place;
    return objectsShareRecord({
      severity: isCertain ? 'error' : 'warning',
      message: `${labelOf(slot.owner)} selects rows of ${type} in ${coordinateOf(slot)}, but \`keyFields: []\` makes every ${type} one record. All those rows read back alike.`,
      help: `Give ${type} keyFields that tell its objects apart, or \`false\` to store each inside its parent.`,
      coordinate: type,
      ...placeOf(slot.node),
      related: policy?.file ? [{ message: 'The policy is here', ...policy }] : [],
      operations: operationsOf(all.map((row) => row.slot.owner.variant)),
    });
  });
}
