import { changesSince } from '../api/schema-changes.js';
import { countBySeverity, type Finding } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';
import type { TextFile } from '../core/text-file.js';
import { findTextStaleness } from '../load/files/staleness.js';

/** For `--check` on a saved schema: that it is stale, and the changes that make it so. */
export function findSchemaStaleness(saved: TextFile, fresh: string): Finding[] {
  const [stale] = findTextStaleness(saved, fresh);
  if (!stale) return [];
  const changes = changesSince(saved, fresh);
  if (!changes) return [{ ...stale, message: `${saved.label} holds no schema that can be read.` }];
  if (changes.length === 0) {
    const message = `${saved.label} means the same, but its text differs from this line on.`;
    return [{ ...stale, message, help: `${stale.help} If the source's order varies, always use --sort.` }];
  }
  const counts = (['breaking', 'dangerous', 'safe'] as const)
    .map((severity) => ({ severity, count: countBySeverity(changes, severity) }))
    .filter(({ count }) => count > 0)
    .map(({ severity, count }) => `${count} ${severity}`);
  const message = `${saved.label} is behind by ${plural(changes.length, 'change')}: ${listWords(counts)}.`;
  return [{ ...stale, message, line: undefined }, ...changes];
}
