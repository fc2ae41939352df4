import type { Finding } from '../core/finding.js';
import { type Documents, labelOf } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import { type DeprecationPolicy, findDeprecatedUses } from './deprecated.js';
import { DepthGauge } from './depth.js';
import { checkDocuments } from './index.js';

export interface Checks {
  /** Whether using what is deprecated is no finding, a warning or an error. Default: `warn`. */
  deprecated?: DeprecationPolicy;
  /** The most fields that may lie on one path down an operation. */
  maxDepth?: number;
}

export interface Schemas {
  schema: Schema;
  /** The same, with the app's local types and fields. */
  clientSchema?: Schema | undefined;
}

/** Every error and warning of one project's documents. */
export function validateDocuments(
  { schema, clientSchema }: Schemas,
  documents: Documents,
  { deprecated, maxDepth }: Checks = {},
): Finding[] {
  return [
    ...checkDocuments(schema, documents, { clientSchema }),
    ...findDeprecatedUses(schema, documents, { policy: deprecated }),
    ...findUnusedFragments(documents),
    ...(maxDepth === undefined ? [] : findTooDeep(documents, maxDepth)),
  ];
}

function findUnusedFragments({ unused }: Documents): Finding[] {
  return unused.map(({ name, place }) => ({
    code: 'unused-fragment',
    severity: 'warning',
    message: `Fragment "${name}" is never used.`,
    help: 'Remove it, or add the documents that spread it to the paths.',
    ...place,
  }));
}

function findTooDeep(documents: Documents, maxDepth: number): Finding[] {
  const gauge = new DepthGauge(documents);
  return documents.operations.flatMap((operation): Finding[] => {
    const { selectionSet } = operation.node;
    const depth = gauge.depthOf(selectionSet);
    if (depth <= maxDepth) return [];
    return [
      {
        code: 'too-deep',
        severity: 'error',
        message: `${labelOf(operation)} is ${depth} fields deep, and the limit is ${maxDepth}.`,
        help: `Shorten ${gauge.deepestPath(selectionSet, maxDepth + 1).join('.')}, or fetch its end in a second operation.`,
        ...operation.place,
        operations: [labelOf(operation)],
      },
    ];
  });
}
