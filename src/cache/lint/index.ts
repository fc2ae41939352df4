import { compareByPlace } from '../../core/check-result.js';
import { uniqueBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { compareText } from '../../core/text.js';
import type { Schema } from '../../schema/model.js';
import type { Run } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { findDroppedFragments } from './dropped-fragments.js';
import { findMergedLists, findMissingKeys } from './failed-writes.js';
import { Fixes } from './fixes.js';
import { findIdlePolicies } from './idle-policies.js';
import { findOverwrites } from './overwrites.js';
import { findDroppedArguments, findUnkeyedTypes } from './risks.js';
import { findSplitObjects } from './split-objects.js';

/** What the cache loses, mixes up or throws on when these runs meet these policies, in order of place. */
export function lintRuns(policies: Policies, runs: readonly Run[], clientSchema?: Schema): Finding[] {
  const fixes = new Fixes(policies, runs);
  // One finding a slot: of those about one field, the first here says the most.
  const ofSlots = [
    ...findSplitObjects(policies, runs, fixes),
    ...findOverwrites(policies, runs, fixes),
    ...findDroppedArguments(runs),
  ];
  const findings = [
    ...findMissingKeys(policies, runs),
    ...findMergedLists(policies, runs),
    ...findDroppedFragments(policies, runs),
    ...uniqueBy(ofSlots, ({ coordinate }) => coordinate),
    ...findUnkeyedTypes(policies, runs),
    ...findIdlePolicies(policies, runs, clientSchema),
  ];
  return findings.sort((a, b) => compareByPlace(a, b) || compareText(a.coordinate ?? '', b.coordinate ?? ''));
}
