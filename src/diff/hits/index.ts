import { Kind } from 'graphql';
import { compareByPlace } from '../../core/check-result.js';
import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { operationNames } from '../../documents/affected.js';
import type { Documents, Operation } from '../../documents/model.js';
import type { Schema } from '../../schema/model.js';
import type { Change } from '../change.js';
import { Causes } from './causes.js';
import { ChangeIndex, contains, type Hit, type HitSearch } from './hit.js';
import { findUseHits } from './uses.js';
import { findValidationHits } from './validation.js';
import { findVariableHits, RefusedValues } from './variables.js';

export interface Impact {
  /** The same changes, each naming the operations that it hits. */
  changes: Change[];
  /** In order of place. */
  hits: { finding: Finding; cause: Change | undefined }[];
  operations: number;
  operationsHit: number;
}

/** What changes do to the operations of some clients, each with documents of its own. */
export function findImpact(
  before: Schema,
  after: Schema,
  changes: readonly Change[],
  clients: readonly Documents[],
): Impact {
  const index = new ChangeIndex(changes);
  const hits =
    changes.length === 0 ? [] : clients.flatMap((documents) => findHits({ before, after, documents, index }));
  const byCause = groupBy(hits, ({ cause }) => cause);
  return {
    changes: changes.map((change) => {
      const own = byCause.get(change);
      if (!own) return change;
      return { ...change, finding: { ...change.finding, operations: operationNames(operationsOf(own)) } };
    }),
    hits: hits
      .map((hit) => ({ finding: toFinding(hit), cause: hit.cause }))
      .sort((a, b) => compareByPlace(a.finding, b.finding)),
    operations: clients.reduce((sum, { operations }) => sum + operations.length, 0),
    operationsHit: operationsOf(hits).length,
  };
}

function operationsOf(hits: readonly Hit[]): Operation[] {
  return [...new Set(hits.flatMap(({ operations }) => operations))];
}

function findHits(search: HitSearch): Hit[] {
  const refusedValues = new RefusedValues(search);
  const uses = findUseHits(search);
  const errors = findValidationHits(search, new Causes(search, refusedValues, uses));
  const others = [...uses, ...findVariableHits(search.documents, refusedValues)];
  return [...errors, ...withoutRepeats(others, errors)];
}

/** Where a change makes a place invalid, its other hits at that place are left out. */
function withoutRepeats(others: readonly Hit[], errors: readonly Hit[]): Hit[] {
  const byDefinition = groupBy(errors, ({ definition }) => definition);
  return others.flatMap((hit) => {
    const isRepeatIn = (operation: Operation): boolean =>
      [hit.definition, operation].some((definition) =>
        byDefinition.get(definition)?.some((error) => {
          // The error about a variable's use is reported at its definition.
          const isSamePlace = contains(hit.node, error.node) || error.node.kind === Kind.VARIABLE_DEFINITION;
          return error.cause === hit.cause && isSamePlace && error.operations.includes(operation);
        }),
      );
    const operations = hit.operations.filter((operation) => !isRepeatIn(operation));
    return operations.length > 0 ? [{ ...hit, operations }] : [];
  });
}

function toFinding({ code, message, help, related, node, operations, cause }: Hit): Finding {
  const coordinate = cause?.finding.coordinate;
  return code({
    message,
    ...(help !== undefined && { help }),
    ...(coordinate !== undefined && { coordinate }),
    ...placeOf(node),
    ...(related && { related }),
    operations: operationNames(operations),
    ...(cause && { cause: { code: cause.finding.code, coordinate: cause.finding.coordinate } }),
  });
}
