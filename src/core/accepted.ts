import { defineCode } from './codes.js';
import type { Finding, Place } from './finding.js';
import { compareText, listWords, plural } from './text.js';

export const acceptedEntryUnused = defineCode(
  'accepted-entry-unused',
  'warning',
  'An entry of the accept file no longer matches any finding.',
);
export const acceptedWithoutReason = defineCode(
  'accepted-without-reason',
  'warning',
  'An entry of the accept file has an empty `reason`.',
);

/** What identifies a finding. It stays the same when lines move or a message is reworded. */
export interface Identity {
  code: string;
  coordinate: string;
  /** Tells apart findings that share the other two. */
  detail?: string | undefined;
}

/** One agreed finding in an accept file. */
export interface AcceptEntry extends Identity {
  reason: string;
  /** Where the entry stands in its file. */
  place?: Place;
}

/** Gives a finding its identity. A finding without one cannot be accepted. */
export type Identify = (finding: Finding) => Identity | undefined;

export const identifyByCoordinate: Identify = ({ code, coordinate }) =>
  coordinate === undefined ? undefined : { code, coordinate };

/** A finding that carries its identity through steps that copy it. */
export type IdentifiedFinding = Finding & { identity?: Identity };

/** Each finding as a report has it, with the identity that it carried. */
export function identitiesOf(findings: readonly IdentifiedFinding[]): Map<Finding, Identity | undefined> {
  return new Map(findings.map(({ identity, ...finding }) => [finding, identity]));
}

const keyOf = ({ code, coordinate, detail = '' }: Identity): string =>
  JSON.stringify([coordinate, code, detail]);

function labelOf({ code, coordinate, detail }: Identity): string {
  return `${code} at ${coordinate}${detail === undefined ? '' : ` (${detail})`}`;
}

/** The findings with the listed ones marked as accepted, followed by warnings about the entries themselves. */
export function markAccepted(
  findings: readonly Finding[],
  entries: readonly AcceptEntry[],
  identify: Identify,
): Finding[] {
  const byKey = new Map(entries.map((entry) => [keyOf(entry), entry]));
  const matched = new Set<string>();
  const marked = findings.map((finding): Finding => {
    const identity = identify(finding);
    const entry = identity && byKey.get(keyOf(identity));
    if (!entry) return finding;
    matched.add(keyOf(entry));
    return { ...finding, accepted: { reason: entry.reason.trim() || 'No reason is given.' } };
  });
  const stale = entries.filter((entry) => !matched.has(keyOf(entry)));
  const unexplained = entries.filter((entry) => matched.has(keyOf(entry)) && entry.reason.trim() === '');
  return [...marked, ...stale.map(staleEntry), ...missingReasons(unexplained)];
}

function staleEntry(entry: AcceptEntry): Finding {
  return acceptedEntryUnused({
    message: `The accepted ${labelOf(entry)} no longer matches anything.`,
    help: 'Delete the entry, or run with --update-accepted.',
    coordinate: entry.coordinate,
    ...entry.place,
  });
}

function missingReasons(entries: readonly AcceptEntry[]): Finding[] {
  const [first] = entries;
  if (!first) return [];
  const coordinates = listWords([...new Set(entries.map(({ coordinate }) => coordinate))], 'and', 3);
  return [
    acceptedWithoutReason({
      message: `${plural(entries.length, 'accepted entry has', 'accepted entries have')} no reason: ${coordinates}.`,
      help: 'Say in each `reason` why it was agreed.',
      ...first.place,
    }),
  ];
}

/** The entries that still match, with their reasons, and a new one for each finding that needs accepting. */
export function updateEntries(
  findings: readonly Finding[],
  entries: readonly AcceptEntry[],
  identify: Identify,
  needsEntry: (finding: Finding) => boolean,
): AcceptEntry[] {
  const known = new Map(entries.map((entry) => [keyOf(entry), entry]));
  const updated = new Map<string, AcceptEntry>();
  for (const finding of findings) {
    const identity = identify(finding);
    if (!identity) continue;
    const entry = known.get(keyOf(identity));
    if (entry || needsEntry(finding)) updated.set(keyOf(identity), entry ?? { ...identity, reason: '' });
  }
  return [...updated].sort(([a], [b]) => compareText(a, b)).map(([, entry]) => entry);
}
