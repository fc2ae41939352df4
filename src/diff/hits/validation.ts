import type { ASTNode } from 'graphql';
import { cached, groupBy } from '../../core/collections.js';
import type { Documents, Operation } from '../../documents/model.js';
import { type DocumentError, findErrors } from '../../documents/validity/index.js';
import type { Schema } from '../../schema/model.js';
import { Causes } from './causes.js';
import type { ChangeIndex, Hit } from './hit.js';

/** What tells the errors at one node apart. Messages do not: they quote types, which may have changed. */
function keyOf({ code, coordinates }: DocumentError): string {
  const namesWhatIsMissing = code === 'missing-argument' || code === 'invalid-value';
  return namesWhatIsMissing ? `${code} ${coordinates[0]?.replace(/^\w+/, '')}` : code;
}

/** The errors that operations have against the new schema and did not have against the old one. */
export function findValidationHits(
  before: Schema,
  after: Schema,
  documents: Documents,
  index: ChangeIndex,
  responseHits: readonly Hit[],
): Hit[] {
  const errors = findErrors(after, documents, { reachedOnly: true });
  if (errors.length === 0) return [];

  const known = new Map<ASTNode, Map<string, Set<Operation>>>();
  const hadAlready = (error: DocumentError): Set<Operation> =>
    cached(
      cached(known, error.node, () => new Map()),
      keyOf(error),
      () => new Set(),
    );
  const wasInvalid = new Set<Operation>();
  for (const error of findErrors(before, documents, { reachedOnly: true })) {
    for (const operation of error.operations) {
      hadAlready(error).add(operation);
      wasInvalid.add(operation);
    }
  }

  const causes = new Causes(before, after, index);
  const nearby = groupBy(responseHits, ({ definition }) => definition);
  return errors.flatMap((error): Hit[] => {
    const { node, definition, finding } = error;
    const cause = causes.of(error, nearby.get(definition) ?? []);
    // With no cause, it may be a slip under a new field, where the old schema could not look.
    const excused = cause ? hadAlready(error) : wasInvalid;
    const operations = error.operations.filter((operation) => !excused.has(operation));
    if (operations.length === 0) return [];
    const { message, help, related } = finding;
    return [{ code: 'hit-validation', message, help, related, node, definition, operations, cause }];
  });
}
