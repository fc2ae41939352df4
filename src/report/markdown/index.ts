import type { CheckResult } from '../../core/check-result.js';
import { SEVERITY_NOUNS } from '../../core/counts.js';
import { plural } from '../../core/text.js';
import type { Settings } from '../options.js';
import { foldByCode, type Section, sectionsOf } from '../sections.js';
import { stepRows } from '../steps.js';
import { withoutLogCommands } from '../wording.js';
import { briefItem, fullItem } from './entry.js';
import { codeSpan, foldable, inlineText, listItem } from './text.js';

/** GitHub refuses a comment of more than 65,536 characters. Counting bytes errs on the safe side. */
const MAX_BYTES = 64_000;
/** Set aside for each section's heading and its last line. */
const SECTION_BYTES = 300;
const MAX_SAFE_CHANGES = 100;
const MAX_STEPS = 30;

const sizeOf = (items: readonly string[]): number =>
  items.reduce((sum, item) => sum + Buffer.byteLength(item) + 1, 0);

function titleOf({ kind, entries }: Section): string {
  if (kind === 'hits') return plural(entries.length, 'change hits operations', 'changes hit operations');
  return plural(entries.length, kind === 'accepted' ? 'accepted finding' : SEVERITY_NOUNS[kind]);
}

/** A list item, and how many findings it stands for. */
interface Item {
  brief: string;
  full: string;
  count: number;
}

function itemsOf({ kind, entries }: Section, verbose: boolean | undefined): Item[] {
  const { listed, counted } = foldByCode(entries, kind === 'safe' && !verbose ? MAX_SAFE_CHANGES : Infinity);
  const isMixed = kind === 'hits' || kind === 'accepted';
  const tallies = counted.map(({ code, count }) => {
    const text = listItem(`${count} × ${codeSpan(code)}`);
    return { brief: text, full: text, count };
  });
  const items = listed.map((entry) => ({
    brief: withoutLogCommands(briefItem(entry, isMixed)),
    full: withoutLogCommands(fullItem(entry, isMixed)),
    count: 1,
  }));
  return [...tallies, ...items];
}

/** The space left in the comment. Every finding gets one line before any finding gets its details. */
class Budget {
  #left: number;

  constructor(bytes: number) {
    this.#left = bytes;
  }

  /** The leading items whose lines fit. */
  takeLines(items: readonly Item[]): Item[] {
    const firstLeftOut = items.findIndex(({ brief }) => !this.#spend(sizeOf([brief])));
    return firstLeftOut < 0 ? [...items] : items.slice(0, firstLeftOut);
  }

  /** The text of an item that has its line: with details if they fit. */
  textOf({ brief, full }: Item): string {
    return this.#spend(sizeOf([full]) - sizeOf([brief])) ? full : brief;
  }

  #spend(bytes: number): boolean {
    if (bytes > this.#left) return false;
    this.#left -= bytes;
    return true;
  }
}

function sectionText(section: Section, items: readonly Item[], budget: Budget, isOpen: boolean): string {
  const lines = items.map((item) => budget.textOf(item));
  const leftOut = section.entries.length - items.reduce((sum, { count }) => sum + count, 0);
  if (leftOut > 0) lines.push(listItem(`*${leftOut} not shown here; \`--format html\` lists everything.*`));
  const list = lines.join('\n').trimEnd();
  return isOpen ? `#### ${titleOf(section)}\n\n${list}\n` : foldable(titleOf(section), list);
}

/** In a monorepo with very many steps, those that passed give way first. */
function stepList(result: CheckResult): string {
  const rows = stepRows(result);
  if (rows.length === 0) return '';
  const shown =
    rows.length > MAX_STEPS ? rows.filter(({ status }) => status !== 'passed').slice(0, MAX_STEPS) : rows;
  const items = shown.map(({ check, status, text }) =>
    listItem(`${codeSpan(check)} **${status}**: ${inlineText(text)}`),
  );
  if (shown.length < rows.length) items.push(listItem(`*${rows.length - shown.length} not shown here.*`));
  return withoutLogCommands(`\n${items.join('\n')}\n`);
}

/** A pull-request comment: failing findings are shown, and the rest are collapsed and counted. */
export function render(result: CheckResult, settings: Settings): string {
  const { findings, failed, summary } = result;
  const verdict = `### gqlt ${settings.command} ${failed ? 'failed' : 'passed'}`;
  const heading = `${verdict}\n\n${withoutLogCommands(inlineText(settings.conclusion))}\n${stepList(result)}`;
  const sections = sectionsOf(findings);
  const budget = new Budget(MAX_BYTES - sizeOf([heading]) - sections.length * SECTION_BYTES);
  const failsOnDangerous =
    summary.failOn === 'dangerous' ||
    findings.some((each) => each.severity === 'dangerous' && result.failing?.has(each));
  const open = ['hits', 'breaking', 'error', ...(failsOnDangerous ? ['dangerous'] : [])];

  // The open sections are written in full before the folded ones get any room.
  const write = (isOpen: boolean): string[] =>
    sections
      .filter(({ kind }) => open.includes(kind) === isOpen)
      .map((section) => ({ section, items: budget.takeLines(itemsOf(section, settings.verbose)) }))
      .map(({ section, items }) => sectionText(section, items, budget, isOpen));
  return [heading, ...write(true), ...write(false)].join('\n');
}
