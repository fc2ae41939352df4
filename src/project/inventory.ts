import { type CheckResult, compareByPlace, type ProjectSummary } from '../core/check-result.js';
import { countBySeverity, type Finding, formatPlace } from '../core/finding.js';
import type { Documents } from '../documents/model.js';
import type { Unchecked } from '../documents/unchecked.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import type { ProjectIdentity } from './identity.js';

/** How much of a project was read, with a place and a reason for each thing that could not be. */
export interface Inventory extends Omit<ProjectSummary, 'unchecked'> {
  unchecked: readonly Unchecked[];
}

export interface InventoryOptions {
  /** @internal The user will see the report, so what it lists as unchecked is not also sent to `onWarning`. */
  showsUnchecked?: boolean;
}

export function inventoryOf(
  identity: ProjectIdentity,
  documents: Documents,
  leftOut: readonly Finding[] = [],
): Inventory {
  const { fileCount, operations, fragments } = documents;
  const unchecked = [...documents.unchecked, ...leftOut.map((finding) => ({ finding }))];
  return {
    ...identity,
    files: fileCount,
    operations: operations.length,
    fragments: fragments.length,
    unchecked,
  };
}

export function summaryOf(inventory: Inventory): ProjectSummary {
  return { ...inventory, unchecked: inventory.unchecked.reduce((sum, { count = 1 }) => sum + count, 0) };
}

const keyOf = (finding: Finding): string => `${formatPlace(finding)} ${finding.code} ${finding.message}`;

/** A warning for each unchecked thing that is not among some findings. Projects may share a file, so each is given once. */
export function uncheckedWarnings(
  inventories: readonly Inventory[],
  reported: readonly Finding[] = [],
): Finding[] {
  const warnings = new Map<string, Finding>();
  for (const { finding } of inventories.flatMap(({ unchecked }) => unchecked)) {
    warnings.set(keyOf(finding), { ...finding, severity: 'warning' });
  }
  if (warnings.size > 0) for (const finding of reported) warnings.delete(keyOf(finding));
  return [...warnings.values()].sort(compareByPlace);
}

/** Tells `onWarning` of each unchecked thing, since a result may go to a file or a program that only looks at `failed`. */
export function warnOfUnchecked(
  inventories: readonly Inventory[],
  options: InventoryOptions & CommonOptions,
): void {
  if (options.showsUnchecked) return;
  const workspace = new Workspace(options);
  for (const warning of uncheckedWarnings(inventories)) workspace.warn(warning);
}

/**
 * The result of a check with `projects`, and with a warning for each unchecked thing that it does not report itself.
 * Every report of such a result closes with the count of what was not checked.
 */
export function withInventory<Result extends CheckResult>(
  result: Result,
  inventories: readonly Inventory[],
): Result & { projects: ProjectSummary[] } {
  const findings = [...result.findings, ...uncheckedWarnings(inventories, result.findings)];
  const counted = 'warning' in result.summary && { warning: countBySeverity(findings, 'warning') };
  return {
    ...result,
    findings,
    summary: { ...result.summary, ...counted },
    projects: inventories.map(summaryOf),
  };
}
