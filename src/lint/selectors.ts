// The part of ESLint's selectors that configs of graphql-eslint use: kinds of node, `[path=value]`, and commas.
import { Kind } from 'graphql';
import { isRecord } from '../core/collections.js';
import { OptionError, type OptionPath, type OptionType, pattern, text } from '../core/options.js';
import { closestWord } from '../core/suggest.js';
import { oneLine } from '../core/text.js';
import type { Nested } from './elements.js';

export type Selector = (subject: Nested) => boolean;

export const TYPE_KINDS = [
  Kind.OBJECT_TYPE_DEFINITION,
  Kind.INTERFACE_TYPE_DEFINITION,
  Kind.UNION_TYPE_DEFINITION,
  Kind.ENUM_TYPE_DEFINITION,
  Kind.SCALAR_TYPE_DEFINITION,
  Kind.INPUT_OBJECT_TYPE_DEFINITION,
] as const;

/** The kinds of node in a schema that have a name and may have a description. */
export const ELEMENT_KINDS = [
  ...TYPE_KINDS,
  Kind.DIRECTIVE_DEFINITION,
  Kind.FIELD_DEFINITION,
  Kind.INPUT_VALUE_DEFINITION,
  Kind.ENUM_VALUE_DEFINITION,
] as const;

export const SELECTABLE_KINDS: readonly string[] = [
  ...ELEMENT_KINDS,
  Kind.OPERATION_DEFINITION,
  Kind.FRAGMENT_DEFINITION,
  Kind.VARIABLE_DEFINITION,
  Kind.ARGUMENT,
];

const PROPERTIES =
  'parent type kind gqlType name value operation typeCondition variable description defaultValue arguments directives interfaces length'.split(
    ' ',
  );

const KIND = /\s*(\w*)/y;
const ATTRIBUTE =
  /\[\s*([\w.]+)\s*(?:(!?=)\s*(?:"([^"]*)"|'([^']*)'|(\/(?:[^/\\]|\\.)+\/[a-z]*)|([\w-]+))\s*)?\]/y;
const END = /\s*(?:(,)|$)/y;

/** The model folds each extension into its type, so the two kinds mean the same. */
const asDefinition = (kind: string): string => kind.replace(/TypeExtension$/, 'TypeDefinition');

/** In ESLint a node's `type` is its kind, so graphql-eslint calls the type of a field `gqlType`. */
function valueAt(subject: Nested, steps: readonly string[]): unknown {
  let holder: Nested | undefined = subject;
  let value: unknown = subject.node;
  for (const step of steps) {
    if (step === 'parent') {
      holder = holder?.parent;
      value = holder?.node;
    } else {
      const key = step === 'type' ? 'kind' : step.replace('gqlType', 'type');
      value = isRecord(value) || Array.isArray(value) ? Reflect.get(value, key) : undefined;
    }
  }
  return value;
}

function refuse(path: OptionPath, selector: string, problem: string, likely?: string): OptionError {
  const help = likely
    ? `Did you mean ${likely}?`
    : 'A selector is a kind of node, tests such as [parent.name.value=Query], or both. Commas join several.';
  return new OptionError(path, `cannot use the selector \`${oneLine(selector, 120)}\`: ${problem}`, help);
}

function attributeTest(match: RegExpExecArray, path: OptionPath): Selector {
  const [, property = '', operator, doubleQuoted, singleQuoted, expression, word] = match;
  const steps = property.split('.');
  const unknown = steps.find((step) => !PROPERTIES.includes(step) && !/^\d+$/.test(step));
  if (unknown !== undefined) {
    throw refuse(path, match.input, `there is no \`${unknown}\``, closestWord(unknown, PROPERTIES));
  }
  if (!operator) return (subject) => valueAt(subject, steps) !== undefined;
  const written = doubleQuoted ?? singleQuoted ?? word ?? '';
  const wanted = /\b(?:type|kind)$/.test(property) ? asDefinition(written) : written;
  const regExp = expression === undefined ? undefined : pattern.read(expression, path);
  return (subject) => {
    const value = valueAt(subject, steps);
    const isEqual = regExp ? typeof value === 'string' && regExp.test(value) : String(value) === wanted;
    return isEqual === (operator === '=');
  };
}

export function parseSelector(selector: string, path: OptionPath): Selector {
  let offset = 0;
  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = offset;
    const match = token.exec(selector);
    if (match) offset = token.lastIndex;
    return match;
  };

  const alternatives: Selector[][] = [];
  for (let hasMore = true; hasMore; ) {
    const kind = asDefinition(take(KIND)?.[1] ?? '');
    if (kind && !SELECTABLE_KINDS.includes(kind)) {
      throw refuse(path, selector, `${oneLine(kind, 40)} is no kind`, closestWord(kind, SELECTABLE_KINDS));
    }
    const tests: Selector[] = kind ? [({ node }) => node.kind === kind] : [];
    for (let match = take(ATTRIBUTE); match; match = take(ATTRIBUTE)) tests.push(attributeTest(match, path));
    const end = take(END);
    if (!end || tests.length === 0) {
      throw refuse(path, selector, `gqlt does not understand it from character ${offset + 1} on`);
    }
    alternatives.push(tests);
    hasMore = end[1] !== undefined;
  }
  return (subject) => alternatives.some((tests) => tests.every((test) => test(subject)));
}

export const selector: OptionType<Selector> = {
  jsonSchema: text.jsonSchema,
  read: (value, path) => parseSelector(text.read(value, path), path),
};
