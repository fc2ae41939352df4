import { defineCode } from '../../core/codes.js';
import { type Finding, formatPlace, type Place } from '../../core/finding.js';
import { oneLine } from '../../core/text.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { isUnknownPolicy } from '../apollo/options.js';
import type { CacheConfig } from './model.js';

export const policyNotRun = defineCode(
  'policy-not-run',
  'warning',
  'A policy is code, and without `--run-policies` the real cache goes without it.',
);

const HELP = 'Add --run-policies to run the file, functions and all.';

/** A warning for each policy that a real cache goes without, unless it is among the parts that could not be read. */
export function findFunctions(config: CacheConfig, unread: readonly Finding[]): Finding[] {
  const findings = unread.map((finding): Finding => ({ ...finding, help: HELP }));
  const known = new Set(unread.map(({ file, line }) => formatPlace({ file, line })));
  const add = (coordinate: string, place: Place): void => {
    if (known.has(formatPlace({ file: place.file, line: place.line }))) return;
    const message = oneLine(`The policy of ${coordinate} is code that is not run, so it is left out.`, 400);
    findings.push(policyNotRun({ message, help: HELP, coordinate: oneLine(coordinate), ...place }));
  };
  for (const [type, { keyFields, merge, fields, place }] of config.types) {
    if (keyFields === 'unknown' || merge === 'unknown') add(type, place);
    for (const [field, policy] of fields)
      if (isUnknownPolicy(policy)) add(memberCoordinate(type, field), policy.place);
  }
  return findings;
}
