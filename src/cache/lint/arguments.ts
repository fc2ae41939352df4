import { uniqueBy } from '../../core/collections.js';
import { type Selection, type Shape, type Slot, singletonOf } from '../store/model.js';
import { printTerm, type Term, variablesIn } from '../store/terms.js';

/** Two selections that share a slot although they ask the server for different things. */
export interface Clash {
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

/** What a literal means to the server, for which `1`, `"1"` and `[1]` can be one value. */
export function meaningOf(term: Term | undefined): string | undefined {
  if (!term || variablesIn(term).length > 0) return undefined;
  return printTerm(term).replace(/["[\]]/g, '');
}

/** Whether a function of the app's own may keep apart what the key does not. */
export function handlesArguments({ policy }: Slot): boolean {
  if (policy?.merge === 'relayStylePagination') return false;
  return policy?.merge === 'unknown' || policy?.read === 'unknown';
}

/** Only two different literals are proof. `concatPagination` keeps the old rows, so it loses none. */
export function findClash(readers: readonly Slot[], writers: readonly Slot[]): Clash | undefined {
  const [slot] = readers;
  const merge = slot?.policy?.merge;
  if (!slot || handlesArguments(slot) || merge === 'concatPagination') return undefined;
  // Whatever the arguments, such a field gives the one record that there is, or nothing that could differ.
  const isConstant = (value: Shape): boolean => singletonOf(value) !== undefined || value.slots.size === 0;
  const values = readers.flatMap((reader) => reader.values);
  const hasOneType = new Set(values.map(({ type }) => type)).size === 1;
  if (hasOneType && values.every(isConstant)) return undefined;
  const later = lossyIn(writers);
  for (const reader of lossyIn(readers)) {
    for (const [argument, term] of reader.key.dropped) {
      const meaning = meaningOf(term);
      if (meaning === undefined || (typeof merge === 'string' && isPaging(argument))) continue;
      const writer = later.find(({ key }) => (meaningOf(key.dropped.get(argument)) ?? meaning) !== meaning);
      if (writer) return { reader, writer, argument };
    }
  }
  return undefined;
}

export const printDropped = ({ key }: Selection): string =>
  key.dropped.size === 0 ? '' : printTerm({ kind: 'object', fields: key.dropped });

function lossyIn(slots: readonly Slot[]): Selection[] {
  const selections = slots.flatMap(({ lossy }) => lossy);
  return selections.length < 2 ? selections : uniqueBy(selections, printDropped).slice(0, MAX_SELECTIONS);
}
