import type { CheckResult } from '../core/check-result.js';
import { type Finding, formatPlace, type Place } from '../core/finding.js';
import { oneLine } from '../core/text.js';
import { detailLines, isInWorkingTree, witnessLines } from './details.js';
import type { Settings } from './options.js';
import { inReadingOrder } from './sections.js';
import { stepRows, stepSentence } from './steps.js';
import { levelOf } from './verdict.js';
import { plainText, withoutLogCommands } from './wording.js';

// https://docs.github.com/actions/reference/workflows-and-actions/workflow-commands
const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' } as const;

const escapeMessage = (text: string): string => plainText(text).replace(/[%\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeMessage(text).replace(/[:,]/g, encodeURIComponent);

/** GitHub takes columns only for an annotation on one line. */
function rangeOf({ line, column, endLine = line, endColumn }: Place): object {
  return endLine === line ? { line, col: column, endColumn } : { line, endLine };
}

function annotation(finding: Finding, command: string): string {
  const properties = Object.entries({
    file: finding.file,
    ...(isInWorkingTree(finding) && rangeOf(finding)),
    title: `gqlt ${command}: ${finding.code} (${finding.severity})`,
  }).flatMap(([name, value]) => (value === undefined ? [] : [`${name}=${escapeProperty(String(value))}`]));
  // The log shows only the message, so the place is there as well.
  const place = finding.file === undefined ? [] : [`At ${formatPlace(finding)}`];
  const message = [finding.message, ...place, ...detailLines(finding), ...witnessLines(finding)].join('\n');
  return `::${COMMANDS[levelOf(finding)]} ${properties.join(',')}::${escapeMessage(message)}`;
}

/** Workflow annotations. GitHub shows only the first few of a step, so the most severe come first. */
export function render(result: CheckResult, { command, conclusion, verbose }: Settings): string {
  const annotations = inReadingOrder(result.findings)
    .filter(({ severity }) => verbose || severity !== 'safe')
    .map((finding) => annotation(finding, command));
  const closing = [...stepRows(result).map(stepSentence), oneLine(conclusion, 1000)];
  return `${[...annotations, ...closing.map(withoutLogCommands)].join('\n')}\n`;
}
