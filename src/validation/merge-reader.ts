import { type GraphQLSchema, Kind, type SelectionSetNode } from 'graphql';
import {
  type ExpansionLimit,
  MAX_UNFILTERED,
  maxSelectionsFor,
  tooManySelections,
} from '../documents/selections/expansion.js';
import { ALL_SELECTIONS, filterSelections, type SelectionFilter } from '../documents/selections/filter.js';
import { findDisputedFields } from './disputed-fields.js';
import type { RuleInput } from './rule.js';

const LIMIT: ExpansionLimit = { job: 'the search for field conflicts', selections: 5_000_000 };

/**
 * Reads selections for the search for conflicts. Once that has read many again, it gives only those that may lead to
 * one. A first reading does not count, since finding those costs as much.
 */
export function mergeReader(input: RuleInput, schema: GraphQLSchema): SelectionFilter {
  const { documents, roots } = input;
  const seen = new Set<SelectionSetNode>();
  let filter = ALL_SELECTIONS;
  let max = MAX_UNFILTERED;
  let count = 0;
  return (set) => {
    if (count > max) {
      if (filter !== ALL_SELECTIONS) throw tooManySelections(LIMIT, max);
      const disputed = findDisputedFields(input, schema);
      filter = filterSelections(documents, roots, (node) => node.kind === Kind.FIELD && disputed.has(node));
      max = maxSelectionsFor(documents, roots, LIMIT);
    }
    const part = filter(set);
    if (seen.has(set)) count += part.selections.length;
    else seen.add(set);
    return part;
  };
}
