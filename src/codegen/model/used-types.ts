import {
  type ConstValueNode,
  type GraphQLEnumType,
  type GraphQLInputObjectType,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
} from 'graphql';
import { cached } from '../../core/collections.js';
import { compareText } from '../../core/text.js';
import { BUILT_IN_SCALARS } from '../../schema/built-ins.js';
import { printValue } from '../../schema/values.js';
import { resolveDefault } from './defaults.js';
import type { Documented, EnumType, Input, InputType, ScalarType, SchemaType, TypeRef } from './types.js';

interface Described {
  description?: string | null | undefined;
  deprecationReason?: string | null | undefined;
}

export function typeRefOf<Named>(
  type: GraphQLType,
  convert: (named: GraphQLNamedType) => Named,
): TypeRef<Named> {
  const nullable = !isNonNullType(type);
  const inner = isNonNullType(type) ? type.ofType : type;
  return isListType(inner)
    ? { nullable, item: typeRefOf(inner.ofType, convert) }
    : { nullable, named: convert(inner) };
}

/** Converts the schema's scalars, enums and inputs to the emitters' model, each when it is first used. */
export class UsedTypes {
  readonly schema: GraphQLSchema;
  readonly #marksDeprecated: boolean;
  readonly #types = new Map<string, SchemaType>();
  /** Inputs get their fields in a loop, since they can refer to each other in long chains. */
  readonly #unfilled: { source: GraphQLInputObjectType; fields: Input[] }[] = [];

  constructor(schema: GraphQLSchema, marksDeprecated: boolean) {
    this.schema = schema;
    this.#marksDeprecated = marksDeprecated;
  }

  docs({ description, deprecationReason }: Described): Documented {
    const deprecation = this.#marksDeprecated ? (deprecationReason ?? undefined) : undefined;
    return { description: description ?? undefined, deprecation };
  }

  leaf(type: GraphQLNamedType): ScalarType | EnumType {
    const convert = (): SchemaType => (isEnumType(type) ? this.#enum(type) : this.#scalar(type));
    // Type names are unique, so the cached type is a scalar or an enum too.
    return cached(this.#types, type.name, convert) as ScalarType | EnumType;
  }

  input(name: string, type: GraphQLType, literal: ConstValueNode | undefined, described: Described): Input {
    const ref = typeRefOf(type, (named) =>
      isInputObjectType(named) ? this.#input(named) : this.leaf(named),
    );
    return {
      name,
      type: ref,
      ...this.docs(described),
      defaultText: literal && printValue(literal),
      // A getter, since input types get their fields only in `finish`.
      get defaultValue() {
        return literal && resolveDefault(literal, ref);
      },
    };
  }

  /** Completes the types in use, and lists them in order of name. */
  finish(): SchemaType[] {
    for (let next = this.#unfilled.pop(); next; next = this.#unfilled.pop()) {
      for (const field of Object.values(next.source.getFields())) {
        next.fields.push(this.input(field.name, field.type, field.astNode?.defaultValue, field));
      }
    }
    return [...this.#types.values()].sort((a, b) => compareText(a.name, b.name));
  }

  /** The names of all the custom scalars, enums and inputs, in use or not. */
  allTypeNames(): string[] {
    return Object.values(this.schema.getTypeMap())
      .filter((type) => !isCompositeType(type) && !BUILT_IN_SCALARS.has(type.name))
      .map(({ name }) => name);
  }

  #scalar(type: GraphQLNamedType): ScalarType {
    return { kind: 'scalar', name: type.name, builtIn: BUILT_IN_SCALARS.has(type.name), ...this.docs(type) };
  }

  #enum(type: GraphQLEnumType): EnumType {
    const values = type.getValues().map((value) => ({ name: value.name, ...this.docs(value) }));
    return { kind: 'enum', name: type.name, values, ...this.docs(type) };
  }

  #input(source: GraphQLInputObjectType): SchemaType {
    return cached(this.#types, source.name, (): InputType => {
      const fields: Input[] = [];
      this.#unfilled.push({ source, fields });
      return { kind: 'input', name: source.name, oneOf: source.isOneOf, fields, ...this.docs(source) };
    });
  }
}
