// The options of `naming-convention`, and what they ask of one name.
import { isRecord } from '../core/collections.js';
import {
  choice,
  flag,
  listOf,
  mapOf,
  type OptionType,
  pattern,
  styleOr,
  text,
  unknownOption,
  type ValueOf,
  wrongOption,
} from '../core/options.js';
import { listWords } from '../core/text.js';
import { parseSelector, SELECTABLE_KINDS, type Selector, TYPE_KINDS } from './selectors.js';
import { hasStyle, NAME_STYLES } from './styles.js';

const style = choice(NAME_STYLES);
const texts = listOf(text);

const convention = styleOr(
  style,
  mapOf({
    style,
    prefix: text,
    suffix: text,
    requiredPattern: pattern,
    forbiddenPatterns: listOf(pattern),
    requiredPrefixes: texts,
    requiredSuffixes: texts,
    forbiddenPrefixes: texts,
    forbiddenSuffixes: texts,
    ignorePattern: pattern,
  }),
);

export type Convention = ValueOf<typeof convention>;

export interface Conventions {
  selected: { selects: Selector; convention: Convention }[];
  allowLeadingUnderscore?: boolean;
  allowTrailingUnderscore?: boolean;
}

const FLAGS = ['allowLeadingUnderscore', 'allowTrailingUnderscore'] as const;

/** Every key but the two flags and `types` is a selector. With no key there are no conventions. */
export const conventions: OptionType<Conventions | undefined> = {
  jsonSchema: {
    type: 'object',
    properties: Object.fromEntries(FLAGS.map((key) => [key, flag.jsonSchema])),
    patternProperties: {
      [`^(types$|${SELECTABLE_KINDS.join('|')}|\\w+TypeExtension|\\[)`]: convention.jsonSchema,
    },
    additionalProperties: false,
  },
  read(value, path) {
    if (!isRecord(value)) throw wrongOption(path, 'a map');
    const read: Conventions = { selected: [] };
    for (const [key, each] of Object.entries(value)) {
      const at = [...path, key];
      const flagName = FLAGS.find((name) => name === key);
      if (flagName) read[flagName] = flag.read(each, at);
      else read.selected.push({ selects: selectorOf(key, value, at), convention: convention.read(each, at) });
    }
    return Object.keys(value).length > 0 ? read : undefined;
  },
};

function selectorOf(key: string, options: Record<string, unknown>, path: readonly string[]): Selector {
  if (key === 'types') {
    const kinds: readonly string[] = TYPE_KINDS.filter((kind) => !(kind in options));
    return ({ node }) => kinds.includes(node.kind);
  }
  const isWord = /^\w+$/.test(key) && !key.endsWith('TypeExtension');
  if (isWord && !SELECTABLE_KINDS.includes(key)) {
    throw unknownOption(path, ['types', ...FLAGS, ...SELECTABLE_KINDS]);
  }
  return parseSelector(key, path);
}

/** What a name fails to do, as in "start with `is`". Nothing if it follows the convention. */
export function breachOf(name: string, wanted: Convention): string | undefined {
  if (wanted.ignorePattern?.test(name)) return undefined;
  const forbidden = wanted.forbiddenPatterns?.find((each) => each.test(name));
  if (forbidden) return `not match ${forbidden}`;
  return breachOfAffixes(name, wanted) ?? breachOfForm(name, wanted);
}

function anyOf(words: readonly string[]): string {
  const quoted = words.map((word) => `\`${word}\``);
  return listWords(quoted, 'or');
}

function breachOfAffixes(name: string, wanted: Convention): string | undefined {
  const starts = (prefix: string): boolean => name.startsWith(prefix);
  const ends = (suffix: string): boolean => name.endsWith(suffix);
  for (const prefixes of [wanted.prefix ? [wanted.prefix] : [], wanted.requiredPrefixes ?? []]) {
    if (prefixes.length > 0 && !prefixes.some(starts)) return `start with ${anyOf(prefixes)}`;
  }
  for (const suffixes of [wanted.suffix ? [wanted.suffix] : [], wanted.requiredSuffixes ?? []]) {
    if (suffixes.length > 0 && !suffixes.some(ends)) return `end with ${anyOf(suffixes)}`;
  }
  const prefix = wanted.forbiddenPrefixes?.find(starts);
  if (prefix) return `not start with \`${prefix}\``;
  const suffix = wanted.forbiddenSuffixes?.find(ends);
  return suffix && `not end with \`${suffix}\``;
}

/** A group of the pattern that is named after a style has that style, and `style` then applies to the rest. */
function breachOfForm(name: string, { requiredPattern, style: wanted }: Convention): string | undefined {
  const match = requiredPattern?.exec(name);
  const groups = match?.groups;
  const hasWrongGroup = groups && NAME_STYLES.some((each) => groups[each] && !hasStyle(groups[each], each));
  if (requiredPattern && (!match || hasWrongGroup)) return `match ${requiredPattern}`;
  const rest = groups && requiredPattern ? name.replace(requiredPattern, '') : name;
  return wanted && !hasStyle(rest, wanted) ? `be in ${wanted}` : undefined;
}
