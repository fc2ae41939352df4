import type { FieldDefinitionNode } from 'graphql';
import { isRecord } from '../../core/collections.js';
import { argumentsOf, nameOf } from '../../schema/nodes.js';

// A snapshot does not hold the app's policies, so these functions infer from the data what pagination has done.

/** `relayStylePagination` stores these whether or not the schema has them. */
export const RELAY_KEYS: ReadonlySet<string> = new Set([
  'cursor',
  'startCursor',
  'endCursor',
  'hasPreviousPage',
  'hasNextPage',
]);

const OFFSET_NAMES: ReadonlySet<string> = new Set(['offset', 'skip', 'start', 'page']);

/** Apollo writes `name({…})` with every argument, unless `keyArgs` or `@connection` leave some out. */
export function mayLeaveOutArguments(field: FieldDefinitionNode, key: string): boolean {
  return argumentsOf(field).length > 0 && !key.startsWith(`${nameOf(field)}(`);
}

/** `offsetLimitPagination` and its like leave gaps before the last page, which JSON writes as nulls. */
export function withoutPlaceholders(
  list: readonly unknown[],
  field: FieldDefinitionNode,
): readonly unknown[] {
  const takesOffset = argumentsOf(field).some((argument) => OFFSET_NAMES.has(nameOf(argument)));
  return takesOffset && list.at(-1) !== null ? list.filter((item) => item !== null) : list;
}

export function holdsList(value: unknown): boolean {
  return Array.isArray(value) || (isRecord(value) && Object.values(value).some(holdsList));
}
