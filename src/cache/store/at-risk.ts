import { type FieldNode, Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import type { Documents } from '../../documents/model.js';
import { filterSelections, type SelectionFilter } from '../../documents/selections/filter.js';
import { fieldsIn, selectionSetsOf } from '../../documents/selections/sets.js';
import { findNamed, nameNode, nameOf } from '../../schema/nodes.js';
import type { Policies } from './policies.js';
import { SteadyTypes } from './steady-types.js';

const ID: FieldNode = { kind: Kind.FIELD, name: nameNode('id') };

/** These decide which variants there are, and which fields are local. */
const DIRECTIVES = new Set(['include', 'skip', 'client']);

/**
 * The selections that can have a part in a fault. The others put a leaf or a reference in a record, with no policy,
 * so nothing can be lost there and no finding mentions them.
 */
export function selectionsAtRisk(documents: Documents, policies: Policies): SelectionFilter {
  const definitions = [...documents.operations, ...documents.fragments];
  const sets = definitions.flatMap((definition) => selectionSetsOf(policies.schema, definition));
  const steady = new SteadyTypes(documents, policies, sets);
  const connections = sets
    .flatMap(({ set }) => fieldsIn(set))
    .filter(({ directives }) => findNamed(directives, 'connection'));
  const withPolicy = new Set([
    ...[...policies.config.types.values()].flatMap(({ fields }) => [...fields.keys()]),
    ...connections.map(nameOf),
  ]);

  const isAtRisk = (node: SelectionNode, set: SelectionSetNode): boolean => {
    if (node.directives?.some((directive) => DIRECTIVES.has(nameOf(directive)))) return true;
    if (node.kind !== Kind.FIELD) return false;
    if (withPolicy.has(nameOf(node)) || !steady.holdFor(set)) return true;
    return node.selectionSet !== undefined && !steady.holdFor(node.selectionSet);
  };
  const filter = filterSelections(documents, definitions, isAtRisk);
  // An object whose `id` was left out must still be a record.
  const withId = new Map<SelectionSetNode, SelectionSetNode>();
  for (const set of steady.keyedSets)
    withId.set(set, { ...set, selections: [...filter(set).selections, ID] });
  return (set) => withId.get(set) ?? filter(set);
}
