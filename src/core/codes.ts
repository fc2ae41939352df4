import type { Finding, Severity } from './finding.js';
import type { OptionType } from './options.js';

/** What the table of finding codes says about one code. */
export interface CodeEntry {
  /** Stable, in kebab case. */
  readonly code: string;
  /** The severity of its findings, unless one says otherwise. */
  readonly severity: Severity;
  /** One sentence, in Markdown, on what it means. The docs and SARIF reports show it. */
  readonly summary: string;
  /** Its rule runs only when the settings turn it on. */
  readonly isOff?: true | undefined;
  /** What the settings may give its rule besides a severity. */
  readonly options?: OptionType<unknown> | undefined;
}

export type FindingDetails = Omit<Finding, 'code' | 'severity'> & { severity?: Severity };

/** A code's entry. Calling it makes a finding with that code. */
export type FindingCode = CodeEntry & ((details: FindingDetails) => Finding);

/** Define a code in the file that words its findings, and list it in the `codes.ts` of that part of gqlt. */
export function defineCode(code: string, severity: Severity, summary: string): FindingCode {
  const findingOf = (details: FindingDetails): Finding => ({
    code,
    ...details,
    severity: details.severity ?? severity,
  });
  return Object.assign(findingOf, { code, severity, summary });
}
