import type {
  ConstDirectiveNode,
  DirectiveDefinitionNode,
  EnumValueDefinitionNode,
  FieldDefinitionNode,
  InputValueDefinitionNode,
  NamedTypeNode,
  OperationTypeNode,
  StringValueNode,
  TypeDefinitionNode,
} from 'graphql';
import type { Place } from '../core/finding.js';

/** `query`, `mutation` or `subscription`. */
export type OperationKind = `${OperationTypeNode}`;

export const OPERATION_KINDS: readonly OperationKind[] = ['query', 'mutation', 'subscription'];

export const DEFAULT_ROOT_NAMES: Readonly<Record<OperationKind, string>> = {
  query: 'Query',
  mutation: 'Mutation',
  subscription: 'Subscription',
};

/** A family of schemas whose platform supplies definitions that the files leave out. */
export type Dialect = 'federation' | 'appsync' | 'amplify' | 'neo4j' | 'dgraph' | 'apollo-mobile';

/** A part of a schema that an introspection query may not have asked for. */
export type IntrospectionFeature =
  | 'descriptions'
  | 'schemaDescription'
  | 'specifiedBy'
  | 'oneOf'
  | 'repeatable'
  /** Whether an argument or input field is deprecated. */
  | 'inputDeprecation'
  /** The deprecated arguments and input fields themselves. */
  | 'deprecatedInputs'
  /** The deprecated directives, on a server that can have them. */
  | 'deprecatedDirectives';

/** A field, input field, argument or enum value. */
export type Member = FieldDefinitionNode | InputValueDefinitionNode | EnumValueDefinitionNode;

/**
 * The one schema model, whatever it was read from: each type as one syntax node, extensions folded in.
 * Syntax nodes keep what a `GraphQLSchema` loses (applied directives, defaults as written, places) and
 * cost nothing to build. Every type that is referred to exists and is of a kind that fits its use.
 * Deprecation, `@specifiedBy` and `@oneOf` are applied directives here, also when read from introspection.
 */
export interface Schema {
  readonly description: StringValueNode | undefined;
  /** The directives applied to the schema itself, such as `@link`. */
  readonly appliedDirectives: readonly ConstDirectiveNode[];
  readonly roots: Readonly<Partial<Record<OperationKind, NamedTypeNode>>>;
  /** In the order of their first appearance. GraphQL's own scalars and `__` types are not here. */
  readonly types: ReadonlyMap<string, TypeDefinitionNode>;
  /** Directive definitions. GraphQL's own are here only where the source widens them. */
  readonly directives: ReadonlyMap<string, DirectiveDefinitionNode>;
  /** The types that gqlt supplied for a dialect. They are not printed as SDL. */
  readonly impliedTypes: ReadonlySet<string>;
  /** The types of a subgraph that it extends and another subgraph defines. */
  readonly foreignTypes: ReadonlySet<string>;
  readonly dialects: ReadonlySet<Dialect>;
  /** Introspection cannot show applied directives, so with it their absence means nothing. */
  readonly readFrom: 'sdl' | 'introspection';
  /** What the introspection query did not ask for. The schema may have it all the same. */
  readonly notIntrospected?: ReadonlySet<IntrospectionFeature> | undefined;
  /** For the API schema of a supergraph: that supergraph, with what it hides and who may see what. */
  readonly supergraph?: Schema;
  /** Each definition of the fields that a code generator's config lets have several types. `types` has only the first. */
  readonly retypedFields?: readonly Member[];
  /** Where to point for a node with no place of its own: the file of a JSON source, else nowhere. */
  readonly place: Place;
}
