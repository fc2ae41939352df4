import type { Schema } from '../schema/model.js';
import type { Change } from './change.js';
import { becameInaccessible } from './compare/applied-directives.js';
import { typeRemoved } from './compare/types.js';
import { Reachability } from './reachability.js';

/**
 * Accepts the removal of what was deprecated. Its verdict stays: old operations break all the same. A type cannot
 * be deprecated, so it counts as such when only deprecated members lead to it.
 */
export function allowDeprecatedRemovals(before: Schema, changes: readonly Change[]): Change[] {
  const supported = new Reachability(before, { withoutDeprecated: true });
  const reasonFor = ({ kind, finding, wasDeprecated }: Change): string | undefined => {
    if (finding.severity === 'safe') return undefined;
    if (wasDeprecated) return 'It was deprecated in the old schema.';
    const isGone = kind === typeRemoved || kind === becameInaccessible;
    const isOrphan = isGone && before.types.has(finding.coordinate) && !supported.has(finding.coordinate);
    return isOrphan ? 'Only deprecated members led to it.' : undefined;
  };
  return changes.map((change) => {
    const reason = reasonFor(change);
    return reason === undefined
      ? change
      : { ...change, finding: { ...change.finding, accepted: { reason } } };
  });
}
