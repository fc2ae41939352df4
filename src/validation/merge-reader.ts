import { type GraphQLSchema, Kind } from 'graphql';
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

/** Reads selections for the search for conflicts. Once that has read many, it gives only those that may lead to one. */
export function mergeReader(input: RuleInput, schema: GraphQLSchema): SelectionFilter {
  const { documents, roots } = input;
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
    count += part.selections.length;
    return part;
  };
}
