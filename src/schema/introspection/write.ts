import {
  buildSchema,
  type DirectiveDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  introspectionFromSchema,
  Kind,
  type NamedTypeNode,
  type TypeDefinitionNode,
  type TypeNode,
} from 'graphql';
import { isBuiltInType } from '../built-ins.js';
import { hasFields } from '../lookup.js';
import type { Member, Schema } from '../model.js';
import {
  type Annotated,
  deprecationOf,
  directiveOn,
  interfacesOf,
  keywordOf,
  nameOf,
  stringArgumentOf,
  type TypeKeyword,
} from '../nodes.js';
import { possibleTypesOf } from '../possible-types.js';
import { kindOf } from '../references.js';
import { printValue } from '../values.js';
import type { JsonObject } from './reader.js';

const KINDS: Readonly<Record<TypeKeyword, string>> = {
  scalar: 'SCALAR',
  type: 'OBJECT',
  interface: 'INTERFACE',
  union: 'UNION',
  enum: 'ENUM',
  input: 'INPUT_OBJECT',
};

/**
 * The answer to the fullest introspection query, as `{__schema}`. It is written from the model and not
 * by running that query, which fails on object defaults of custom scalars and on deeply wrapped lists.
 */
export function writeIntrospection(schema: Schema): { __schema: JsonObject } {
  const writer = new Writer(schema);
  const types = [...schema.types.values()].map((type) => writer.type(type));
  const directives = [...schema.directives.values()].map((directive) => writer.directive(directive));

  const standard = introspectionFromSchema(buildSchema('type Query { a(b: ID, c: Float): Int }')).__schema;
  const isNeeded = (name: string): boolean => !/^(?:ID|Int|Float)$/.test(name) || writer.referenced.has(name);
  const root = (type: NamedTypeNode | undefined): JsonObject | null =>
    type ? { name: nameOf(type), kind: 'OBJECT' } : null;
  return {
    __schema: {
      description: schema.description?.value ?? null,
      queryType: root(schema.roots.query),
      mutationType: root(schema.roots.mutation),
      subscriptionType: root(schema.roots.subscription),
      types: [...types, ...standard.types.filter(({ name }) => isBuiltInType(name) && isNeeded(name))],
      directives: [...directives, ...standard.directives.filter(({ name }) => !schema.directives.has(name))],
    },
  };
}

function deprecation(node: Annotated): JsonObject {
  const reason = deprecationOf(node);
  return { isDeprecated: reason !== undefined, deprecationReason: reason ?? null };
}

function nameAndDescription(node: Member | TypeDefinitionNode | DirectiveDefinitionNode): JsonObject {
  return { name: nameOf(node), description: node.description?.value ?? null };
}

class Writer {
  /** A schema lists only those of GraphQL's scalars that it uses. */
  readonly referenced = new Set<string>();
  readonly #schema: Schema;

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  type(type: TypeDefinitionNode): JsonObject {
    const isInput = type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION;
    const values = type.kind === Kind.ENUM_TYPE_DEFINITION ? (type.values ?? []) : undefined;
    const possibleTypes = possibleTypesOf(this.#schema).get(nameOf(type));
    return {
      kind: KINDS[keywordOf(type)],
      ...nameAndDescription(type),
      specifiedByURL: stringArgumentOf(directiveOn(type, 'specifiedBy'), 'url') ?? null,
      isOneOf: isInput ? directiveOn(type, 'oneOf') !== undefined : null,
      fields: hasFields(type) ? (type.fields ?? []).map((field) => this.#field(field)) : null,
      inputFields: isInput ? this.#inputs(type.fields) : null,
      interfaces: hasFields(type)
        ? interfacesOf(type).map((implemented) => this.#reference(implemented))
        : null,
      enumValues: values?.map((value) => ({ ...nameAndDescription(value), ...deprecation(value) })) ?? null,
      possibleTypes: possibleTypes?.map((name) => this.#named(name)) ?? null,
    };
  }

  directive(directive: DirectiveDefinitionNode): JsonObject {
    return {
      ...nameAndDescription(directive),
      isRepeatable: directive.repeatable,
      locations: directive.locations.map((location) => location.value),
      args: this.#inputs(directive.arguments),
      // Only where it is true, so that the JSON of other schemas is what older readers know.
      ...(deprecationOf(directive) !== undefined && deprecation(directive)),
    };
  }

  #field(field: FieldDefinitionNode): JsonObject {
    return {
      ...nameAndDescription(field),
      args: this.#inputs(field.arguments),
      type: this.#reference(field.type),
      ...deprecation(field),
    };
  }

  #inputs(inputs: readonly InputValueDefinitionNode[] = []): JsonObject[] {
    return inputs.map((input) => ({
      ...nameAndDescription(input),
      type: this.#reference(input.type),
      defaultValue: input.defaultValue ? printValue(input.defaultValue) : null,
      ...deprecation(input),
    }));
  }

  #reference(type: TypeNode): JsonObject {
    if (type.kind === Kind.NAMED_TYPE) return this.#named(nameOf(type));
    return {
      kind: type.kind === Kind.LIST_TYPE ? 'LIST' : 'NON_NULL',
      name: null,
      ofType: this.#reference(type.type),
    };
  }

  #named(name: string): JsonObject {
    this.referenced.add(name);
    return { kind: KINDS[kindOf(this.#schema, name) ?? 'scalar'], name, ofType: null };
  }
}
