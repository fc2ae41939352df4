import { __InputValue } from 'graphql';
import { expect, test } from 'vitest';
import { executorOf } from '../support/serve.js';

const usualResolver = __InputValue.getFields().defaultValue.resolve;

test.each([
  ['a plain schema', ''],
  ['a subgraph', 'type Book @key(fields: "id") { id: ID! }'],
])('%s is served with a default of its own type and a malformed @deprecated', async (_, more) => {
  const sdl = `input Filter { size: Int  not: Filter = {size: 1, not: null} }
    type Query { echo(filter: Filter = {size: 2}): String @deprecated(reason: 5) } ${more}`;
  const resolvers = { Query: { echo: (_root, { filter }) => JSON.stringify(filter) } };
  const { echo } = await executorOf(sdl, { module: { resolvers } }).data('{ echo }');
  expect(JSON.parse(echo)).toEqual({ size: 2, not: { size: 1, not: null } });
});

test("introspecting a default leaves the caller's graphql as it was", async () => {
  const { data } = executorOf('scalar JSON  type Query { a(b: JSON = {c: 1}): Int }');
  const { __type } = await data('{ __type(name: "Query") { fields { args { defaultValue } } } }');
  expect(__type.fields[0].args).toEqual([{ defaultValue: '{c: 1}' }]);
  expect(__InputValue.getFields().defaultValue.resolve).toBe(usualResolver);
});
