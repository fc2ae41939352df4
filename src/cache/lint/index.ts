import { compareByPlace } from '../../core/check-result.js';
import { uniqueBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { compareText } from '../../core/text.js';
import type { Schema } from '../../schema/model.js';
import type { Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { findDroppedFragments } from './dropped-fragments.js';
import { findMergedLists, findMissingKeys } from './failed-writes.js';
import { Fixes } from './fixes.js';
import { findIdlePolicies } from './idle-policies.js';
import { findIgnoredPolicies } from './ignored-policies.js';
import { findUnknownKeyNames } from './key-names.js';
import { findDroppedArguments, findUnkeyedTypes } from './key-warnings.js';
import { findOverwrites } from './overwrites.js';
import { findMisfitPagination } from './pagination.js';
import { findSingletonRows } from './singleton-rows.js';
import { findSplitObjects } from './split-objects.js';

/** What the cache loses, mixes up or throws on with these operations and policies, sorted by place. */
export function lintCache(
  policies: Policies,
  variants: readonly Variant[],
  clientSchema?: Schema,
): Finding[] {
  const fixes = new Fixes(policies, variants);
  // Only the first finding about each field is kept, so the most informative kinds come first.
  const pagination = findMisfitPagination(policies, variants);
  const ofSlots = [
    ...pagination.filter(({ severity }) => severity === 'error'),
    ...findSplitObjects(policies, variants, fixes),
    ...findOverwrites(policies, variants, fixes),
    ...findDroppedArguments(variants),
  ];
  const findings = [
    ...findMissingKeys(policies, variants),
    ...findMergedLists(policies, variants),
    ...findDroppedFragments(policies, variants),
    ...uniqueBy(ofSlots, ({ coordinate }) => coordinate),
    ...findSingletonRows(policies, variants),
    ...pagination.filter(({ severity }) => severity !== 'error'),
    ...findUnknownKeyNames(policies, variants, clientSchema),
    ...findIdlePolicies(policies, clientSchema),
    ...findUnkeyedTypes(policies, variants),
    ...findIgnoredPolicies(policies, variants, clientSchema),
  ];
  return findings.sort((a, b) => compareByPlace(a, b) || compareText(a.coordinate ?? '', b.coordinate ?? ''));
}
