import { buildSubgraphSchema } from '@apollo/subgraph';
import { parse } from 'graphql';
import { expect, test } from 'vitest';
import { executorOf } from '../support/serve.js';

const LINK = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])';
const TYPES = `type Product @key(fields: "upc") { upc: String! name: String }
  type User @key(fields: "id") { id: ID! name: String }`;
const SDL = `${LINK} ${TYPES} type Query { top: [Product!]! }`;
const ENTITIES = `query($all: [_Any!]!) {
  _entities(representations: $all) { ... on Product { upc name } ... on User { id name } } }`;

test("_service gives SDL from which Apollo's library builds the same subgraph", async () => {
  const { executor, data } = executorOf(SDL);
  const { _service } = await data('{ _service { sdl } }');
  const fieldsOf = (schema) => Object.keys(schema.getQueryType().getFields()).sort();
  expect(_service.sdl).toContain('@key(fields: "upc")');
  expect(fieldsOf(buildSubgraphSchema(parse(_service.sdl)))).toEqual(fieldsOf(executor.schema));
});

test('an entity is the same by its key as anywhere else', async () => {
  const { data } = executorOf(SDL);
  const { top } = await data('{ top { upc name } }');
  const all = top.map(({ upc }) => ({ __typename: 'Product', upc }));
  expect(await data(ENTITIES, { all })).toEqual({ _entities: top });
});

test('__resolveReference answers, and a bad representation spoils only its own place', async () => {
  const __resolveReference = ({ id }) => (id === '1' ? { id, name: 'Ada' } : null);
  const { ask } = executorOf(SDL, { module: { resolvers: { User: { __resolveReference } } } });
  const all = [{ __typename: 'User', id: '1' }, { __typename: 'User', id: '2' }, { __typename: 'Query' }];
  expect(await ask(ENTITIES, { all })).toMatchObject({
    data: { _entities: [{ id: '1', name: 'Ada' }, null, null] },
    errors: [{ path: ['_entities', 2] }],
  });
});

test.each([
  ['with no query root', `${LINK} ${TYPES}`],
  ['of Federation 1', TYPES.replace('type User', 'extend type User')],
])('a subgraph %s answers too', async (_, sdl) => {
  const { _entities } = await executorOf(sdl).data(ENTITIES, { all: [{ __typename: 'User', id: '5' }] });
  expect(_entities).toEqual([{ id: '5', name: expect.any(String) }]);
});
