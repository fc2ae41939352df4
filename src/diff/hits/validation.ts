import type { ASTNode } from 'graphql';
import { cached } from '../../core/collections.js';
import type { Documents, Operation } from '../../documents/model.js';
import { onType } from '../../schema/coordinates.js';
import type { Schema } from '../../schema/model.js';
import { type DocumentError, findErrors } from '../../validation/index.js';
import type { Causes } from './causes.js';
import type { Hit } from './hit.js';
import { hitValidation } from './hit.js';

/** What tells the errors at one node apart. Messages do not: they quote types, which may have changed. */
function keyOf({ code, coordinates }: DocumentError): string {
  const namesWhatIsMissing = code === 'missing-argument' || code === 'invalid-value';
  return namesWhatIsMissing ? `${code} ${onType(coordinates[0] ?? '', '')}` : code;
}

/** The errors that operations have against the new schema and did not have against the old one. */
export function findValidationHits(
  before: Schema,
  after: Schema,
  documents: Documents,
  causes: Causes,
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

  const hits = errors.flatMap((error): Hit[] => {
    const { node, definition, finding } = error;
    const cause = causes.of(error);
    if (!cause && causes.mayBeFalse(error)) return [];
    // An error with no cause may be an old mistake below a new field, which the old schema could not validate.
    const excused = cause ? hadAlready(error) : wasInvalid;
    const operations = error.operations.filter((operation) => !excused.has(operation));
    if (operations.length === 0) return [];
    const { message, help, related } = finding;
    return [{ code: hitValidation, message, help, related, node, definition, operations, cause }];
  });
  return shareCauses(hits);
}

/**
 * Some errors only follow from another in the same operation, as when `ID` is unknown because the last argument
 * of that type is gone. They share its cause, so that accepting the change accepts them.
 */
function shareCauses(hits: readonly Hit[]): Hit[] {
  const causes = new Map<Operation | undefined, Hit['cause']>();
  for (const { operations, cause } of hits) {
    for (const operation of operations) causes.set(operation, causes.get(operation) ?? cause);
  }
  return hits.map((hit) => (hit.cause ? hit : { ...hit, cause: causes.get(hit.operations[0]) }));
}
