import type { CheckResult } from '../core/check-result.js';
import { countBySeverity, type Finding, type Severity } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';
import { FAIL_ON, failsGate } from '../diff/gate.js';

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

/** Whether a severity is one that `diff` gives to changes, rather than that of an error or a warning. */
export const isChange = (severity: Severity): boolean => severity !== 'error' && severity !== 'warning';

/** Whether a finding is one of the reasons that the check failed. `diff` says in its summary what it fails on. */
export function failsCheck(finding: Finding, { failed, summary, failing }: CheckResult): boolean {
  if (failing) return failing.has(finding);
  if (!failed || finding.accepted) return false;
  if (finding.severity === 'warning') return Number(summary.warning) > Number(summary.maxWarnings);
  return failsGate(finding, FAIL_ON.find((gate) => gate === summary.failOn) ?? 'breaking');
}

/** The findings that fail the check, and the changes that cause those. */
export function failingFindings(result: CheckResult): Finding[] {
  const failing = new Set(result.findings.filter((finding) => failsCheck(finding, result)));
  const causes = new Set([...failing].flatMap(({ cause }) => (cause ? [changeKey(cause)] : [])));
  return result.findings.filter((finding) => failing.has(finding) || causes.has(changeKey(finding)));
}

/** The key that a change shares with the `cause` of each of its hits. */
export function changeKey({ code, coordinate }: Pick<Finding, 'code' | 'coordinate'>): string {
  return `${code} ${coordinate}`;
}

/** The three levels that annotations and SARIF have. */
export function levelOf(finding: Pick<Finding, 'severity' | 'accepted'>): 'error' | 'warning' | 'note' {
  const { severity, accepted } = finding;
  if (accepted || severity === 'safe') return 'note';
  return severity === 'breaking' || severity === 'error' ? 'error' : 'warning';
}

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

/** The sentence on what suppression comments hide. With nothing hidden there is none. */
export function describeSilenced({ summary: { silenced } }: CheckResult): string[] {
  return typeof silenced === 'number' ? [`${plural(silenced, 'finding')} silenced.`] : [];
}
