import * as codes from './codes.js';
import type { LintRule } from './rule.js';

/** By name, with those that are on by default first. */
export const LINT_RULES: readonly LintRule[] = Object.values(codes).sort(
  (a, b) => Number(a.isOff ?? false) - Number(b.isOff ?? false) || (a.code < b.code ? -1 : 1),
);

export interface RuleRow {
  code: string;
  /** `off`, or a severity. */
  level: string;
  checks: 'schema' | 'operations' | 'both';
  summary: string;
}

export function rowOf({ code, summary, checkSchema, checkDocuments }: LintRule, level: string): RuleRow {
  const checks = checkSchema && checkDocuments ? 'both' : checkSchema ? 'schema' : 'operations';
  return { code, level, checks, summary };
}

export function printRules(rows: readonly RuleRow[]): string {
  const width = Math.max(...rows.map(({ code }) => code.length));
  const lineOf = (code: string, level: string, checks: string, summary: string): string =>
    `${code.padEnd(width)}  ${level.padEnd(7)}  ${checks.padEnd(10)}  ${summary}\n`;
  const lines = rows.map(({ code, level, checks, summary }) => lineOf(code, level, checks, summary));
  return [lineOf('rule', 'level', 'checks', 'finds'), ...lines].join('');
}
