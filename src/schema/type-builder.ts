import {
  type DirectiveDefinitionNode,
  type DirectiveLocation,
  type FieldDefinitionNode,
  type GraphQLArgumentConfig,
  GraphQLDirective,
  GraphQLEnumType,
  type GraphQLFieldConfig,
  GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLInterfaceType,
  GraphQLList,
  type GraphQLNamedType,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLScalarType,
  type GraphQLType,
  GraphQLUnionType,
  type InputObjectTypeDefinitionNode,
  type InputValueDefinitionNode,
  introspectionTypes,
  Kind,
  type NamedTypeNode,
  specifiedScalarTypes,
  type TypeDefinitionNode,
  type TypeNode,
  valueFromASTUntyped,
} from 'graphql';
import { cached } from '../core/collections.js';
import { MAX_NESTING } from '../core/limits.js';
import { valueOfLiteral } from './literal-value.js';
import type { Member, Schema } from './model.js';
import {
  deprecationOf,
  directiveOn,
  interfacesOf,
  nameOf,
  stringArgumentOf,
  unionMembersOf,
} from './nodes.js';

/** A field without its arguments. */
export interface BareField {
  type: GraphQLOutputType;
  description?: string | null | undefined;
  deprecationReason?: string | null | undefined;
}

/** Thrown when a default needs the fields of an input type that is still being built, or nests past the limit. */
class DefaultCycle extends Error {}

function byName<Node extends Member, Config>(
  nodes: readonly Node[] = [],
  toConfig: (node: Node) => Config,
): Record<string, Config> {
  const configs: Record<string, Config> = Object.create(null);
  for (const node of nodes) configs[nameOf(node)] = toConfig(node);
  return configs;
}

function memberConfig<Node extends Member>(
  astNode: Node,
): { astNode: Node; description?: string; deprecationReason?: string } {
  return { astNode, description: astNode.description?.value, deprecationReason: deprecationOf(astNode) };
}

/**
 * Makes graphql-js's types of the model's, with fields built when they are first asked for. Unlike
 * `buildASTSchema` it survives a malformed `@deprecated` and an input type whose default is of that type.
 */
export class TypeBuilder {
  readonly #types = new Map<string, GraphQLNamedType>();
  readonly #bareFields = new Map<FieldDefinitionNode, BareField>();
  readonly #inputsBeingBuilt = new Set<InputObjectTypeDefinitionNode>();

  constructor(schema: Schema) {
    for (const type of [...specifiedScalarTypes, ...introspectionTypes]) this.#types.set(type.name, type);
    for (const [name, node] of schema.types)
      if (!this.#types.has(name)) this.#types.set(name, this.#namedType(node));
  }

  /** The model promises that every name exists and is of a kind that fits its use, hence the cast. */
  named<Type extends GraphQLNamedType = GraphQLNamedType>(node: NamedTypeNode | TypeDefinitionNode): Type {
    return this.#types.get(nameOf(node)) as Type;
  }

  directive(astNode: DirectiveDefinitionNode): GraphQLDirective {
    return new GraphQLDirective({
      astNode,
      name: nameOf(astNode),
      description: astNode.description?.value,
      locations: astNode.locations.map(({ value }) => value as DirectiveLocation),
      isRepeatable: astNode.repeatable,
      deprecationReason: deprecationOf(astNode),
      args: byName(astNode.arguments, (input) => this.input(input)),
    });
  }

  #namedType(astNode: TypeDefinitionNode): GraphQLNamedType {
    const common = { name: nameOf(astNode), description: astNode.description?.value };
    switch (astNode.kind) {
      case Kind.SCALAR_TYPE_DEFINITION: {
        const specifiedByURL = stringArgumentOf(directiveOn(astNode, 'specifiedBy'), 'url');
        return new GraphQLScalarType({ ...common, astNode, specifiedByURL });
      }
      case Kind.OBJECT_TYPE_DEFINITION:
      case Kind.INTERFACE_TYPE_DEFINITION: {
        const interfaces = (): GraphQLInterfaceType[] =>
          interfacesOf(astNode).map((node) => this.named(node));
        const config = { ...common, interfaces, fields: () => this.#fields(astNode.fields) };
        return astNode.kind === Kind.OBJECT_TYPE_DEFINITION
          ? new GraphQLObjectType({ ...config, astNode })
          : new GraphQLInterfaceType({ ...config, astNode });
      }
      case Kind.UNION_TYPE_DEFINITION: {
        const types = (): GraphQLObjectType[] => unionMembersOf(astNode).map((node) => this.named(node));
        return new GraphQLUnionType({ ...common, astNode, types });
      }
      case Kind.ENUM_TYPE_DEFINITION:
        return new GraphQLEnumType({
          ...common,
          astNode,
          values: () => byName(astNode.values, memberConfig),
        });
      case Kind.INPUT_OBJECT_TYPE_DEFINITION: {
        const isOneOf = directiveOn(astNode, 'oneOf') !== undefined;
        return new GraphQLInputObjectType({
          ...common,
          astNode,
          isOneOf,
          fields: () => this.#inputFields(astNode),
        });
      }
    }
  }

  #fields(nodes?: readonly FieldDefinitionNode[]): Record<string, GraphQLFieldConfig<unknown, unknown>> {
    return byName(nodes, (field) => ({
      ...memberConfig(field),
      type: this.#wrapped(field.type) as GraphQLOutputType,
      args: byName(field.arguments, (input) => this.input(input)),
    }));
  }

  bareField(node: FieldDefinitionNode): BareField {
    return cached(this.#bareFields, node, () => ({
      type: this.#wrapped(node.type) as GraphQLOutputType,
      description: node.description?.value,
      deprecationReason: deprecationOf(node),
    }));
  }

  #inputFields(type: InputObjectTypeDefinitionNode): Record<string, GraphQLArgumentConfig> {
    if (this.#inputsBeingBuilt.has(type) || this.#inputsBeingBuilt.size > MAX_NESTING)
      throw new DefaultCycle();
    this.#inputsBeingBuilt.add(type);
    const fields = byName(type.fields, (input) => this.input(input));
    this.#inputsBeingBuilt.delete(type);
    return fields;
  }

  input(node: InputValueDefinitionNode): GraphQLArgumentConfig {
    const type = this.#wrapped(node.type) as GraphQLInputType;
    try {
      const defaultValue = valueOfLiteral(node.defaultValue, type);
      // graphql 17 prints a default from its literal, and throws if that does not fit the type. 16 ignores the key.
      const written = defaultValue !== undefined && { default: { literal: node.defaultValue } };
      return { ...memberConfig(node), type, defaultValue, ...written };
    } catch (error) {
      if (!(error instanceof DefaultCycle) || !node.defaultValue) throw error;
      return { ...memberConfig(node), type, defaultValue: valueFromASTUntyped(node.defaultValue) };
    }
  }

  #wrapped(node: TypeNode): GraphQLType {
    if (node.kind === Kind.NAMED_TYPE) return this.named(node);
    const inner = this.#wrapped(node.type);
    return node.kind === Kind.LIST_TYPE ? new GraphQLList(inner) : new GraphQLNonNull(inner);
  }
}
