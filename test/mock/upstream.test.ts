import { buildSchema, graphql } from 'graphql';
import { describe, expect, test } from 'vitest';
import { GARDEN_SDL, garden } from '../support/operations.js';
import { startYoga } from '../support/real-servers.js';
import { answerTo, post, served, sseClient, take, wsClient } from '../support/serve.js';
import { deadUrl, send, serverWith } from '../support/servers.js';

const LIVE = `interface Item { id: ID!  title: String! }
  type Book implements Item { id: ID!  title: String!  isbn: String  author: Author! }
  type Film implements Item { id: ID!  title: String!  rating: Int }
  type Author { id: ID!  name: String! }
  union Result = Book | Film
  input Filter { title: String }
  type Query { book(id: ID!): Book  items(filter: Filter): [Item!]!  search: [[Result!]!]! }
  type Mutation { borrow(id: ID!): Book! }`;
const NEXT = `${LIVE}
  extend interface Item { rating: Int }
  extend type Book { rating: Int  shelf: Shelf! }
  extend type Author { email: String! }
  extend input Filter { minRating: Int }
  type Shelf { id: ID!  label: String! }
  extend type Query { shelves: [Shelf!]! }
  extend type Mutation { shelve: Shelf! }`;

const isbn = () => Promise.reject(new Error('No ISBN.'));
const bookOf = (id) => ({
  __typename: 'Book',
  id,
  title: `Book ${id}`,
  isbn,
  author: { id: 'a', name: 'Ada' },
});
const film = { __typename: 'Film', id: 'f', title: 'Film', rating: 77 };

async function start(options = {}) {
  const state = { loans: 0 };
  const rootValue = {
    book: ({ id }) => bookOf(id),
    items: ({ filter }) =>
      [bookOf('1'), film].filter(({ title }) => !filter?.title || title === filter.title),
    search: [[bookOf('1')], [film, bookOf('2')]],
    borrow: ({ id }) => bookOf(`${id}-${++state.loans}`),
  };
  const schema = buildSchema(LIVE);
  const live = await serverWith(async ({ body }, response) => {
    const { query: source, variables: variableValues } = JSON.parse(body);
    send(response, 200, await graphql({ schema, source, rootValue, variableValues }));
  });
  const { url } = await served(NEXT, { upstream: live.url, env: {}, ...options });
  const sent = () => live.requests.filter(({ query }) => !query.includes('__schema'));
  return { url, live, state, sent, ask: (query, headers) => answerTo(url, query, headers) };
}

test('new fields are mocked into the live data, through aliases, fragments, lists and abstract types', async () => {
  const { ask, sent } = await start();
  const { data, errors } = await ask(`
    { one: book(id: 1) { name: title ...New author { name email } }
      items { __typename title rating }
      search { ... on Item { id rating } ...New }
      shelves { label } }
    fragment New on Book { stars: rating shelf { label } }`);
  const { stars, shelf } = data.one;
  expect(errors).toBeUndefined();
  expect(data.one).toEqual({
    name: 'Book 1',
    stars: expect.any(Number),
    shelf: { label: expect.any(String) },
    author: { name: 'Ada', email: expect.stringContaining('@') },
  });
  expect(data.items).toEqual([
    { __typename: 'Book', title: 'Book 1', rating: stars },
    { __typename: 'Film', title: 'Film', rating: 77 },
  ]);
  expect(data.search).toMatchObject([
    [{ id: '1', rating: stars, stars, shelf }],
    [{ id: 'f', rating: 77 }, { id: '2' }],
  ]);
  expect(data.search[1][1].shelf).not.toEqual(shelf);
  expect(data.shelves.length).toBeGreaterThan(1);
  expect(sent()).toHaveLength(1);
});

test('new inputs and the variables that only they use are not sent', async () => {
  const { url } = await start();
  const query = `query ($filter: Filter, $min: Int, $all: Boolean!) {
    a: items(filter: $filter) { id title @include(if: $all) }
    b: items(filter: { title: "Film", minRating: $min }) { id } }`;
  const variables = { filter: { title: 'Book 1', minRating: 3 }, min: 2, all: false };
  expect((await post(url, { query, variables })).body).toEqual({
    data: { a: [{ id: '1' }], b: [{ id: 'f' }] },
  });
});

test("the live server's errors keep their paths", async () => {
  const { data, errors } = await (await start()).ask(
    '{ found: search { ... on Book { code: isbn rating } } }',
  );
  expect(errors.map(({ message, path }) => [message, ...path])).toEqual([
    ['No ISBN.', 'found', 0, 0, 'code'],
    ['No ISBN.', 'found', 1, 1, 'code'],
  ]);
  expect(data.found[0]).toEqual([{ code: null, rating: expect.any(Number) }]);
});

