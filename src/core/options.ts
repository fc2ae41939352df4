// What the options of a rule may be. One description both checks a setting and gives its JSON Schema.
import { isRecord } from './collections.js';
import { messageOf } from './errors.js';
import { closestWord } from './suggest.js';
import { listWords, oneLine } from './text.js';

/** The keys that lead from a rule's options to one value. */
export type OptionPath = readonly string[];

/** An option that is unknown or has a wrong value. Whoever knows where it was written adds the place. */
export class OptionError extends Error {
  readonly path: OptionPath;
  readonly help: string | undefined;

  /** `problem` follows the rule's name, as in "has no option `x`". */
  constructor(path: OptionPath, problem: string, help?: string) {
    super(problem);
    this.path = path;
    this.help = help;
  }
}

export interface OptionType<Value> {
  jsonSchema: object;
  /** Throws an `OptionError` for a value of another shape. */
  read(value: unknown, path: OptionPath): Value;
}

export type ValueOf<Type> = Type extends OptionType<infer Value> ? Value : never;

const labelOf = (path: OptionPath): string => `\`${oneLine(path.join('.'), 120)}\``;

export function wrongOption(path: OptionPath, expected: string, help?: string): OptionError {
  const subject = path.length === 0 ? 'its options' : labelOf(path);
  return new OptionError(path, `needs ${subject} to be ${expected}`, help);
}

export function unknownOption(path: OptionPath, known: readonly string[]): OptionError {
  const likely = closestWord(path.at(-1) ?? '', known);
  const list = known.length > 0 ? `The options are ${listWords(known, 'and', 20)}.` : 'It takes no options.';
  return new OptionError(path, `has no option ${labelOf(path)}`, likely ? `Did you mean ${likely}?` : list);
}

function plain<Value>(
  expected: string,
  jsonSchema: object,
  fits: (value: unknown) => value is Value,
): OptionType<Value> {
  return {
    jsonSchema,
    read(value, path) {
      if (fits(value)) return value;
      throw wrongOption(path, expected);
    },
  };
}

export const flag = plain('true or false', { type: 'boolean' }, (value) => typeof value === 'boolean');

export const text = plain('a string', { type: 'string' }, (value) => typeof value === 'string');

export const count = plain(
  'a whole number above 0',
  { type: 'integer', minimum: 1 },
  (value): value is number => Number.isInteger(value) && Number(value) > 0,
);

export function choice<const Choice extends string>(choices: readonly Choice[]): OptionType<Choice> {
  return {
    jsonSchema: { enum: choices },
    read(value, path) {
      const chosen = choices.find((each) => each === value);
      if (chosen) return chosen;
      const likely = closestWord(String(value), choices);
      throw wrongOption(path, listWords(choices, 'or'), likely && `Did you mean ${likely}?`);
    },
  };
}

/** A `RegExp` of a JavaScript config, or text as `^get` or `/^get/i`. */
export const pattern: OptionType<RegExp> = {
  jsonSchema: { type: 'string' },
  read(value, path) {
    const written = value instanceof RegExp ? String(value) : value;
    if (typeof written !== 'string') throw wrongOption(path, 'a regular expression');
    const [, source = written, flags = ''] = /^\/(.+)\/([a-z]*)$/s.exec(written) ?? [];
    try {
      // With `g` or `y`, each test would start where the last one ended.
      return new RegExp(source, flags.replace(/[gy]/g, ''));
    } catch (error) {
      throw wrongOption(path, 'a regular expression', `${oneLine(messageOf(error))}.`);
    }
  },
};

/** One value stands for a list of one. */
export function listOf<Value>(item: OptionType<Value>): OptionType<Value[]> {
  return {
    jsonSchema: { anyOf: [item.jsonSchema, { type: 'array', items: item.jsonSchema }] },
    read: (value, path) => [value].flat().map((each) => item.read(each, path)),
  };
}

type Values<Types> = { [Key in keyof Types]?: ValueOf<Types[Key]> };

/** A map with these keys, each of which may be left out. */
export function mapOf<Types extends Record<string, OptionType<unknown>>>(
  types: Types,
): OptionType<Values<Types>> {
  const properties = Object.fromEntries(Object.entries(types).map(([key, type]) => [key, type.jsonSchema]));
  return {
    jsonSchema: { type: 'object', properties, additionalProperties: false },
    read(value, path) {
      if (!isRecord(value)) throw wrongOption(path, 'a map');
      const entries = Object.entries(value).map(([key, each]) => {
        const type = Object.hasOwn(types, key) ? types[key] : undefined;
        if (!type) throw unknownOption([...path, key], Object.keys(types));
        return [key, type.read(each, [...path, key])];
      });
      return Object.fromEntries(entries);
    },
  };
}

/** A map that may be shortened to the value of its key `style`. */
export function styleOr<Style, Whole>(style: OptionType<Style>, whole: OptionType<Whole>): OptionType<Whole> {
  return {
    jsonSchema: { anyOf: [style.jsonSchema, whole.jsonSchema] },
    read: (value, path) => whole.read(isRecord(value) ? value : { style: style.read(value, path) }, path),
  };
}

export const NO_OPTIONS = mapOf({});
