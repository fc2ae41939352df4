import type { GraphQLSchema } from 'graphql';
import type { SchemaSource } from '../load/schema/index.js';
import type { CommonOptions } from '../load/workspace.js';
import { projectOfSchema } from '../project/loaded.js';
import { buildGraphQLSchema } from '../schema/build.js';

/**
 * Any schema source as a `GraphQLSchema` of the caller's own copy of graphql. It is marked as valid, so that a schema
 * with a tolerated flaw still executes. `validateSchema` therefore reports nothing on it: pass `strict` to check it.
 */
export async function loadSchema(source?: SchemaSource, options: CommonOptions = {}): Promise<GraphQLSchema> {
  const schema = await projectOfSchema(source, options, { whole: true }).schema();
  return buildGraphQLSchema(schema);
}
