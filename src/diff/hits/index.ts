import { Kind } from 'graphql';
import { compareByPlace } from '../../core/check-result.js';
import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { operationNames } from '../../documents/affected.js';
import { withClientAdditions } from '../../documents/clients/compiled.js';
import { RequestCount, requestsIn } from '../../documents/log/requests.js';
import type { Documents, Operation } from '../../documents/model.js';
import type { Schema } from '../../schema/model.js';
import type { Change } from '../change.js';
import type { Reach } from '../gate.js';
import { Causes } from './causes.js';
import { ChangeIndex, contains, type Hit, type HitSearch, hitValidation } from './hit.js';
import { findPossibleHits } from './possible.js';
import { findUseHits } from './uses.js';
import { findValidationHits } from './validation.js';
import { findUndeclaredVariableHits, findVariableHits, RefusedValues } from './variables.js';

export interface Impact {
  /** The same changes, each naming the operations that it hits. */
  changes: Change[];
  /** In order of place. */
  hits: { finding: Finding; cause: Change | undefined }[];
  reach: Reach;
}

/** A hit, with the client that it lies in. */
type ClientHit = Hit & { documents: Documents };

/** What changes do to the operations of some clients, each with documents of its own. */
export function findImpact(
  before: Schema,
  after: Schema,
  changes: readonly Change[],
  written: readonly Documents[],
): Impact {
  const index = new ChangeIndex(changes);
  const clients = written.map((documents) => withClientAdditions(before, documents));
  const searches =
    changes.length === 0 ? [] : clients.map((documents) => ({ before, after, documents, index }));
  const hits = searches.flatMap((search) =>
    findHits(search).map((hit) => ({ ...hit, documents: search.documents })),
  );
  const possible = searches.flatMap(findPossibleHits);
  const byCause = groupBy(hits, ({ cause }) => cause);
  return {
    changes: changes.map((change) => {
      const own = byCause.get(change);
      return own ? { ...change, finding: { ...change.finding, ...extentOf(own) } } : change;
    }),
    hits: [...hits.map((hit) => ({ finding: toFinding(hit), cause: hit.cause })), ...possible].sort((a, b) =>
      compareByPlace(a.finding, b.finding),
    ),
    reach: reachOf(clients, hits, possible.length),
  };
}

function reachOf(clients: readonly Documents[], hits: readonly ClientHit[], possibleHits: number): Reach {
  const unspread = hits.filter(({ operations }) => operations.length === 0);
  const fragmentsHit = new Set(unspread.map(({ definition }) => definition)).size;
  const requests = requestsIn(clients);
  return {
    operations: clients.reduce((sum, { operations }) => sum + operations.length, 0),
    operationsHit: operationsOf(hits).length,
    ...(fragmentsHit > 0 && { fragmentsHit }),
    ...(possibleHits > 0 && { possibleHits }),
    ...(requests !== undefined && { requests, requestsHit: requestsOf(hits) ?? 0 }),
  };
}

/** The operations that some hits affect, and the logged requests that they would have broken. */
function extentOf(hits: readonly ClientHit[]): Pick<Finding, 'operations' | 'requests'> {
  const requests = requestsOf(hits);
  return { operations: operationNames(operationsOf(hits)), ...(requests !== undefined && { requests }) };
}

function requestsOf(hits: readonly ClientHit[]): number | undefined {
  const count = new RequestCount();
  for (const { code, documents, definition, operations } of hits) {
    if (code === hitValidation) count.addHolding(documents, definition);
    else count.addRunning(documents, operations);
  }
  return count.total;
}

function operationsOf(hits: readonly Hit[]): Operation[] {
  return [...new Set(hits.flatMap(({ operations }) => operations))];
}

function findHits(search: HitSearch): Hit[] {
  const refusedValues = new RefusedValues(search);
  const uses = findUseHits(search);
  const errors = findValidationHits(search, new Causes(search, refusedValues, uses));
  const others = [
    ...uses,
    ...findVariableHits(search.documents, refusedValues),
    ...findUndeclaredVariableHits(search, refusedValues),
  ];
  return [...errors, ...withoutRepeats(others, errors)];
}

/** Where a change makes a place invalid, its other hits at that place are left out. */
function withoutRepeats(others: readonly Hit[], errors: readonly Hit[]): Hit[] {
  const byDefinition = groupBy(errors, ({ definition }) => definition);
  return others.flatMap((hit) => {
    if (hit.operations.length === 0) {
      const sameDefinition = byDefinition.get(hit.definition) ?? [];
      return sameDefinition.some(({ cause, node }) => cause === hit.cause && contains(hit.node, node))
        ? []
        : [hit];
    }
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

function toFinding(hit: ClientHit): Finding {
  const { code, message, help, related, node, cause } = hit;
  const coordinate = cause?.finding.coordinate;
  return code({
    message,
    ...(help !== undefined && { help }),
    ...(coordinate !== undefined && { coordinate }),
    ...placeOf(node),
    ...(related && { related }),
    ...extentOf([hit]),
    ...(cause && { cause: { code: cause.finding.code, coordinate: cause.finding.coordinate } }),
  });
}
