import type { CheckResult } from '../core/check-result.js';
import type { Finding, Severity } from '../core/finding.js';
import { plural } from '../core/text.js';
import { FAIL_ON, failsGate } from '../diff/gate.js';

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

/** The sentence on what suppression comments hide. With nothing hidden there is none. */
export function describeSilenced({ summary: { silenced } }: CheckResult): string[] {
  return typeof silenced === 'number' ? [`${plural(silenced, 'finding')} silenced.`] : [];
}
