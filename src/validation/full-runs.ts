// `cache lint` and `diff` ask which documents are invalid. After `validate`, they need to look only where it found fault.
import { cached } from '../core/collections.js';
import type { Definition, Documents } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import type { ReportedViolation } from './run-rules.js';
import { validAmong } from './valid-roots.js';

/** A run of every rule. */
interface FullRun {
  documents: Documents;
  roots: readonly Definition[];
  violations: readonly ReportedViolation[];
}

/** A part of some documents ties its spreads as the whole does, so `fragmentOf` finds the run for both. */
const runs = new WeakMap<Schema, WeakMap<Documents['fragmentOf'], FullRun>>();

export function noteFullRun(schema: Schema, run: FullRun): void {
  cached(runs, schema, () => new WeakMap()).set(run.documents.fragmentOf, run);
}

/** The roots, less those that a full run has found valid against this schema. */
export function withoutKnownValid(
  schema: Schema,
  documents: Documents,
  roots: readonly Definition[],
): readonly Definition[] {
  const run = runs.get(schema)?.get(documents.fragmentOf);
  if (run?.documents.clients !== documents.clients) return roots;
  const errors = run.violations.filter(({ rule }) => !rule.isAdvisory);
  const valid = new Set(validAmong(run.documents, run.roots, errors));
  return roots.filter((root) => !valid.has(root));
}
