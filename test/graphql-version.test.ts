import { GraphQLSchema, versionInfo } from 'graphql';
import { createSchema } from 'graphql-yoga';
import { expect, test } from 'vitest';

test('the source and installed packages share the graphql that this run is for', () => {
  expect(versionInfo.major).toBe(import.meta.env.MODE === 'graphql-17' ? 17 : 16);
  expect(createSchema({ typeDefs: 'type Query { a: Int }' })).toBeInstanceOf(GraphQLSchema);
});
