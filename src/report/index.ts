import type { CheckResult } from '../core/check-result.js';
import { describeCounts } from '../core/counts.js';
import { describeUnchecked } from './inventory.js';
import * as json from './json.js';
import type { Renderer, ReportFormat, ReportOptions } from './options.js';
import { withPathsThrough } from './paths.js';
import * as pretty from './pretty/index.js';
import { describeSilenced, failingFindings } from './verdict.js';

/** The two common formats are small and always loaded. The others load on demand. */
const FORMATS: Readonly<Record<ReportFormat, () => Promise<{ render: Renderer }>>> = {
  pretty: async () => pretty,
  json: async () => json,
  markdown: () => import('./markdown/index.js'),
  github: () => import('./github.js'),
  sarif: () => import('./sarif.js'),
  junit: () => import('./junit.js'),
  html: () => import('./html/index.js'),
};

/** Renders the result of any check in any format. */
export async function renderReport(
  format: ReportFormat,
  result: CheckResult,
  options: ReportOptions,
): Promise<string> {
  const { render } = await FORMATS[format]();
  const shown = options.quiet && format !== 'json' ? failingFindings(result) : result.findings;
  const folder = format === 'github' || format === 'sarif' ? options.folder : undefined;
  const findings = folder ? withPathsThrough(folder, shown) : shown;
  const outcome = options.conclusion || describeCounts(result.findings);
  const conclusion = [outcome, ...describeSilenced(result), ...describeUnchecked(result.projects)].join(' ');
  return render({ ...result, findings }, { ...options, conclusion });
}
