import { type GraphQLSchema, isScalarType } from 'graphql';
import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { closestWord } from '../core/suggest.js';
import { oneLine } from '../core/text.js';
import { BUILT_IN_SCALARS } from '../schema/built-ins.js';
import type { SchemaType } from './model/types.js';
import type { Scope } from './names.js';
import type { Language, SharedOptions, TargetOptions } from './options.js';

/** Types of the target language, by the name of what they stand for. */
export type TypeMapping = ReadonlyMap<string, string>;

const BUILT_IN_TYPES: ReadonlyMap<string, Readonly<Record<Language, string>>> = new Map([
  ['Int', { cpp: 'std::int32_t', rust: 'i64', ts: 'number' }],
  ['Float', { cpp: 'double', rust: 'f64', ts: 'number' }],
  ['Boolean', { cpp: 'bool', rust: 'bool', ts: 'boolean' }],
  ['String', { cpp: 'std::string', rust: 'String', ts: 'string' }],
  ['ID', { cpp: 'Id', rust: 'String', ts: 'string' }],
]);

/** A language's own type for a scalar. A custom scalar has none. */
export function builtInType(scalar: string, language: Language): string | undefined {
  return BUILT_IN_TYPES.get(scalar)?.[language];
}

export function mappingOf(given: Readonly<Record<string, string>> = {}): TypeMapping {
  return new Map(Object.entries(given));
}

/** C++ and Rust declare an alias for each of these, as for a custom scalar. */
export function mappedBuiltIns(mapping: TypeMapping): string[] {
  return [...BUILT_IN_SCALARS].filter((name) => mapping.has(name));
}

/** In C++ and Rust, the type for a scalar `uuid` would hide the library in `uuid::Uuid`. Such a path gets `::`. */
export function withAbsolutePaths(type: string, declared: Scope): string {
  return type.replace(/(?<![\w:])\w+(?=::)/g, (first) => (declared.has(first) ? `::${first}` : first));
}

/** Checks a mapping's names, since a mistyped one would otherwise be ignored silently. */
export function checkMapping(
  flag: string,
  mapping: TypeMapping,
  known: ReadonlySet<string>,
  kinds: string,
): void {
  for (const [name, type] of mapping) {
    if (type.trim() === '' || /[\r\n]/.test(type)) {
      throw new GqltError(`${flag} needs a type on one line for ${oneLine(name, 60)}.`);
    }
    if (known.has(name)) continue;
    const likely = closestWord(name, known);
    throw new GqltError(`${flag} names ${oneLine(name, 60)}, which is not ${kinds}.`, {
      help: likely && `Did you mean ${likely}?`,
    });
  }
}

export function checkScalarMapping(schema: GraphQLSchema, { scalars }: SharedOptions): void {
  const declared = Object.values(schema.getTypeMap()).filter(isScalarType);
  const known = new Set([...BUILT_IN_SCALARS, ...declared.map(({ name }) => name)]);
  checkMapping('--scalar', mappingOf(scalars), known, 'a scalar of the schema');
}

export const unmappedScalar = defineCode(
  'unmapped-scalar',
  'warning',
  'A custom scalar is generated as any JSON value.',
);

export function unmappedScalarFindings(
  schema: GraphQLSchema,
  used: readonly SchemaType[],
  { language, scalars }: TargetOptions,
): Finding[] {
  const mapping = mappingOf(scalars);
  return used
    .filter((type) => type.kind === 'scalar' && !type.builtIn && !mapping.has(type.name))
    .map(({ name }) =>
      unmappedScalar({
        message: `The scalar ${name} has no type of its own, so it is generated as any JSON value.`,
        help: `Give it one, as in \`--scalar ${name}=${builtInType('String', language)}\`.`,
        coordinate: name,
        ...placeOfName(schema.getType(name)?.astNode),
      }),
    );
}
