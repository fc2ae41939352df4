import type { Schema } from '../schema/model.js';
import type { Change } from './change.js';
import { compareChanges } from './compare/index.js';
import { Surface } from './surface.js';

/**
 * Lets the removal of what was deprecated pass, as an accepted dangerous change. A type cannot be deprecated,
 * so it counts as such when only deprecated members lead to it.
 */
export function allowDeprecatedRemovals(before: Schema, changes: readonly Change[]): Change[] {
  const supported = new Surface(before, { withoutDeprecated: true });
  const reasonFor = ({ finding, wasDeprecated }: Change): string | undefined => {
    if (finding.severity === 'safe') return undefined;
    if (wasDeprecated) return 'It was deprecated in the old schema.';
    const isOrphan = finding.code === 'type-removed' && !supported.has(finding.coordinate);
    return isOrphan ? 'Only deprecated members led to it.' : undefined;
  };
  return changes
    .map((change): Change => {
      const reason = reasonFor(change);
      if (reason === undefined) return change;
      return { ...change, finding: { ...change.finding, severity: 'dangerous', accepted: { reason } } };
    })
    .sort(compareChanges);
}
