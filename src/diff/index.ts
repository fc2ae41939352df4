import type { Finding } from '../core/finding.js';
import type { Schema } from '../schema/model.js';
import { findChanges } from './compare/index.js';

/** What changed between two schemas, the gravest first, with no witnesses. */
export function diffSchemas(before: Schema, after: Schema): Finding[] {
  return findChanges(before, after).map((change) => change.finding);
}
