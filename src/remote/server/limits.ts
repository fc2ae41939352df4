import {
  type DocumentNode,
  GraphQLError,
  isExecutableDefinitionNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { MAX_NESTING } from '../../core/limits.js';
import type { FragmentLookup } from '../../documents/model.js';
import { lookupIn } from '../../documents/spreads.js';

const MAX_BODY_MEGABYTES = 2;
/** One HTTP body or WebSocket message. */
export const MAX_BODY_BYTES = MAX_BODY_MEGABYTES * 1024 * 1024;
export const BODY_TOO_LARGE = `The request is larger than the body size limit of ${MAX_BODY_MEGABYTES} MB.`;

/** Fields within fields, through fragments. The usual introspection query has 15. */
const MAX_DEPTH = 50;
/** The fields of one operation once its fragments are written out. */
const MAX_FIELDS = 100_000;

interface Size {
  depth: number;
  /** Like depth, with each fragment counted as a level too. */
  nesting: number;
  fields: number;
}

const NOTHING: Size = { depth: 0, nesting: 0, fields: 0 };

export function pastLimit(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'OPERATION_TOO_LARGE' } });
}

const nestsTooDeep = (subject: string): GraphQLError =>
  pastLimit(`${subject} deeper than the nesting limit of ${MAX_NESTING} levels.`);

/** Measures each fragment once, however often it is spread. */
class Measurer {
  readonly #lookup: FragmentLookup;
  readonly #sizes = new Map<SelectionSetNode, Size>();

  constructor(document: DocumentNode) {
    this.#lookup = lookupIn(document);
  }

  measure(set: SelectionSetNode, level: number): Size {
    const known = this.#sizes.get(set);
    if (level + (known?.nesting ?? 1) > MAX_NESTING) throw nestsTooDeep('Fields and fragments nest');
    if (known) return known;
    // A cycle of fragments has size zero here, and validation reports it.
    this.#sizes.set(set, NOTHING);

    const size = { ...NOTHING };
    const seen = new Set<SelectionSetNode | undefined>();
    for (const selection of set.selections) {
      const inner = this.#setOf(selection);
      const { depth, nesting, fields } = inner && !seen.has(inner) ? this.measure(inner, level + 1) : NOTHING;
      const own = selection.kind === Kind.FIELD ? 1 : 0;
      seen.add(inner);
      size.depth = Math.max(size.depth, depth + own);
      size.nesting = Math.max(size.nesting, nesting + 1);
      size.fields += fields + own;
    }
    this.#sizes.set(set, size);
    return size;
  }

  #setOf(selection: SelectionNode): SelectionSetNode | undefined {
    const isSpread = selection.kind === Kind.FRAGMENT_SPREAD;
    return (isSpread ? this.#lookup(selection) : selection)?.selectionSet;
  }
}

/** Throws for a document that would take validation or execution too deep or too long. */
export function checkDocumentLimits(document: DocumentNode): void {
  const measurer = new Measurer(document);
  for (const { selectionSet } of document.definitions.filter(isExecutableDefinitionNode)) {
    const { depth, fields } = measurer.measure(selectionSet, 0);
    if (depth > MAX_DEPTH) {
      throw pastLimit(`The operation is ${depth} fields deep, past the depth limit of ${MAX_DEPTH}.`);
    }
    if (fields > MAX_FIELDS) {
      throw pastLimit(
        `With its fragments written out, the operation is past the limit of ${MAX_FIELDS} fields.`,
      );
    }
  }
}

export function checkVariablesDepth(value: unknown, level = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (level > MAX_NESTING) throw nestsTooDeep('The variables nest');
  for (const inner of Object.values(value)) checkVariablesDepth(inner, level + 1);
}
