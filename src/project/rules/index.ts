// The one place where the user's severities and suppression comments are applied to the findings of a check.
import { uniqueBy } from '../../core/collections.js';
import { type Finding, formatPlace, type Severity } from '../../core/finding.js';
import type { LoadedProject } from '../loaded.js';
import type { RuleChoice } from './choices.js';
import type { Scope, Suppressed } from './suppress.js';
import type { CommentedText } from './texts.js';
import type { RulesOption } from './written.js';

/** By finding code. */
export type RuleChoices = ReadonlyMap<string, RuleChoice>;

/** What the project's settings and the options choose. An unknown code or option is an error. */
export async function choicesOf(project: LoadedProject, { rules = {} }: RulesOption): Promise<RuleChoices> {
  const given = Object.entries(rules).map(([code, value]) => ({ code, value }));
  const written = [...((await project.settings()).rules ?? []), ...given];
  if (written.length === 0) return new Map();
  const { readChoices } = await import('./choices.js');
  return readChoices(written);
}

const RANKS: Readonly<Record<Severity, number>> = {
  safe: 0,
  dangerous: 1,
  breaking: 2,
  warning: 1,
  error: 2,
};

function withChosenSeverity<Item extends Finding>(finding: Item, choices: RuleChoices): Item[] {
  const choice = choices.get(finding.code);
  if (!choice) return [finding];
  const { level, usual } = choice;
  if (level === 'off') return [];
  // Lowering a code must not raise a finding that is lower still, such as a change that nothing can reach.
  const isLowerStill = RANKS[finding.severity] < RANKS[level] && RANKS[level] < RANKS[usual];
  return isLowerStill ? [finding] : [{ ...finding, severity: level }];
}

export interface RuleScope extends Pick<Scope, 'check'>, Partial<Pick<Scope, 'wasChecked'>> {
  choices: RuleChoices;
  texts: readonly CommentedText[];
}

/** One project's findings with their chosen severities, less those that are off or silenced. */
export async function applyRules<Item extends Finding>(
  all: readonly Item[],
  { check, choices, texts, wasChecked = () => true }: RuleScope,
): Promise<Suppressed<Item>> {
  const findings = all.flatMap((finding) => withChosenSeverity(finding, choices));
  if (texts.length === 0) return { findings, silenced: [], used: new Set(), unused: new Map() };
  const { suppress } = await import('./suppress.js');
  const isOn = (code: string): boolean => choices.get(code)?.level !== 'off' && wasChecked(code);
  const result = suppress(findings, texts, { check, wasChecked: isOn });
  const unused = [...result.unused].flatMap(([key, warning]) =>
    withChosenSeverity(warning, choices).map((chosen) => [key, chosen] as const),
  );
  return { ...result, unused: new Map(unused) };
}

export interface RuledFindings<Item> {
  findings: (Item | Finding)[];
  /** For the summary. It has no key when nothing was silenced. */
  counts: { silenced?: number };
}

/**
 * The findings of one or several projects, and a warning for each comment that none of them has a use for.
 * Projects may share files, so what several of them silence is counted once.
 */
export function joinFindings<Item extends Finding>(parts: readonly Suppressed<Item>[]): RuledFindings<Item> {
  const unused = [...new Map(parts.flatMap((part) => [...part.unused]))]
    .filter(([key]) => !parts.some(({ used }) => used.has(key)))
    .map(([, warning]) => warning);
  const { length: silenced } = uniqueBy(
    parts.flatMap((part) => part.silenced),
    (each) => `${formatPlace(each)} ${each.code} ${each.message}`,
  );
  return {
    findings: [...parts.flatMap((part) => part.findings), ...unused],
    counts: silenced > 0 ? { silenced } : {},
  };
}
