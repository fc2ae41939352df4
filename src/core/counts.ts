import { countBySeverity, type Finding, type Severity } from './finding.js';
import { listWords, plural } from './text.js';

/** What one finding of each severity is called. */
export const SEVERITY_NOUNS: Readonly<Record<Severity, string>> = {
  breaking: 'breaking change',
  error: 'error',
  dangerous: 'dangerous change',
  warning: 'warning',
  safe: 'safe change',
};

/** Most severe first. */
export const SEVERITIES: readonly Severity[] = ['breaking', 'error', 'dangerous', 'warning', 'safe'];

/** `2 errors and 1 warning (1 accepted).` */
export function describeCounts(findings: readonly Finding[]): string {
  if (findings.length === 0) return 'No findings.';
  const counts = SEVERITIES.flatMap((severity) => {
    const count = countBySeverity(findings, severity);
    return count > 0 ? [plural(count, SEVERITY_NOUNS[severity])] : [];
  });
  const accepted = findings.filter((finding) => finding.accepted).length;
  return `${listWords(counts)}${accepted > 0 ? ` (${accepted} accepted)` : ''}.`;
}
