import {
  buildASTSchema,
  type DefinitionNode,
  type DocumentNode,
  type GraphQLSchema,
  Kind,
  type OperationTypeDefinitionNode,
  OperationTypeNode,
} from 'graphql';
import { cached } from '../core/collections.js';
import type { Schema } from './model.js';

/** The whole schema as one document, implied types included. */
export function toDocument(schema: Schema): DocumentNode {
  const operationTypes = Object.values(OperationTypeNode).flatMap(
    (operation): OperationTypeDefinitionNode[] => {
      const type = schema.roots[operation];
      return type ? [{ kind: Kind.OPERATION_TYPE_DEFINITION, operation, type }] : [];
    },
  );
  const block: DefinitionNode = {
    kind: Kind.SCHEMA_DEFINITION,
    description: schema.description,
    directives: schema.appliedDirectives,
    operationTypes,
  };
  return {
    kind: Kind.DOCUMENT,
    definitions: [block, ...schema.directives.values(), ...schema.types.values()],
  };
}

const built = new WeakMap<Schema, GraphQLSchema>();

/**
 * The schema as graphql-js takes it for validation and execution, built once and shared: do not change it.
 * It is marked valid, since a flaw in one corner must not stop the checking of operations elsewhere.
 */
export function toGraphQLSchema(schema: Schema): GraphQLSchema {
  return cached(built, schema, () => buildASTSchema(toDocument(schema), { assumeValid: true }));
}
