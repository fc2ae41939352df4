import { defineCode } from '../../core/codes.js';
import type { Finding, Place } from '../../core/finding.js';
import { listWords } from '../../core/text.js';

export const policiesNotGiven = defineCode(
  'policies-not-given',
  'warning',
  'The project makes a cache with options, but no `--policies` names it, so a cache with none was checked.',
);

/** `places` are the calls that make a cache with options. */
export function describeNotGiven(places: readonly Place[]): Finding[] {
  const [first] = places;
  if (!first) return [];
  const files = listWords([...new Set(places.map(({ file = '' }) => file))], 'or', 4);
  const message = 'The options of this cache were not read: the check assumed a cache with no policies.';
  return [
    policiesNotGiven({
      message,
      help: `Name ${files} with --policies, or in the setting \`policies\`.`,
      ...first,
    }),
  ];
}
