// Some jobs work on each operation with its fragments filled in, which can be far more than was written.
import { Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import { GqltError } from '../../core/errors.js';
import type { Definition, Documents, Operation } from '../model.js';
import { setBelow } from '../spreads.js';
import { ALL_SELECTIONS, type SelectionFilter } from './filter.js';

/** Past this many selections, leaving out those that do not matter to a job costs less than it saves. */
export const MAX_UNFILTERED = 100_000;

/** However large a project is, its operations may hold this many selections for each one that is written. */
const MAX_EXPANSION = 20;

/** How many selections a job takes on. */
export interface ExpansionLimit {
  /** What the error calls the job. */
  job: string;
  /** A large project may have more: see `MAX_EXPANSION`. */
  selections: number;
}

function writtenIn(set: SelectionSetNode | undefined): number {
  let count = 0;
  for (const node of set?.selections ?? [])
    count += 1 + (node.kind === Kind.FRAGMENT_SPREAD ? 0 : writtenIn(node.selectionSet));
  return count;
}

/** The limit for some definitions and all that they reach. */
export function maxSelectionsFor(
  documents: Documents,
  roots: readonly Definition[],
  limit: ExpansionLimit,
): number {
  let written = 0;
  for (const { node } of [...roots, ...documents.reachedFrom(roots)]) written += writtenIn(node.selectionSet);
  return Math.max(limit.selections, MAX_EXPANSION * written);
}

export function tooManySelections({ job }: ExpansionLimit, max: number): GqltError {
  return new GqltError(
    `With their fragments filled in, the operations hold more than the limit of ${max} selections for ${job}.`,
    { help: 'Check fewer files in one run, or split the fragments that most operations spread.' },
  );
}

/**
 * The selections of each set that an operation holds with its fragments filled in. A field that it reaches on several
 * paths has its own set given once.
 */
function* expanded(
  documents: Documents,
  { node }: Operation,
  filter: SelectionFilter,
): Generator<readonly SelectionNode[]> {
  const objects = new Set([node.selectionSet]);
  for (const top of objects) {
    const sets = new Set([top]);
    for (const set of sets) {
      const { selections } = filter(set);
      yield selections;
      for (const each of selections) {
        const inner = setBelow(documents.lookup, each);
        if (inner) (each.kind === Kind.FIELD ? objects : sets).add(inner);
      }
    }
  }
}

/** Whether operations hold more than `max` selections with their fragments filled in. It stops counting there. */
function expandBeyond(
  documents: Documents,
  operations: readonly Operation[],
  max: number,
  filter: SelectionFilter = ALL_SELECTIONS,
): boolean {
  let count = 0;
  for (const operation of operations) {
    for (const { length } of expanded(documents, operation, filter)) {
      count += length;
      if (count > max) return true;
    }
  }
  return false;
}

/** Refuses operations that are past a job's limit, before any of the work is done. */
export function checkExpansion(
  documents: Documents,
  operations: readonly Operation[],
  limit: ExpansionLimit,
  filter?: SelectionFilter,
): void {
  const max = maxSelectionsFor(documents, operations, limit);
  if (expandBeyond(documents, operations, max, filter)) throw tooManySelections(limit, max);
}

/** All selections if the operations hold few, and else those that `makeFilter` keeps, which must be within the limit. */
export function filterIfMany(
  documents: Documents,
  operations: readonly Operation[],
  limit: ExpansionLimit,
  makeFilter: () => SelectionFilter,
): SelectionFilter {
  if (!expandBeyond(documents, operations, MAX_UNFILTERED)) return ALL_SELECTIONS;
  const filter = makeFilter();
  checkExpansion(documents, operations, limit, filter);
  return filter;
}
