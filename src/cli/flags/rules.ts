import { GqltError } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import { FAIL_ON } from '../../diff/gate.js';
import type { RuleSetting } from '../../project/rules/written.js';
import type { Flags } from '../command.js';

/** For a check. The job's options call it `rules`. */
export const ruleFlag = {
  rule: {
    type: 'string',
    repeats: true,
    describe: "A finding code's severity, as CODE=SEVERITY or CODE=[SEVERITY, {OPTION: VALUE}]",
  },
} as const satisfies Flags;

/** For a command that compares schemas. */
export const gateFlags = {
  explain: { type: 'boolean', describe: 'Show an operation that proves each breaking change' },
  failOn: {
    type: 'string',
    choices: FAIL_ON,
    describe: 'What exits 1. Default: breaking, or hits with --documents',
  },
  allowDeprecatedRemoval: { type: 'boolean', describe: 'Let the removal of what was deprecated pass' },
} as const satisfies Flags;

export const maxWarningsFlag = {
  maxWarnings: {
    type: 'number',
    range: { min: 0, whole: true },
    describe: 'Exit 1 when there are more warnings than this',
  },
} as const satisfies Flags;

const STRING_OR_KEY = /"(?:[^"\\]|\\.)*"|'[^']*'|([{,]\s*\w+:)/g;

/** On a command line people write `{max:5}`, which YAML would read as a key with no value. */
const withSpaceAfterKeys = (setting: string): string =>
  setting.replace(STRING_OR_KEY, (text, key?: string) => (key ? `${key} ` : text));

/** Only splits and parses. The job checks the codes and what they are set to, as it does for a config. */
export async function readRuleFlag(values: readonly string[]): Promise<Record<string, RuleSetting>> {
  const entries: [string, RuleSetting][] = [];
  for (const value of values) {
    const refuse = (): GqltError =>
      new GqltError(`--rule cannot read \`${oneLine(value, 80)}\`.`, {
        help: "Write it as `--rule deprecated=error`, or with options as `--rule 'too-deep=[error, {depth: 8}]'`.",
      });
    const [, code, setting] = /^([^=]+)=(.+)$/s.exec(value) ?? [];
    if (code === undefined || setting === undefined) throw refuse();
    const { parse } = await import('yaml');
    try {
      entries.push([code.trim(), parse(withSpaceAfterKeys(setting), { logLevel: 'error' })]);
    } catch {
      throw refuse();
    }
  }
  return Object.fromEntries(entries);
}
