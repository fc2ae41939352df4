import type { CheckResult } from '../core/check-result.js';
import { type Finding, formatPlace } from '../core/finding.js';
import { detailLines, isInWorkingTree, witnessLines } from './details.js';
import { attributes, escapeMarkup } from './markup.js';
import type { Settings } from './options.js';
import { inReadingOrder } from './sections.js';
import { stepRows } from './steps.js';
import { failsCheck, isChange } from './verdict.js';

interface TestCase {
  name: string;
  status: 'failed' | 'skipped' | 'passed';
  message: string;
  text: string;
  finding?: Finding;
}

function statusOf(finding: Finding, result: CheckResult): TestCase['status'] {
  if (failsCheck(finding, result)) return 'failed';
  return finding.accepted ? 'skipped' : 'passed';
}

/** CI tools track a test by its name, so each name is unique and has no line number. */
function uniqueName(uses: Map<string, number>, name: string): string {
  const use = (uses.get(name) ?? 0) + 1;
  uses.set(name, use);
  return use === 1 ? name : `${name} (${use})`;
}

function casesOf(result: CheckResult): TestCase[] {
  const uses = new Map<string, number>();
  return inReadingOrder(result.findings).map((finding) => {
    const { code, severity, coordinate, file, message } = finding;
    const name = [code, coordinate, !isChange(severity) && file && `in ${file}`].filter(Boolean).join(' ');
    const lines = [`${severity}: ${message}`, formatPlace(finding), ...detailLines(finding)];
    return {
      name: uniqueName(uses, name),
      status: statusOf(finding, result),
      message,
      text: [...lines, ...witnessLines(finding)].filter(Boolean).join('\n'),
      finding,
    };
  });
}

/** A step that failed has a case for each of its findings already. */
function casesOfSteps(result: CheckResult): TestCase[] {
  const uses = new Map<string, number>();
  return stepRows(result).flatMap(({ check, status, text }) => {
    const name = uniqueName(uses, check);
    if (status === 'failed') return [];
    return { name, status: status === 'incomplete' ? 'failed' : status, message: text, text };
  });
}

function bodyOf({ status, message, text, finding }: TestCase): string {
  if (status === 'failed') {
    return `<failure${attributes({ message, type: finding?.severity ?? 'error' })}>${escapeMarkup(text)}</failure>`;
  }
  const reason = finding ? finding.accepted?.reason : message;
  const skipped = status === 'skipped' ? `<skipped${attributes({ message: reason })}/>` : '';
  return `${skipped}<system-out>${escapeMarkup(text)}</system-out>`;
}

function testCaseLines(testCase: TestCase, classname: string): string {
  const { name, finding } = testCase;
  const line = finding && isInWorkingTree(finding) ? finding.line : undefined;
  const tag = `<testcase${attributes({ name, classname, file: finding?.file, line, time: 0 })}>`;
  return `    ${tag}\n      ${bodyOf(testCase)}\n    </testcase>`;
}

/** A test case for each finding. It has failures exactly when the check fails. */
export function render(result: CheckResult, { command, conclusion }: Settings): string {
  const name = `gqlt ${command}`;
  const cases = [...casesOfSteps(result), ...casesOf(result)];
  const count = (wanted: TestCase['status']): number =>
    cases.filter(({ status }) => status === wanted).length;
  // CI tools treat a report with no test as broken, and a report with no failure as passed.
  if (cases.length === 0 || (result.failed && count('failed') === 0)) {
    const status = result.failed ? 'failed' : 'passed';
    cases.unshift({ name, status, message: conclusion, text: conclusion });
  }
  const totals = { name, tests: cases.length, failures: count('failed'), errors: 0, time: 0 };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes(totals)}>`,
    `  <testsuite${attributes({ ...totals, skipped: count('skipped') })}>`,
    ...cases.map((testCase) => testCaseLines(testCase, name.replaceAll(' ', '.'))),
    `    <system-out>${escapeMarkup(conclusion)}</system-out>`,
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}
