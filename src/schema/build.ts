import {
  type GraphQLDirective,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  GraphQLSchema,
  type GraphQLSchemaConfig,
  isInterfaceType,
  isObjectType,
  Kind,
  specifiedDirectives,
  specifiedScalarTypes,
} from 'graphql';
import { append, cached } from '../core/collections.js';
import { fieldOf } from './lookup.js';
import type { Schema } from './model.js';
import { schemaBlockOf } from './nodes.js';
import type { SchemaDefinition } from './parse-sdl.js';
import { usesType } from './references.js';
import { type BareField, TypeBuilder } from './type-builder.js';

/** The whole schema as one document, implied types included. */
export function toDocument(schema: Schema): { kind: Kind.DOCUMENT; definitions: SchemaDefinition[] } {
  const definitions = [schemaBlockOf(schema), ...schema.directives.values(), ...schema.types.values()];
  return { kind: Kind.DOCUMENT, definitions };
}

function configOf(schema: Schema, builder: TypeBuilder): GraphQLSchemaConfig {
  const { query, mutation, subscription } = schema.roots;
  return {
    astNode: schemaBlockOf(schema),
    description: schema.description?.value,
    query: query && builder.named<GraphQLObjectType>(query),
    mutation: mutation && builder.named<GraphQLObjectType>(mutation),
    subscription: subscription && builder.named<GraphQLObjectType>(subscription),
    types: [...schema.types.values()].map((type) => builder.named(type)),
    directives: [
      ...[...schema.directives.values()].map((directive) => builder.directive(directive)),
      ...specifiedDirectives.filter(({ name }) => !schema.directives.has(name)),
    ],
  };
}

/**
 * A new, whole `GraphQLSchema`, which the caller may change. By default it is marked valid, since an invalid
 * type must not stop the operations that do not use it.
 */
export function buildGraphQLSchema(schema: Schema, { assumeValid = true } = {}): GraphQLSchema {
  return new GraphQLSchema({ ...configOf(schema, new TypeBuilder(schema)), assumeValid });
}

/** graphql-js's constructor finds types by building every field. The model lists them, so this one need not. */
class OnDemandSchema extends GraphQLSchema {
  readonly #config: GraphQLSchemaConfig;
  readonly #types: Record<string, GraphQLNamedType> = Object.create(null);
  readonly #directives: ReadonlyMap<string, GraphQLDirective>;
  readonly #objects = new Map<GraphQLInterfaceType, GraphQLObjectType[]>();
  readonly #interfaces = new Map<GraphQLInterfaceType, GraphQLInterfaceType[]>();

  constructor(schema: Schema, config = configOf(schema, typeBuilderOf(schema))) {
    super({ description: config.description, directives: config.directives, assumeValid: true });
    this.#config = config;
    this.#directives = new Map(config.directives?.map((directive) => [directive.name, directive]));
    // As in graphql-js, a built-in scalar that nothing uses is not part of the schema.
    const scalars = specifiedScalarTypes.filter(
      ({ name }) => super.getTypeMap()[name] || usesType(schema, name),
    );
    for (const type of [...(config.types ?? []), ...scalars, ...Object.values(super.getTypeMap())]) {
      this.#types[type.name] = type;
    }
    for (const type of config.types ?? []) {
      if (isObjectType(type)) for (const parent of type.getInterfaces()) append(this.#objects, parent, type);
      if (isInterfaceType(type))
        for (const parent of type.getInterfaces()) append(this.#interfaces, parent, type);
    }
  }

  override getTypeMap(): Record<string, GraphQLNamedType> {
    return this.#types;
  }

  override getDirective(name: string): GraphQLDirective | undefined {
    return this.#directives.get(name);
  }

  override getQueryType(): GraphQLObjectType | undefined {
    return this.#config.query ?? undefined;
  }

  override getMutationType(): GraphQLObjectType | undefined {
    return this.#config.mutation ?? undefined;
  }

  override getSubscriptionType(): GraphQLObjectType | undefined {
    return this.#config.subscription ?? undefined;
  }

  override getImplementations(type: GraphQLInterfaceType): ReturnType<GraphQLSchema['getImplementations']> {
    return { objects: this.#objects.get(type) ?? [], interfaces: this.#interfaces.get(type) ?? [] };
  }
}

const builders = new WeakMap<Schema, TypeBuilder>();

/** What makes the types of `toGraphQLSchema`. It can build one field or argument without the others. */
export function typeBuilderOf(schema: Schema): TypeBuilder {
  return cached(builders, schema, () => new TypeBuilder(schema));
}

/** A field of one of `toGraphQLSchema`'s types. Its arguments and the other fields stay unbuilt. */
export function bareFieldOf(schema: Schema, parent: GraphQLNamedType, name: string): BareField | undefined {
  if (!parent.astNode) return isObjectType(parent) ? parent.getFields()[name] : undefined;
  const field = fieldOf(schema, parent.name, name);
  return field && typeBuilderOf(schema).bareField(field);
}

const shared = new WeakMap<Schema, GraphQLSchema>();

/** The schema as graphql-js takes it for validation: only what is touched gets built. It is shared, so do not change it. */
export function toGraphQLSchema(schema: Schema): GraphQLSchema {
  return cached(shared, schema, () => new OnDemandSchema(schema));
}
