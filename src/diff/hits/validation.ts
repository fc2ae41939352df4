import type { ASTNode } from 'graphql';
import { cached } from '../../core/collections.js';
import type { Definition } from '../../documents/model.js';
import { onType } from '../../schema/coordinates.js';
import { type DocumentError, findErrors } from '../../validation/index.js';
import type { Change } from '../change.js';
import { fieldRemoved, typeRemoved } from '../codes.js';
import type { Causes } from './causes.js';
import { type Hit, type HitSearch, hitValidation } from './hit.js';

/** What a subgraph only referred to, or had hidden, is no loss: operations are sent to the whole graph. */
function isHarmlessRemoval({ kind, finding }: Change): boolean {
  return (kind === fieldRemoved || kind === typeRemoved) && finding.severity === 'safe';
}

/** Tells apart the errors at one node. Messages cannot be used, since they quote types that may have changed. */
function keyOf({ code, coordinates }: DocumentError): string {
  const namesWhatIsMissing = code === 'missing-argument' || code === 'invalid-value';
  return namesWhatIsMissing ? `${code} ${onType(coordinates[0] ?? '', '')}` : code;
}

/** The operations that send a place. A fragment that none of them spreads stands for those that a library makes of it. */
function sendersOf({
  operations,
  definition,
}: Pick<Hit, 'operations' | 'definition'>): readonly Definition[] {
  return operations.length > 0 ? operations : [definition];
}

/** The errors that documents have against the new schema and did not have against the old one. */
export function findValidationHits({ before, after, documents }: HitSearch, causes: Causes): Hit[] {
  const errors = findErrors(after, documents);
  if (errors.length === 0) return [];

  const known = new Map<ASTNode, Map<string, Set<Definition>>>();
  const hadAlready = (error: DocumentError): Set<Definition> =>
    cached(
      cached(known, error.node, () => new Map()),
      keyOf(error),
      () => new Set(),
    );
  const wasInvalid = new Set<Definition>();
  for (const error of findErrors(before, documents)) {
    for (const sender of sendersOf(error)) {
      hadAlready(error).add(sender);
      wasInvalid.add(sender);
    }
  }

  const hits = errors.flatMap((error): Hit[] => {
    const { node, definition, finding } = error;
    const cause = causes.of(error);
    if (!cause && causes.mayBeFalse(error)) return [];
    if (cause && before.dialects.has('federation') && isHarmlessRemoval(cause)) return [];
    // An error with no cause may be an old mistake below a new field, which the old schema could not validate.
    const unaffected = cause ? hadAlready(error) : wasInvalid;
    if (sendersOf(error).every((sender) => unaffected.has(sender))) return [];
    const operations = error.operations.filter((operation) => !unaffected.has(operation));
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
  const causes = new Map<Definition | undefined, Hit['cause']>();
  for (const hit of hits) {
    for (const sender of sendersOf(hit)) causes.set(sender, causes.get(sender) ?? hit.cause);
  }
  return hits.map((hit) => (hit.cause ? hit : { ...hit, cause: causes.get(sendersOf(hit)[0]) }));
}
