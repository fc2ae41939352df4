import {
  type ConstValueNode,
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
import type { SharedOptions } from '../options.js';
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
  readonly #leaves = new Map<string, ScalarType | EnumType>();
  /** Inputs get their fields in a loop, since they can refer to each other in long chains. */
  readonly #inputs = new Map<GraphQLInputObjectType, InputType & { fields: Input[] }>();

  constructor(schema: GraphQLSchema, { deprecated }: Pick<SharedOptions, 'deprecated'>) {
    this.schema = schema;
    this.#marksDeprecated = deprecated !== 'allow';
  }

  docs({ description, deprecationReason }: Described): Documented {
    const deprecation = this.#marksDeprecated ? (deprecationReason ?? undefined) : undefined;
    return { description: description ?? undefined, deprecation };
  }

  leaf(type: GraphQLNamedType): ScalarType | EnumType {
    return cached(this.#leaves, type.name, () => {
      const common = { name: type.name, ...this.docs(type) };
      if (!isEnumType(type)) return { kind: 'scalar', builtIn: BUILT_IN_SCALARS.has(type.name), ...common };
      const values = type.getValues().map((value) => ({ name: value.name, ...this.docs(value) }));
      return { kind: 'enum', values, ...common };
    });
  }

  inputType(type: GraphQLNamedType): SchemaType {
    return isInputObjectType(type) ? this.#input(type) : this.leaf(type);
  }

  input(name: string, type: GraphQLType, literal: ConstValueNode | undefined, described: Described): Input {
    const ref = typeRefOf(type, (named) => this.inputType(named));
    const { description, deprecation } = this.docs(described);
    const input = {
      name,
      type: ref,
      description,
      deprecation,
      defaultText: undefined,
      defaultValue: undefined,
    };
    if (!literal) return input;
    return {
      ...input,
      defaultText: printValue(literal),
      // A getter, since input types get their fields only in `finish`.
      get defaultValue() {
        return resolveDefault(literal, ref);
      },
    };
  }

  /** Completes the types in use, and lists them in order of name. Call it once. */
  finish(): SchemaType[] {
    // The loop also visits the inputs that it adds.
    for (const [source, { fields }] of this.#inputs) {
      for (const field of Object.values(source.getFields())) {
        fields.push(this.input(field.name, field.type, field.astNode?.defaultValue, field));
      }
    }
    return [...this.#leaves.values(), ...this.#inputs.values()].sort((a, b) => compareText(a.name, b.name));
  }

  /** The names of all the custom scalars, enums and inputs, in use or not. */
  allTypeNames(): string[] {
    return Object.values(this.schema.getTypeMap())
      .filter((type) => !isCompositeType(type) && !BUILT_IN_SCALARS.has(type.name))
      .map(({ name }) => name);
  }

  #input(source: GraphQLInputObjectType): InputType {
    const { name, isOneOf: oneOf } = source;
    return cached(this.#inputs, source, () => ({
      kind: 'input',
      name,
      oneOf,
      fields: [],
      ...this.docs(source),
    }));
  }
}
