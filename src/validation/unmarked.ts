import { Kind } from 'graphql';
import { groupBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { placeOf } from '../core/source.js';
import type { Definition, Documents } from '../documents/model.js';
import { asUnmarkedWarning, unmarkedDefinitions, unmarkedOf } from '../documents/unmarked.js';
import { fieldOf } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import type { DocumentError } from './run-rules.js';

const MAX_RELATED = 5;

/** An operation that may be for another service, and none of whose root fields the schema has. */
function isForOtherService(schema: Schema, definition: Definition): boolean {
  if (definition.kind !== 'operation' || unmarkedOf(definition) !== 'maybe foreign') return false;
  const { operation, selectionSet } = definition.node;
  const root = schema.roots[operation];
  return selectionSet.selections.every(
    (each) => each.kind === Kind.FIELD && !(root && fieldOf(schema, nameOf(root), nameOf(each))),
  );
}

/** The findings of some errors, where all the errors of an unmarked definition make one warning. */
export function findingsOf(
  schema: Schema,
  documents: Documents,
  errors: readonly DocumentError[],
): Finding[] {
  const unmarked = unmarkedDefinitions(documents);
  const sources = new Map([...unmarked].map((definition) => [definition.node.loc?.source, definition]));
  const groups = groupBy(errors, ({ definition, severity }) =>
    severity === 'error' ? sources.get(definition.node.loc?.source) : undefined,
  );
  return [...groups].flatMap(([definition, group]) => {
    const findings = group.map(({ finding }) => finding);
    if (!definition) return findings;
    if (unmarkedOf(definition) === 'fixture' || isForOtherService(schema, definition)) return [];
    const related = group
      .slice(1, MAX_RELATED + 1)
      .map(({ message, node }) => ({ message, ...placeOf(node) }));
    return asUnmarkedWarning({ ...group[0].finding, ...(related.length > 0 && { related }) });
  });
}
