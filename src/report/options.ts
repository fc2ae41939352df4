import type { CheckResult } from '../core/check-result.js';

export const REPORT_FORMATS = ['pretty', 'json', 'markdown', 'github', 'sarif', 'junit', 'html'] as const;

export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface ReportOptions {
  /** The command that made the findings, such as `diff` or `cache lint`. */
  command: string;
  /** The outcome in a sentence or two, such as `No problems in 12 operations.` Default: the counts. */
  conclusion?: string;
  /** Show each witness in the terminal. */
  explain?: boolean;
  /** Fold nothing away. */
  verbose?: boolean;
  /** Show only what fails the check. JSON always holds every finding. */
  quiet?: boolean;
  /** The way from the top of the repository to the working folder. GitHub takes paths from the top. */
  folder?: string | undefined;
  /** Whether the text goes to a terminal that takes colour. */
  color?: boolean;
}

/** What a renderer receives: the options, with the default conclusion filled in. */
export type Settings = ReportOptions & { conclusion: string };

export type Renderer = (result: CheckResult, settings: Settings) => string | Promise<string>;
