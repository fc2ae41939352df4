// The setting `rules` as it was written. Checking it takes the table of codes, so that is left to `choices.ts`.
import { isRecord } from '../../core/collections.js';
import type { Place } from '../../core/finding.js';
import type { KeyPath } from '../config-file.js';

/** The last four are ESLint's spellings of `warning`, `off`, `warning` and `error`. */
export type RuleLevel = 'off' | 'warning' | 'error' | 'safe' | 'dangerous' | 'breaking' | 'warn' | 0 | 1 | 2;

export type RuleSetting = RuleLevel | readonly [RuleLevel, Readonly<Record<string, unknown>>?];

export interface RulesOption {
  /** Severities and options by finding code. They beat the setting `rules`. */
  rules?: Readonly<Record<string, RuleSetting>>;
}

export interface WrittenRule {
  code: string;
  value: unknown;
  /** Where a config has it, or has one of its options. */
  placeOf?: ((keys: KeyPath) => Place) | undefined;
}

export const writtenRules = {
  expected: 'a map from finding codes to severities',
  jsonSchema: { $ref: '#/definitions/rules' },
  read(value: unknown, _root: string, placeOf: (keys: KeyPath) => Place): WrittenRule[] | undefined {
    if (!isRecord(value)) return undefined;
    return Object.entries(value).map(([code, each]) => ({
      code,
      value: each,
      placeOf: (keys) => placeOf([code, ...keys]),
    }));
  },
};
