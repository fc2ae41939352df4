import { isRecord } from '../../core/collections.js';

/** The list that makes up each kind of type. */
const MEMBERS = new Map<unknown, string>([
  ['OBJECT', 'fields'],
  ['INTERFACE', 'fields'],
  ['UNION', 'possibleTypes'],
  ['ENUM', 'enumValues'],
  ['INPUT_OBJECT', 'inputFields'],
]);

function isComplete(list: unknown): list is Record<string, unknown>[] {
  return Array.isArray(list) && list.every(isRecord);
}

function isCompleteWithArguments(list: unknown): boolean {
  return isComplete(list) && list.every(({ args = [] }) => isComplete(args));
}

function isCompleteType(type: Record<string, unknown>): boolean {
  if (type.kind === 'OBJECT' && type.interfaces === null) return false;
  const members = MEMBERS.get(type.kind);
  return members === undefined || isCompleteWithArguments(type[members]);
}

/** Whether a failed resolver left part of the schema null. Such a result would pass for a smaller schema. */
export function isIncomplete({ types, directives = [] }: Record<string, unknown>): boolean {
  return !(isComplete(types) && types.every(isCompleteType) && isCompleteWithArguments(directives));
}
