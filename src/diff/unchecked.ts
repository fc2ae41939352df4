import { GqltError } from '../core/errors.js';
import type { Unchecked } from '../documents/unchecked.js';
import type { Change } from './change.js';
import { fieldBecameNonNull } from './compare/fields.js';
import type { DiffResult } from './gate.js';

function canHit({ finding: { severity, code } }: Change): boolean {
  return severity === 'breaking' || (severity === 'dangerous' && code === fieldBecameNonNull.code);
}

/** Throws if a diff would pass although a change could hit operations that were not seen, and that a user can bring to light. */
export function refuseUncheckedPass(
  { failed, summary }: DiffResult,
  changes: readonly Change[],
  unchecked: readonly Unchecked[],
): void {
  if (failed || summary.failOn === 'never' || !changes.some(canHit)) return;
  const hiding = unchecked.filter(
    ({ finding, hidesAnything }) => hidesAnything || finding.severity === 'error',
  );
  if (hiding.length === 0) return;
  const message =
    'Some documents cannot be read in full, so a change may hit them unseen. Correct them, or leave them out with --ignore.';
  throw new GqltError(message, {
    findings: hiding.map(({ finding }) => ({ ...finding, severity: 'error' })),
  });
}
