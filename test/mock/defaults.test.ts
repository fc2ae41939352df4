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

test('introspection shows every kind of default as written, through aliases, fragments and a nested query root', async () => {
  const { data } = executorOf(`scalar JSON
    directive @tag(with: JSON = [{a: 1}]) on FIELD
    input Filter { ratio: Float = 1.0  plain: Int }
    type Query { a(b: JSON = {c: 1}, filter: Filter): Int  self: Query }`);
  const { self } = await data(`{
    self {
      filter: __type(name: "Filter") { inputFields { ...Default } }
      query: __type(name: "Query") { fields { args { ...Default type { inputFields { ...Default } } } } }
      __schema { directives { name args { ...Default skipped: defaultValue @skip(if: true) } } }
    }
  }
  fragment Default on __InputValue { name: defaultValue }`);
  const inputFields = [{ name: '1.0' }, { name: null }];
  expect(self.filter).toEqual({ inputFields });
  expect(self.query.fields[0].args).toEqual([
    { name: '{c: 1}', type: { inputFields: null } },
    { name: null, type: { inputFields } },
  ]);
  expect(self.__schema.directives).toContainEqual({ name: 'tag', args: [{ name: '[{a: 1}]' }] });
  expect(self.__schema.directives).toContainEqual({
    name: 'deprecated',
    args: [{ name: '"No longer supported"' }],
  });
});

test('graphql is unchanged even while a resolver runs', async () => {
  const resolvers = {
    Query: { same: () => __InputValue.getFields().defaultValue.resolve === usualResolver },
  };
  const { data } = executorOf('type Query { same: Boolean }', { module: { resolvers } });
  expect(await data('{ same }')).toEqual({ same: true });
});
