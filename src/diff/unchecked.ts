import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import type { Documents } from '../documents/model.js';
import { fieldBecameNonNull } from './compare/fields.js';
import type { DiffResult } from './gate.js';

/** The problems of reading that keep selections from being looked at, and that a user can put right. */
const HIDING_CODES = new Set(['syntax-error', 'unknown-fragment', 'ambiguous-fragment']);

function canHit({ severity, code }: Finding): boolean {
  return severity === 'breaking' || (severity === 'dangerous' && code === fieldBecameNonNull.code);
}

/** Throws if a diff would pass although a change could hit operations that could not be read. */
export function refuseUncheckedPass(
  { failed, summary, findings }: DiffResult,
  clients: readonly Documents[],
): void {
  if (failed || summary.failOn === 'never' || !findings.some(canHit)) return;
  const hiding = clients.flatMap((each) => each.reachedFindings).filter(({ code }) => HIDING_CODES.has(code));
  if (hiding.length > 0) {
    const message =
      'Some documents cannot be read in full, so a change may hit them unseen. Correct them, or leave them out with --ignore.';
    throw new GqltError(message, { findings: hiding });
  }
  if (clients.some(({ operations }) => operations.length === 0)) {
    throw new GqltError('A client in --documents has no operation that can be checked.', {
      help: 'Add the paths of its operations: a fragment is checked only where one spreads it.',
    });
  }
}
