// Keeps the report of a large app short enough to read.
import { groupBy } from '../../core/collections.js';
import { type Finding, formatPlace } from '../../core/finding.js';
import type { Entry, Folded } from '../sections.js';

/** Two of a kind are read more easily as two, each with its line of code. */
const MIN_REPEATS = 3;
const MAX_ENTRIES_OF_CODE = 10;

/** An entry, and the later findings that say the same of other places. */
export interface Repeated extends Entry {
  repeats?: Finding[];
}

function causeOf(entry: Entry): unknown {
  const { code, message, help, related = [], file } = entry.finding;
  if (entry.hits.length > 0 || file === undefined) return entry;
  return JSON.stringify([code, message, help, related.map((other) => [formatPlace(other), other.message])]);
}

/** One entry for each cause, where its first finding stood. */
export function joinRepeats(entries: readonly Entry[]): Repeated[] {
  const groups = groupBy(entries, causeOf);
  return entries.flatMap((entry): Repeated[] => {
    const same = groups.get(causeOf(entry)) ?? [];
    if (same.length < MIN_REPEATS) return [entry];
    if (entry !== same[0]) return [];
    const findings = same.map(({ finding }) => finding);
    const operations = [...new Set(findings.flatMap((each) => each.operations ?? []))];
    return [{ finding: { ...entry.finding, operations }, hits: [], repeats: findings.slice(1) }];
  });
}

const sizeOf = ({ repeats = [] }: Repeated): number => repeats.length + 1;

/** Lists the entries of each code that stand for the most findings, and counts the findings of the others. */
export function limitEachCode(
  entries: readonly Repeated[],
): Pick<Folded, 'counted'> & { listed: Repeated[] } {
  const hidden = new Set<Repeated>();
  const counted: Folded['counted'] = [];
  for (const [code, same] of groupBy(entries, ({ finding }) => finding.code)) {
    const rest = same.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(MAX_ENTRIES_OF_CODE);
    for (const entry of rest) hidden.add(entry);
    if (rest.length > 0) counted.push({ code, count: rest.reduce((sum, entry) => sum + sizeOf(entry), 0) });
  }
  return {
    listed: entries.filter((entry) => !hidden.has(entry)),
    counted: counted.sort((a, b) => b.count - a.count),
  };
}
