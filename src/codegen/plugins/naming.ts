import { cached } from '../../core/collections.js';
import { capitalize, oneLine } from '../../core/text.js';
import { type Definition, isOperation, type Operation } from '../model/types.js';
import { uncapitalize } from '../names.js';
import { type Options, unsupported } from './options.js';

type Convert = (name: string) => string;

/** Splits where the change-case package does. Unlike heck, it splits after any digit: `2D` is two words. */
const wordsOf = (name: string): string[] =>
  (name.match(/[A-Z]+(?![a-z])(?:\d[a-z\d]*)?|[A-Z]?[a-z\d]+/g) ?? []).map((word) => word.toLowerCase());

const pascalCase: Convert = (name) =>
  wordsOf(name)
    .map((word, index) => (index > 0 && /^\d/.test(word) ? `_${word}` : capitalize(word)))
    .join('');

const CASES: ReadonlyMap<string, Convert> = new Map<string, Convert>([
  ['pascalCase', pascalCase],
  ['camelCase', (name) => uncapitalize(pascalCase(name))],
  ['constantCase', (name) => wordsOf(name).join('_').toUpperCase()],
  ['snakeCase', (name) => wordsOf(name).join('_')],
  ['upperCase', (name) => name.toUpperCase()],
  ['lowerCase', (name) => name.toLowerCase()],
  ['upperCaseFirst', capitalize],
  ['lowerCaseFirst', uncapitalize],
]);

function caseNamed(written: string): Convert {
  if (written === 'keep') return (name) => name;
  // GraphQL Code Generator reads no further than a second `#`.
  const [, name = ''] = /^(?:change-case-all|[a-z]+-case(?:-first)?)#(\w+)(?:#|$)/.exec(written) ?? [];
  const convert = CASES.get(name);
  if (!convert) throw unsupported(`the naming convention ${oneLine(written, 60)}`);
  return convert;
}

const keepingUnderscores =
  (convert: Convert): Convert =>
  (name) =>
    name.split('_').map(convert).join('_');

function conventionOf(options: Options): { type: Convert; enumValue: Convert } {
  if (typeof options.value('namingConvention') === 'string') {
    const convert = caseNamed(options.text('namingConvention'));
    return { type: keepingUnderscores(convert), enumValue: convert };
  }
  const parts = options.inner('namingConvention');
  const usual = parts.flag('transformUnderscore') ? pascalCase : keepingUnderscores(pascalCase);
  const [type, enumValue] = [parts.text('typeNames'), parts.text('enumValues')];
  return { type: type ? caseNamed(type) : usual, enumValue: enumValue ? caseNamed(enumValue) : pascalCase };
}

/** The names that GraphQL Code Generator gives, which its users' code imports. */
export class Naming {
  /** The convention alone, without `typesPrefix` and `typesSuffix`. */
  readonly convert: Convert;
  readonly #convertValue: Convert;
  readonly #options: Options;
  readonly #prefix: string;
  readonly #suffix: string;
  readonly #types = new Map<string, string>();

  constructor(options: Options) {
    ({ type: this.convert, enumValue: this.#convertValue } = conventionOf(options));
    this.#options = options;
    this.#prefix = options.text('typesPrefix');
    this.#suffix = options.text('typesSuffix');
  }

  type(name: string): string {
    return cached(this.#types, name, () => this.#prefix + this.value(name));
  }

  /** Constants and some helper types take `typesSuffix` but not `typesPrefix`. */
  value(name: string): string {
    return this.convert(name) + this.#suffix;
  }

  enum(name: string): string {
    const prefix = this.#options.flag('enumPrefix', true) ? this.#prefix : '';
    return prefix + this.convert(name) + (this.#options.flag('enumSuffix', true) ? this.#suffix : '');
  }

  enumValue(name: string): string {
    return (this.#convertValue(name) || name) + this.#suffix;
  }

  result(definition: Definition): string {
    if (!isOperation(definition)) return this.type(definition.name + this.#kindSuffix(definition));
    return this.#ofOperation(definition, this.#options.text('operationResultSuffix'));
  }

  variables(operation: Operation): string {
    return this.#ofOperation(operation, 'Variables');
  }

  /** What a fragment on a union or interface selects on one of its types. */
  variant(fragment: Definition, typeName: string): string {
    return this.type([fragment.name, typeName, this.#kindSuffix(fragment)].filter(Boolean).join('_'));
  }

  document(definition: Definition): string {
    const options = this.#options;
    const { name } = definition;
    if (isOperation(definition)) {
      const suffix = options.text('documentVariableSuffix', 'Document');
      return this.value(options.text('documentVariablePrefix') + name + suffix);
    }
    const whole = options.flag('omitOperationSuffix')
      ? ''
      : options.text('fragmentVariableSuffix', 'FragmentDoc');
    const suffix = this.#kindSuffix(definition) === '' ? whole.replace(/^fragment/i, '') : whole;
    return this.value(options.text('fragmentVariablePrefix') + name + suffix);
  }

  #ofOperation(operation: Operation, ending: string): string {
    return this.type(this.convert(operation.name) + this.#kindSuffix(operation) + ending);
  }

  #kindSuffix(definition: Definition): string {
    const kind = isOperation(definition) ? definition.kind : 'fragment';
    const isRepeat =
      this.#options.flag('dedupeOperationSuffix') && definition.name.toLowerCase().endsWith(kind);
    return isRepeat || this.#options.flag('omitOperationSuffix') ? '' : capitalize(kind);
  }
}
