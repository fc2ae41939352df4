import { type FieldDefinitionNode, Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldOf, isComposite, isListType, isObjectType, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { type FieldPolicy, PAGINATION_HELPERS } from '../config/model.js';
import { coordinateOf, slotsOf, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { operationsOf } from './wording.js';

export const paginationWrongShape = defineCode(
  'pagination-wrong-shape',
  'error',
  'A pagination helper is on a field of another shape; it is a warning if the field is not selected, or only its later pages suffer.',
);

interface Mismatch {
  /** What the helper needs and the field is, as the end of a sentence. */
  problem: string;
  help: string;
  /** The cache throws or gives back no data, as opposed to not joining the pages. */
  isFatal: boolean;
}

const isConnection = (schema: Schema, field: FieldDefinitionNode): boolean =>
  !isListType(field.type) && fieldOf(schema, typeNameOf(field), 'edges') !== undefined;

function connectionMismatch(schema: Schema, field: FieldDefinitionNode): Mismatch | undefined {
  const type = typeNameOf(field);
  const needs = 'needs a connection with `edges { node }`';
  if (isListType(field.type)) {
    const help = 'For a plain list, use offsetLimitPagination or concatPagination.';
    return { problem: `${needs}, but the field is a list. It does not read back`, help, isFatal: true };
  }
  const help = 'Write a merge function that joins its rows.';
  const edges = fieldOf(schema, type, 'edges');
  const edge = edges && typeNameOf(edges);
  if (edge && isObjectType(schema, edge) && !fieldOf(schema, edge, 'node'))
    return { problem: `${needs}, but ${edge} has no \`node\`. Every edge is left out`, help, isFatal: true };
  if (edge || !isObjectType(schema, type)) return undefined;
  return {
    problem: `${needs}, but ${type} has no \`edges\`. Each page replaces the last`,
    help,
    isFatal: false,
  };
}

function mismatchOf(schema: Schema, field: FieldDefinitionNode, policy: FieldPolicy): Mismatch | undefined {
  const type = typeNameOf(field);
  const isList = isListType(field.type);
  // A scalar such as JSON may hold any shape.
  if (!isList && schema.types.get(type)?.kind === Kind.SCALAR_TYPE_DEFINITION) return undefined;
  if (policy.merge === 'relayStylePagination') return connectionMismatch(schema, field);
  if (!isList) {
    const actual = isComposite(schema, type) ? `one ${type}` : 'no list';
    const help = isConnection(schema, field)
      ? 'For a connection, use relayStylePagination.'
      : 'Write a merge function that joins the list inside it.';
    const problem = `needs a list, but the field is ${actual}. The cache throws or mangles it, by the second page at the latest`;
    return { problem, help, isFatal: true };
  }
  const given = field.arguments ?? [];
  if (policy.merge === 'concatPagination' || given.length === 0 || findNamed(given, 'offset'))
    return undefined;
  const problem =
    'reads the argument `offset`, which the field does not have. Each page is written over the first';
  return { problem, help: "Write a merge function that uses the field's own argument.", isFatal: false };
}

/** Each of Apollo's pagination helpers assumes one shape of data, and does not check it. */
export function findMisfitPagination(policies: Policies, variants: readonly Variant[]): Finding[] {
  const { schema, config } = policies;
  const slots = slotsOf(variants.flatMap(({ shapes }) => shapes)).filter(({ policy }) => policy?.merge);
  const byPolicy = groupBy(slots, ({ policy }) => policy);
  return [...config.types].flatMap(([typename, { fields }]) =>
    [...fields].flatMap(([name, policy]) => {
      const helper = PAGINATION_HELPERS.find((each) => each === policy.merge);
      const selected = byPolicy.get(policy) ?? [];
      const [slot] = selected;
      const type = policies.schemaNameOf(typename);
      const field = slot?.definition ?? fieldOf(schema, type, name);
      const mismatch = helper && field && mismatchOf(schema, field, policy);
      if (!mismatch) return [];
      const coordinate = slot ? coordinateOf(slot) : memberCoordinate(type, nameOf(field));
      const message = `${coordinate} has ${helper}, which ${mismatch.problem}.`;
      const common = { message, help: mismatch.help, coordinate };
      // The app's own `read` function may undo what the helper does.
      const isRead = policy.read === 'unknown' && helper !== 'relayStylePagination';
      if (!slot || !mismatch.isFatal || isRead)
        return paginationWrongShape({ ...common, severity: 'warning', ...policy.place });
      return paginationWrongShape({
        ...common,
        ...placeOf(slot.node),
        related: policy.place.file ? [{ message: 'The policy is here', ...policy.place }] : [],
        operations: operationsOf(selected.map(({ owner }) => owner.variant)),
      });
    }),
  );
}
