import type { GraphQLSchema } from 'graphql';
import { loadSchema as loadModel, type SchemaSource } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import { buildGraphQLSchema } from '../schema/build.js';

/** Any schema source as a `GraphQLSchema` of the caller's own copy of graphql. */
export async function loadSchema(source?: SchemaSource, options: CommonOptions = {}): Promise<GraphQLSchema> {
  const schema = await loadModel(new Workspace(options), source);
  return buildGraphQLSchema(schema);
}