test('what is all new, invalid or only introspection is not sent', async () => {
  const { url, ask, sent } = await start();
  expect(await ask('mutation { shelve { label } }')).toHaveProperty('data.shelve.label');
  expect(await ask('{ __type(name: "Shelf") { name } }')).toHaveProperty('data.__type.name', 'Shelf');
  expect(await ask('{ book(id: 1) { unknown } }')).toHaveProperty('errors');
  expect((await post(url, { query: 'mutation ($id: ID!) { borrow(id: $id) { id } }' })).status).toBe(400);
  expect(sent()).toEqual([]);
});

test('a resolver, a mock and --fail work over live data', async () => {
  const resolvers = { Book: { title: ({ id }) => `Own ${id}` } };
  const { ask, sent } = await start({
    resolvers: { resolvers, mocks: { Book: { rating: 5 } } },
    fail: 'Mutation.borrow',
  });
  expect((await ask('{ items { title rating } }')).data.items).toEqual([
    { title: 'Own 1', rating: 5 },
    { title: 'Film', rating: 77 },
  ]);
  expect((await ask('mutation { borrow(id: 1) { id } }')).errors[0].path).toEqual(['borrow']);
  expect(sent()).toHaveLength(1);
});

describe('a mutation', () => {
  test('is sent once', async () => {
    const { ask, state } = await start();
    expect((await ask('mutation { borrow(id: 1) { id rating } shelve { id } }')).data.borrow.id).toBe('1-1');
    expect(state.loans).toBe(1);
  });

  test('is not sent again when the answer is lost', async () => {
    const live = await serverWith(async ({ query }, response) =>
      query.startsWith('mutation')
        ? response.destroy()
        : send(response, 200, await graphql({ schema: buildSchema(LIVE), source: query })),
    );
    const { url } = await served(NEXT, { upstream: live.url, env: {}, retries: 3 });
    expect((await answerTo(url, 'mutation { borrow(id: 1) { id } }')).errors[0].extensions.code).toBe(
      'UPSTREAM_FAILED',
    );
    expect(live.requests.filter(({ query }) => query.startsWith('mutation'))).toHaveLength(1);
  });
});

describe("the caller's credentials", () => {
  const credentials = { authorization: 'Bearer callers-secret', cookie: 'session=callers-cookie' };

  test('go to the live server, and to no later caller; GQLT_TOKEN does not', async () => {
    const { ask, sent } = await start({ env: { GQLT_TOKEN: 'ambient-secret' } });
    await ask('{ book(id: 1) { id } }', { ...credentials, 'x-gqlt-delay': '0' });
    await ask('{ book(id: 1) { id } }');
    const [first, second] = sent().map(({ headers }) => headers);
    expect(first).toMatchObject(credentials);
    expect([first['x-gqlt-delay'], second.authorization, second.cookie]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('do not follow a redirect to another origin, and are not shown in an error', async () => {
    const other = await serverWith((_, response) => send(response, 500, 'Bad token callers-secret'));
    const live = await serverWith((_, response) => send(response, 307, '', { location: other.url }));
    const { url } = await served(NEXT, { upstream: live.url, env: {} });
    const result = await answerTo(url, '{ book(id: 1) { id } }', credentials);
    expect(result.errors[0].message).toContain('500');
    expect(JSON.stringify([result, other.requests])).not.toContain('callers-');
  });
});

describe('a dead upstream', () => {
  test('is a GraphQL error, and the server goes on', async () => {
    const { url } = await served(NEXT, { upstream: await deadUrl(), env: {} });
    const { status, body } = await post(url, { query: '{ book(id: 1) { id } }' });
    expect([status, body]).toMatchObject([
      200,
      { data: null, errors: [{ extensions: { code: 'UPSTREAM_FAILED' } }] },
    ]);
    expect(await answerTo(url, '{ __typename }')).toEqual({ data: { __typename: 'Query' } });
  });

  test('leaves what is all new working, once its schema is known', async () => {
    const { ask, live } = await start();
    await ask('{ book(id: 1) { id } }');
    await live.stop();
    expect((await ask('{ book(id: 1) { id } }')).errors[0].message).toContain('The upstream server failed');
    expect(await ask('{ shelves { id } }')).toHaveProperty('data.shelves');
  });
});

describe('a subscription', () => {
  const query = 'subscription { count }';
  const counts = async (client) => (await take(client.iterate({ query }), 2)).map(({ data }) => data.count);

  test('comes from the live server, whichever protocols the two sides speak', async () => {
    const live = await startYoga({ schema: garden().schema });
    const { url } = await served(GARDEN_SDL, { upstream: live.url, env: {} });
    expect(await counts(sseClient(url))).toEqual([1, 2]);
    expect(await counts(wsClient(url))).toEqual([1, 2]);
  });
});
