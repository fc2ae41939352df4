import { groupBy } from '../core/collections.js';
import type { Finding, Severity } from '../core/finding.js';
import { compareText } from '../core/text.js';
import { changeKey } from './verdict.js';

/** A finding, with the places in documents that it hits if it is a change. */
export interface Entry {
  finding: Finding;
  hits: Finding[];
}

/** `hits` holds the changes that hit an operation, whatever their severity. */
type SectionKind = 'hits' | Severity | 'accepted';

export interface Section {
  kind: SectionKind;
  entries: Entry[];
}

/** The most urgent first. */
const SECTION_ORDER = ['hits', 'breaking', 'error', 'dangerous', 'warning', 'accepted', 'safe'] as const;

/** Changes can share a code and a coordinate, as two members that leave one union do. */
function causeAmong(changes: readonly Entry[], hit: Finding): Entry | undefined {
  if (changes.length === 1) return changes[0];
  const sharesOperation = ({ finding }: Entry): boolean =>
    finding.operations?.some((name) => hit.operations?.includes(name)) ?? false;
  return changes.find(sharesOperation) ?? changes[0];
}

/** Puts each hit under the change that causes it. One whose change is not there stands alone. */
function entriesOf(findings: readonly Finding[]): Entry[] {
  const entries = findings.filter(({ cause }) => !cause).map((finding): Entry => ({ finding, hits: [] }));
  const changes = groupBy(entries, ({ finding }) => changeKey(finding));
  for (const hit of findings) {
    if (!hit.cause) continue;
    const change = causeAmong(changes.get(changeKey(hit.cause)) ?? [], hit);
    if (change) change.hits.push(hit);
    else entries.push({ finding: hit, hits: [] });
  }
  return entries;
}

function kindOf({ finding, hits }: Entry): SectionKind {
  if (hits.some((hit) => !hit.accepted)) return 'hits';
  return finding.accepted ? 'accepted' : finding.severity;
}

/** The sections that hold anything, most severe first. Within one, findings keep the order that the check gave. */
export function sectionsOf(findings: readonly Finding[]): Section[] {
  const byKind = groupBy(entriesOf(findings), kindOf);
  return SECTION_ORDER.flatMap((kind) => {
    const entries = byKind.get(kind);
    return entries ? [{ kind, entries }] : [];
  });
}

/** The findings in the order of their sections, each hit right after its change. */
export function inReadingOrder(findings: readonly Finding[]): Finding[] {
  return sectionsOf(findings).flatMap(({ entries }) =>
    entries.flatMap(({ finding, hits }) => [finding, ...hits]),
  );
}

/** The names of the operations that a finding affects, itself or through its hits. */
export function operationsOf({ finding, hits }: Entry): string[] {
  return [...new Set([finding, ...hits].flatMap(({ operations }) => operations ?? []))];
}

export interface Folded {
  listed: Entry[];
  /** The most frequent first. */
  counted: { code: string; count: number }[];
}

/** Counts the most frequent codes in place of listing them, until at most `max` entries are left. */
export function foldByCode(entries: readonly Entry[], max: number): Folded {
  const tallies = [...groupBy(entries, ({ finding }) => finding.code)]
    .map(([code, group]) => ({ code, count: group.length }))
    .sort((a, b) => b.count - a.count || compareText(a.code, b.code));
  const counted: Folded['counted'] = [];
  let left = entries.length;
  for (const tally of tallies) {
    if (left <= max) break;
    counted.push(tally);
    left -= tally.count;
  }
  const countedCodes = new Set(counted.map(({ code }) => code));
  return { listed: entries.filter(({ finding }) => !countedCodes.has(finding.code)), counted };
}
