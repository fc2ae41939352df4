import { resolve } from 'node:path';
import { isRecord, valueAt } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Place } from '../core/finding.js';
import { closestWord } from '../core/suggest.js';
import { listWords, oneLine } from '../core/text.js';
import type { ConfigFile, KeyPath } from './config-file.js';
import { generatedFiles } from './generates.js';
import { writtenRules } from './rules/written.js';

/** What one setting may be. */
interface SettingType<Value> {
  /** For the error, as in "a path". */
  expected: string;
  jsonSchema: object;
  /** Nothing for a value of another shape. `root` is the folder that paths start from. */
  read(value: unknown, root: string, placeOf: (keys: KeyPath) => Place): Value | undefined;
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

const texts: SettingType<string[]> = {
  expected: 'a string or a list of strings',
  jsonSchema: { type: ['string', 'array'], items: { type: 'string' } },
  read(value) {
    const list = [value].flat();
    return list.every(isText) ? list : undefined;
  },
};

const path: SettingType<string> = {
  expected: 'a path',
  jsonSchema: { type: 'string' },
  read: (value, root) => (isText(value) ? resolve(root, value) : undefined),
};

const paths: SettingType<string[]> = {
  ...texts,
  read: (value, root, placeOf) => texts.read(value, root, placeOf)?.map((each) => resolve(root, each)),
};

/** The keys of `extensions.gqlt`. The reader, the type and the JSON Schema all come from this table. */
export const SETTINGS = {
  clientSchema: { type: texts, describe: 'The local types and fields that @client selections use.' },
  tags: { type: texts, describe: 'Template tags and functions that mark GraphQL, besides gql and graphql.' },
  policies: { type: path, describe: "The file with the app's typePolicies, for cache lint." },
  accept: { type: paths, describe: 'The accept files, one for each check.' },
  rules: { type: writtenRules, describe: 'The severity of each finding code, and the options of its rule.' },
  generates: {
    type: generatedFiles,
    describe: 'The files that `gqlt codegen` makes, each with its command.',
  },
} satisfies Record<string, { type: SettingType<unknown>; describe: string }>;

type Key = keyof typeof SETTINGS;

export type Settings = { [Name in Key]?: ReturnType<(typeof SETTINGS)[Name]['type']['read']> };

const isKey = (key: string): key is Key => Object.hasOwn(SETTINGS, key);

/** Reads `extensions.gqlt` of the part of a config that the keys lead to. */
export function readSettings(config: ConfigFile, parent: KeyPath): Settings {
  const keys = [...parent, 'extensions', 'gqlt'];
  const given = valueAt(config.value, ...keys) ?? {};
  const known = Object.keys(SETTINGS);
  const refuse = (problem: string, at: KeyPath, help = `Its keys are ${listWords(known)}.`): GqltError =>
    new GqltError(`In ${config.file}, ${problem}.`, { place: config.placeOf(at), help });
  if (!isRecord(given)) throw refuse('`extensions.gqlt` must be a map of settings', keys);

  const entries = Object.entries(given).map(([key, value]) => {
    const at = [...keys, key];
    if (!isKey(key)) {
      const likely = closestWord(key, known);
      throw refuse(
        `\`extensions.gqlt\` has no key \`${oneLine(key, 40)}\``,
        at,
        likely && `Did you mean ${likely}?`,
      );
    }
    const { type, describe } = SETTINGS[key];
    const setting = type.read(value, config.root, (inner) => config.placeOf([...at, ...inner]));
    if (setting === undefined) throw refuse(`\`${key}\` must be ${type.expected}`, at, describe);
    return [key, setting];
  });
  return Object.fromEntries(entries);
}

/** A project's settings beat those at the top of its config. Its rules do so code by code. */
export function settingsOfProject(config: ConfigFile, name: string): Settings {
  const [shared, own] = [readSettings(config, []), readSettings(config, ['projects', name])];
  const rules = shared.rules && own.rules && { rules: [...shared.rules, ...own.rules] };
  return { ...shared, ...own, ...rules };
}
