import { identifyByCoordinate } from '../../core/accepted.js';
import { type CheckResult, type ProblemCounts, resultOf } from '../../core/check-result.js';
import type { Finding } from '../../core/finding.js';
import { type AcceptOptions, applyAcceptFile } from '../../load/accept.js';
import {
  type InventoryOptions,
  summaryOf,
  uncheckedWarnings,
  warnOfUnchecked,
} from '../../project/inventory.js';
import type { LoadedProject } from '../../project/loaded.js';
import { applyRules, joinFindings, type RuleChoices } from '../../project/rules/index.js';
import { textsOfProject } from '../../project/rules/texts.js';
import type { RulesOption } from '../../project/rules/written.js';

export interface CacheReportOptions extends AcceptOptions, InventoryOptions, RulesOption {}

interface Checked<Counts> {
  check: 'cache lint' | 'cache replay';
  choices: RuleChoices;
  found: readonly Finding[];
  /** A warning for each thing that was not judged. */
  unchecked: readonly Finding[];
  counts: Counts;
}

/** The result of a check of the cache, after the project's rules, comments and accept file. */
export async function reportOnCache<Counts extends Record<string, number>>(
  project: LoadedProject,
  options: CacheReportOptions,
  { check, choices, found, unchecked, counts }: Checked<Counts>,
): Promise<CheckResult<ProblemCounts & Counts>> {
  const left = [...unchecked, ...project.leftOut].map((finding) => ({ finding }));
  const inventories = [{ ...(await project.inventory()), unchecked: left }];
  warnOfUnchecked(inventories, options);
  const all = [...found, ...uncheckedWarnings(inventories, found)];
  const texts = await textsOfProject(project);
  const ruled = joinFindings([await applyRules(all, { check, choices, texts })]);
  const findings = await applyAcceptFile(project.workspace, ruled.findings, options, {
    check,
    configured: (await project.settings()).accept,
    identify: identifyByCoordinate,
    needsEntry: ({ severity }) => severity === 'error',
  });
  const result = resultOf(findings);
  const summary = { ...result.summary, ...counts, ...ruled.counts };
  return { ...result, summary, projects: inventories.map(summaryOf) };
}

/** The result for a project that has another client. */
export async function withoutCache(
  project: LoadedProject,
  client: string,
): Promise<CheckResult<ProblemCounts & { operations: number; client: string }>> {
  const result = resultOf([]);
  const projects = [summaryOf({ ...(await project.inventory()), unchecked: [] })];
  return { ...result, summary: { ...result.summary, operations: 0, client }, projects };
}
