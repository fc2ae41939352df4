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
import type { Language } from './options.js';

/** Types of the target language, by the name of what they stand for. */
export type TypeMapping = ReadonlyMap<string, string>;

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

export function checkScalarMapping(schema: GraphQLSchema, mapping: TypeMapping): void {
  const declared = Object.values(schema.getTypeMap()).filter(isScalarType);
  const known = new Set([...BUILT_IN_SCALARS, ...declared.map(({ name }) => name)]);
  checkMapping('--scalar', mapping, known, 'a scalar of the schema');
}

export const unmappedScalar = defineCode(
  'unmapped-scalar',
  'warning',
  'A custom scalar is generated as any JSON value.',
);

const STRING_TYPES: Readonly<Record<Language, string>> = { cpp: 'std::string', rust: 'String', ts: 'string' };

export function unmappedScalarFindings(
  schema: GraphQLSchema,
  used: readonly SchemaType[],
  mapping: TypeMapping,
  language: Language,
): Finding[] {
  return used
    .filter((type) => type.kind === 'scalar' && !type.builtIn && !mapping.has(type.name))
    .map(({ name }) =>
      unmappedScalar({
        message: `The scalar ${name} has no type of its own, so it is generated as any JSON value.`,
        help: `Give it one, as in \`--scalar ${name}=${STRING_TYPES[language]}\`.`,
        coordinate: name,
        ...placeOfName(schema.getType(name)?.astNode),
      }),
    );
}
