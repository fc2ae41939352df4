// Checks rule settings against the table of codes. The table imports every job, so load this behind an `import()`.
import { GqltError } from '../../core/errors.js';
import type { Severity } from '../../core/finding.js';
import { NO_OPTIONS, OptionError } from '../../core/options.js';
import { closestWord } from '../../core/suggest.js';
import { listWords, oneLine } from '../../core/text.js';
import { syntaxError } from '../../documents/extract/document.js';
import { CODE_TABLE, type CodeRow } from '../code-table.js';
import { unusedSuppression } from './comments.js';
import { helpForEslintRule, withoutPlugin } from './eslint-names.js';
import type { WrittenRule } from './written.js';

export type Level = Severity | 'off';

/** What the user chose for one code. */
export interface RuleChoice {
  level: Level;
  /** The severity that the code has when nothing is chosen. */
  usual: Severity;
  /** As they were written, and known to be valid. */
  options?: unknown;
}

const PROBLEM_LEVELS: readonly Level[] = ['off', 'warning', 'error'];
const CHANGE_LEVELS: readonly Level[] = ['safe', 'dangerous', 'breaking'];
const PROBLEM_CHECKS = ['lint', 'validate', 'cache lint', 'cache replay'];
const ESLINT_LEVELS = new Map<unknown, Level>([
  ['warn', 'warning'],
  [0, 'off'],
  [1, 'warning'],
  [2, 'error'],
]);

/** What a code can be set to. A code with no levels cannot be silenced by a comment either. */
export function levelsOf({ code, check = '', severity }: CodeRow): readonly Level[] {
  if (check === 'diff') return CHANGE_LEVELS.includes(severity) ? CHANGE_LEVELS : [];
  const isOfCheck = PROBLEM_CHECKS.includes(check) || code === unusedSuppression.code;
  return isOfCheck && code !== syntaxError.code ? PROBLEM_LEVELS : [];
}

const settableRows = (): CodeRow[] => [...CODE_TABLE.values()].filter((row) => levelsOf(row).length > 0);

export function helpForUnknownCode(code: string): string {
  const name = withoutPlugin(code);
  const likely = closestWord(
    name,
    settableRows().map((row) => row.code),
  );
  const usual = likely ? `Did you mean ${likely}?` : 'The codes are listed in docs/finding-codes.md.';
  return helpForEslintRule(name) ?? usual;
}

/** A later rule beats an earlier one, and keeps its options unless it has its own. */
export function readChoices(rules: readonly WrittenRule[]): Map<string, RuleChoice> {
  const choices = new Map<string, RuleChoice>();
  for (const rule of rules) choices.set(rule.code, { ...choices.get(rule.code), ...readChoice(rule) });
  return choices;
}

function readChoice({ code, value, placeOf }: WrittenRule): RuleChoice {
  const refuse = (problem: string, help: string | undefined, keys: readonly string[] = []): GqltError => {
    const exact = placeOf?.(keys);
    const place = exact?.line === undefined ? placeOf?.([]) : exact;
    const start = place?.file ? `In ${place.file}, the` : 'The';
    return new GqltError(`${start} rule \`${oneLine(code, 80)}\` ${problem}.`, { place, help });
  };
  const row = CODE_TABLE.get(code);
  if (!row) throw refuse('does not exist', helpForUnknownCode(code));
  const levels = levelsOf(row);
  if (levels.length === 0) {
    const help =
      'Rules apply to the findings of lint, validate, cache lint and cache replay and to the changes of diff, and never to a syntax error.';
    throw refuse('cannot be set', help);
  }

  const [written, options, ...extra] = [value].flat();
  const level = levels.find((each) => each === (ESLINT_LEVELS.get(written) ?? written));
  if (!level || extra.length > 0) {
    const likely = level ? undefined : closestWord(String(written), levels);
    const example = `With options, write it as [${levels.at(-1)}, { … }].`;
    const help = likely ? `Did you mean ${likely}?` : row.options && example;
    throw refuse(`must be ${listWords(levels, 'or')}`, help);
  }
  if (options === undefined) return { level, usual: row.severity };
  try {
    (row.options ?? NO_OPTIONS).read(options, []);
  } catch (error) {
    throw error instanceof OptionError ? refuse(error.message, error.help, error.path) : error;
  }
  return { level, usual: row.severity, options };
}

/** The JSON Schema of the setting `rules`. */
export function rulesJsonSchema(): object {
  const properties = settableRows().map((row) => {
    const levels = levelsOf(row);
    const level = { enum: levels === PROBLEM_LEVELS ? [...levels, ...ESLINT_LEVELS.keys()] : levels };
    const items = [level, (row.options ?? NO_OPTIONS).jsonSchema];
    const withOptions = { type: 'array', items, minItems: 1, additionalItems: false };
    return [row.code, { description: row.summary, anyOf: [level, withOptions] }];
  });
  return { type: 'object', properties: Object.fromEntries(properties), additionalProperties: false };
}
