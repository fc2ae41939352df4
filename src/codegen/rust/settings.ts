import { uniqueBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import type { NullableInputs, RustOptions } from '../options.js';
import { mappingOf, type TypeMapping } from '../scalars.js';
import { camelName } from './syntax.js';

export const SERIALIZE = '::serde::Serialize';
export const DESERIALIZE = '::serde::Deserialize';

export interface Settings {
  readonly inputDerives: readonly string[];
  readonly responseDerives: readonly string[];
  readonly enumDerives: readonly string[];
  /** With a space after it, unless it is empty. */
  readonly visibility: string;
  readonly scalars: TypeMapping;
  readonly scalarsModule: string | undefined;
  readonly externalTypes: TypeMapping;
  readonly nullableInputs: NullableInputs;
  readonly graphqlClient: boolean;
  readonly exhaustive: boolean;
  /** The name for a type or an enum value, before clashes are resolved. */
  normalize(name: string): string;
}

const PATH = /^(?:::)?[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*$/;

function checkedPath(flag: string, path: string): string {
  if (PATH.test(path)) return path;
  throw new GqltError(`${flag} takes a Rust path, not "${oneLine(path, 60)}".`);
}

const traitOf = (path: string): string => path.replace(/^.*::/, '');

export const isDefault = (derive: string): boolean => traitOf(derive) === 'Default';

/** Each entry may be a list with commas. serde's own derives get their path, since nothing is imported. */
function derivesOf(flag: string, always: string, lists: readonly string[] = []): string[] {
  const given = lists
    .flatMap((list) => list.split(','))
    .map((path) => path.trim())
    .filter((path) => path !== '')
    .map((path) =>
      checkedPath(flag, path).replace(/^(?:(?:::)?serde::)?(Serialize|Deserialize)$/, '::serde::$1'),
    );
  return [...new Set([always, ...given])];
}

function visibilityOf(given = 'pub'): string {
  if (given === 'pub') return 'pub ';
  if (given === 'private' || given === 'inherited') return '';
  const path = checkedPath('--module-visibility', /^pub\((?:in )?(.*)\)$/.exec(given)?.[1] ?? given);
  if (/^(?:crate|super|self)\b/.test(path)) return path.includes('::') ? `pub(in ${path}) ` : `pub(${path}) `;
  throw new GqltError(
    `--module-visibility must be pub, private, or a path from crate or super, not "${path}".`,
  );
}

export function settingsOf(options: RustOptions): Settings {
  const inputDerives = derivesOf('--variables-derives', SERIALIZE, options.variablesDerives);
  const responseDerives = derivesOf('--response-derives', DESERIALIZE, options.responseDerives);
  const isWritten = (derive: string): boolean => derive === SERIALIZE || derive === DESERIALIZE;
  const { customScalarsModule: module } = options;
  return {
    inputDerives,
    responseDerives,
    enumDerives: uniqueBy(
      [...responseDerives, ...inputDerives].filter((derive) => !isWritten(derive) && !isDefault(derive)),
      traitOf,
    ),
    visibility: visibilityOf(options.moduleVisibility),
    scalars: mappingOf(options.scalars),
    scalarsModule: module === undefined ? undefined : checkedPath('--custom-scalars-module', module),
    externalTypes: mappingOf(options.externalTypes),
    nullableInputs: options.nullableInputs ?? 'null',
    graphqlClient: options.graphqlClient ?? false,
    exhaustive: options.exhaustive ?? false,
    normalize: options.normalization === 'rust' ? camelName : (name) => name,
  };
}
