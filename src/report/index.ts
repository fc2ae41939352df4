import type { CheckResult } from '../core/check-result.js';
import { formatPlace } from '../core/finding.js';
import { formatJson } from '../core/json.js';
import { stripControlCodes } from '../core/text.js';
import type { ReportFormat, ReportOptions } from './options.js';

/** Renders the result of any check in any format. */
export async function renderReport(
  format: ReportFormat,
  result: CheckResult,
  options: ReportOptions,
): Promise<string> {
  if (format === 'json') {
    const { findings, summary } = result;
    return formatJson(
      JSON.parse(
        JSON.stringify({ findings, summary }, (key, value) => (key === 'excerpt' ? undefined : value)),
      ),
    );
  }
  const lines = result.findings.flatMap((finding) => [
    `${formatPlace(finding)} ${finding.severity}: ${finding.message} [${finding.code}]`,
    ...(finding.related ?? []).map((related) => `  ${formatPlace(related)} ${related.message}`),
    ...(finding.help ? [`  help: ${finding.help}`] : []),
  ]);
  return stripControlCodes([...lines, options.conclusion ?? ''].join('\n').trim()).concat('\n');
}
