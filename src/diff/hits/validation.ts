import type { ASTNode } from 'graphql';
import { cached } from '../../core/collections.js';
import type { Operation } from '../../documents/model.js';
import { onType } from '../../schema/coordinates.js';
import { type DocumentError, findErrors } from '../../validation/index.js';
import type { Causes } from './causes.js';
import { type Hit, type HitSearch, hitValidation } from './hit.js';

/** Tells apart the errors at one node. Messages cannot be used, since they quote types that may have changed. */
function keyOf({ code, coordinates }: DocumentError): string {
  const namesWhatIsMissing = code === 'missing-argument' || code === 'invalid-value';
  return namesWhatIsMissing ? `${code} ${onType(coordinates[0] ?? '', '')}` : code;
}

/** The errors that operations have against the new schema and did not have against the old one. */
export function findValidationHits({ before, after, documents }: HitSearch, causes: Causes): Hit[] {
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
    const unaffected = cause ? hadAlready(error) : wasInvalid;
    const operations = error.operations.filter((operation) => !unaffected.has(operation));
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
