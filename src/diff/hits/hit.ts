import type { ASTNode } from 'graphql';
import { defineCode, type FindingCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import type { Definition, Documents, Operation } from '../../documents/model.js';
import type { Schema } from '../../schema/model.js';
import type { Change } from '../change.js';
import { rootChanged, rootRemoved } from '../compare/roots.js';

export const hitValidation = defineCode('hit-validation', 'error', 'An operation stops validating.');
export const hitResponse = defineCode(
  'hit-response',
  'error',
  'An operation selects a field that may now be null or has another type, or has a fragment that no longer applies to a type that can still arrive.',
);
export const hitVariable = defineCode(
  'hit-variable',
  'error',
  'A variable of an operation no longer accepts all that it did.',
);
export const hitPossible = defineCode(
  'hit-possible',
  'error',
  'Text that could not be checked names something that a breaking change touches.',
);

/** A place in a document that worked with the old schema and does not with the new one. */
export interface Hit {
  code: FindingCode;
  message: string;
  help?: string | undefined;
  related?: Finding['related'];
  node: ASTNode;
  definition: Definition;
  /** None in a fragment that no operation spreads, which a library may take and send. */
  operations: readonly Operation[];
  /** An operation that stops validating is hit even if no one change can be blamed. */
  cause: Change | undefined;
}

/** What every search for hits in one client's documents needs. */
export interface HitSearch {
  before: Schema;
  after: Schema;
  documents: Documents;
  index: ChangeIndex;
}

export class ChangeIndex {
  readonly all: readonly Change[];
  readonly #byCoordinate: ReadonlyMap<string, ReadonlyMap<FindingCode, Change[]>>;
  readonly #byDetail: ReadonlyMap<string, Change[]>;

  constructor(changes: readonly Change[]) {
    this.all = changes;
    const byCoordinate = [...groupBy(changes, ({ finding }) => finding.coordinate)];
    this.#byCoordinate = new Map(byCoordinate.map(([at, own]) => [at, groupBy(own, ({ kind }) => kind)]));
    this.#byDetail = groupBy(changes, ({ finding, detail }) => `${finding.coordinate} ${detail}`);
  }

  /** In the order of the codes. */
  at(coordinate: string, codes: readonly FindingCode[]): Change[] {
    const changes = this.#byCoordinate.get(coordinate);
    return changes ? codes.flatMap((code) => changes.get(code) ?? []) : [];
  }

  withDetail(coordinate: string, code: FindingCode, detail: string): Change[] {
    return this.#byDetail.get(`${coordinate} ${detail}`)?.filter(({ kind }) => kind === code) ?? [];
  }

  /** The changes to the root of one kind of operation, whose detail starts with that kind. */
  atRoot(kind: string): Change[] {
    return this.at('schema', [rootRemoved, rootChanged]).filter(({ detail }) => detail?.startsWith(kind));
  }
}

/** Whether one node of a definition lies within another, or is it. */
export function contains(outer: ASTNode, inner: ASTNode): boolean {
  if (!outer.loc || !inner.loc || outer.loc.source !== inner.loc.source) return false;
  return outer.loc.start <= inner.loc.start && inner.loc.end <= outer.loc.end;
}
