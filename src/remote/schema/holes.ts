import { isRecord } from '../../core/collections.js';

/** The list that makes up each kind of type. */
const MEMBERS = new Map<unknown, string>([
  ['OBJECT', 'fields'],
  ['INTERFACE', 'fields'],
  ['UNION', 'possibleTypes'],
  ['ENUM', 'enumValues'],
  ['INPUT_OBJECT', 'inputFields'],
]);

function isWhole(list: unknown): list is Record<string, unknown>[] {
  return Array.isArray(list) && list.every(isRecord);
}

function isWholeWithArguments(list: unknown): boolean {
  return isWhole(list) && list.every(({ args = [] }) => isWhole(args));
}

function isWholeType(type: Record<string, unknown>): boolean {
  if (type.kind === 'OBJECT' && type.interfaces === null) return false;
  const members = MEMBERS.get(type.kind);
  return members === undefined || isWholeWithArguments(type[members]);
}

/** Whether part of a schema is null, as a resolver that fails leaves it. Read as it is, it would be a smaller schema. */
export function hasHoles({ types, directives = [] }: Record<string, unknown>): boolean {
  return !(isWhole(types) && types.every(isWholeType) && isWholeWithArguments(directives));
}
