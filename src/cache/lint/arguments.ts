import { uniqueBy } from '../../core/collections.js';
import { type KeyValue, printKeyValue, variablesIn } from '../store/key-values.js';
import { type Selection, type Shape, type Slot, singletonOf } from '../store/model.js';

/** Two selections that share a slot although they ask the server for different things. */
export interface ArgumentConflict {
  reader: Selection;
  writer: Selection;
  /** The dotted path of the argument. */
  argument: string;
}

const MAX_SELECTIONS = 20;

const PAGING =
  /^(?:first|last|after|before|offset|limit|skip|take|start|from|count|size|max|top|per_?page|(?:\w*cursor|\w*token|page\w*|paging|pagination))$/i;

/** Whether an argument says which part of a list is wanted, and not which list. */
export const isPaging = (path: string): boolean => path.split('.').some((name) => PAGING.test(name));

/** A literal without quotes and brackets, since the server can coerce `1`, `"1"` and `[1]` to one value. */
export function normalizedLiteralOf(value: KeyValue | undefined): string | undefined {
  if (!value || variablesIn(value).length > 0) return undefined;
  return printKeyValue(value).replace(/["[\]]/g, '');
}

/** Whether the app's own `merge` or `read` function may separate the arguments that the key leaves out. */
export function handlesArguments({ policy }: Slot): boolean {
  if (policy?.merge === 'relayStylePagination') return false;
  return policy?.merge === 'unknown' || policy?.read === 'unknown';
}

/**
 * Finds two selections that give different literals to an argument which the key leaves out. Variables prove nothing,
 * since they may be equal. `concatPagination` keeps the old rows, so it loses none.
 */
export function findArgumentConflict(
  readers: readonly Slot[],
  writers: readonly Slot[],
): ArgumentConflict | undefined {
  const [slot] = readers;
  const merge = slot?.policy?.merge;
  if (!slot || handlesArguments(slot) || merge === 'concatPagination') return undefined;
  // The arguments cannot matter if the field holds the only record of its type, or nothing is selected on it.
  const isConstant = (value: Shape): boolean => singletonOf(value) !== undefined || value.slots.size === 0;
  const values = readers.flatMap((reader) => reader.values);
  const hasOneType = new Set(values.map(({ type }) => type)).size === 1;
  if (hasOneType && values.every(isConstant)) return undefined;
  const later = lossyIn(writers);
  for (const reader of lossyIn(readers)) {
    for (const [argument, value] of reader.key.dropped) {
      const literal = normalizedLiteralOf(value);
      if (literal === undefined || (typeof merge === 'string' && isPaging(argument))) continue;
      const writer = later.find(
        ({ key }) => (normalizedLiteralOf(key.dropped.get(argument)) ?? literal) !== literal,
      );
      if (writer) return { reader, writer, argument };
    }
  }
  return undefined;
}

export const printDropped = ({ key }: Selection): string =>
  key.dropped.size === 0 ? '' : printKeyValue({ kind: 'object', fields: key.dropped });

function lossyIn(slots: readonly Slot[]): Selection[] {
  const selections = slots.flatMap(({ lossy }) => lossy);
  return selections.length < 2 ? selections : uniqueBy(selections, printDropped).slice(0, MAX_SELECTIONS);
}
