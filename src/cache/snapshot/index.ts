import { type CheckResult, type ProblemCounts, resultOf } from '../../core/check-result.js';
import type { Finding } from '../../core/finding.js';
import { placeOfName } from '../../core/source.js';
import { oneLine, plural } from '../../core/text.js';
import type { Schema } from '../../schema/model.js';
import { type Inspection, inspectSnapshot } from './inspect.js';
import type { Snapshot } from './model.js';
import { pruneSnapshot } from './prune.js';

export type CacheCheckSummary = ProblemCounts & {
  /** The records in the snapshot. */
  records: number;
  /** With `prune`: the records that were dropped, and the values dropped from the others. */
  droppedRecords?: number;
  droppedFields?: number;
};

export interface CacheCheckResult extends CheckResult<CacheCheckSummary> {
  /** With `prune`: the snapshot without what no longer fits, for `cache.restore`. */
  pruned?: Record<string, unknown>;
}

/** One finding for each cause, at the first record that shows it. */
function findingsOf({ problems }: Inspection, snapshot: Snapshot): Finding[] {
  return [...problems.values()].flatMap(({ problem: { code, definition, ...problem }, slots }) => {
    const [first] = slots;
    if (!first) return [];
    const others = new Set(slots.map(({ id }) => id)).size - 1;
    const where = oneLine(first.id, 80) + (others > 0 ? ` and ${plural(others, 'other record')}` : '');
    const message = `${problem.message} (in ${where}).`;
    const finding = code({ ...problem, message, ...snapshot.placeOf(first) });
    const defined = { message: 'The schema defines it here.', ...placeOfName(definition) };
    return defined.file === undefined ? finding : { ...finding, related: [defined] };
  });
}

/** Checks a stored Apollo cache against a schema. */
export function checkSnapshot(schema: Schema, snapshot: Snapshot, { prune = false } = {}): CacheCheckResult {
  const inspection = inspectSnapshot(schema, snapshot);
  const result = resultOf(findingsOf(inspection, snapshot));
  const summary = { ...result.summary, records: snapshot.records.size };
  if (!prune) return { ...result, summary };
  const { pruned, ...counts } = pruneSnapshot(snapshot, inspection);
  return { ...result, summary: { ...summary, ...counts }, pruned };
}
