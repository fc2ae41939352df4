import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { buildSchema, GraphQLError, graphql } from 'graphql';
import { useServer } from 'graphql-ws/use/ws';
import { createSchema } from 'graphql-yoga';
import { describe, expect, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { folderWith } from '../support/folder.js';
import { startApollo, startYoga } from '../support/real-servers.js';
import { answerTo, post, served, sseClient, take, wsClient } from '../support/serve.js';
import { listen, send, serverWith } from '../support/servers.js';

const LIVE = `interface Item { id: ID!  title: String }
  type Book implements Item { id: ID!  title: String!  isbn: String  sequel: Book }
  type Film implements Item { id: ID!  title: String }
  union Result = Book | Film
  enum Format { PAPER }
  input Filter { format: Format  title: String }
  type Query { book(filter: Filter): Book  books(reversed: Boolean): [Book!]!  search: [Result!]!  twice(n: Int!): Int }
  type Subscription { added: Book! }`;
const NEXT = `${LIVE.replace('PAPER', 'PAPER AUDIO').replace('isbn: String', 'isbn: String!').replace('n: Int!', 'n: Int').replaceAll('Filter', 'BookFilter')}
  extend type Book { label: String }`;

const bookOf = (id) => ({ __typename: 'Book', id, title: `Book ${id}` });
const books = [...'12345678'].map(bookOf);
const resolvers = {
  Book: { isbn: () => Promise.reject(new GraphQLError('No ISBN.')), sequel: () => bookOf('2') },
  Query: {
    book: (_, { filter }) => bookOf(filter?.title ?? '1'),
    books: (_, { reversed }) => (reversed ? books.toReversed() : books),
    search: () => [bookOf('1'), { __typename: 'Film', id: 'f' }],
    twice: (_, { n }) => n * 2,
  },
  Subscription: {
    added: {
      async *subscribe(_parent, _args, { request }) {
        yield { added: bookOf(request.headers.get('authorization')) };
      },
    },
  },
};
const startYogaLibrary = () => startYoga({ schema: createSchema({ typeDefs: LIVE, resolvers }) });
const startApolloLibrary = (config = {}, admit = undefined) =>
  startApollo({ typeDefs: LIVE, resolvers, ...config }, admit);
const urlOver = async (live, options = {}) =>
  (await served(NEXT, { upstream: live.url, env: {}, ...options })).url;

describe.each([
  ['Apollo Server', startApolloLibrary],
  ['Yoga', startYogaLibrary],
])('over %s', (_name, start) => {
  test("a fragment on an interface works where the members' fields differ in nullability", async () => {
    const url = await urlOver(await start());
    const expected = { data: { search: [{ title: 'Book 1' }, { title: null }] } };
    expect(await answerTo(url, '{ search { ... on Item { title } } }')).toEqual(expected);
    const nested = '{ search { ... on Book { ...T } ... on Film { ...T } } } fragment T on Item { title }';
    expect(await answerTo(url, nested)).toEqual(expected);
  });

  test('a field whose arguments the live server could not take is mocked, and the rest is live', async () => {
    const query = `query ($format: Format) {
      a: book(filter: { format: AUDIO }) { title }  b: book(filter: { format: $format }) { title }
      c: book(filter: { format: PAPER }) { title }  twice }`;
    const { body } = await post(await urlOver(await start()), { query, variables: { format: 'AUDIO' } });
    const mocked = { title: expect.not.stringContaining('Book 1') };
    expect(body).toEqual({
      data: { a: mocked, b: mocked, c: { title: 'Book 1' }, twice: expect.any(Number) },
    });
  });

  test('a variable whose type has been renamed or loosened is sent with the live type', async () => {
    const query =
      'query ($filter: BookFilter = { title: "7" }, $n: Int) { book(filter: $filter) { id } twice(n: $n) }';
    const { body } = await post(await urlOver(await start()), { query, variables: { n: 4 } });
    expect(body).toEqual({ data: { book: { id: '7' }, twice: 8 } });
  });

  test('an error in a field that has become non-null is reported once, and its parent is null', async () => {
    expect(await answerTo(await urlOver(await start()), '{ book { isbn label } }')).toMatchObject({
      data: { book: null },
      errors: [{ message: 'No ISBN.', path: ['book', 'isbn'] }],
    });
  });
});

test('a fragment is sent once, however often it is spread', async () => {
  const live = await serverWith((_, response) => send(response, 200, { data: {} }));
  const upstreamSchema = `${folderWith({ 'live.graphql': LIVE })}/live.graphql`;
  const url = await urlOver(live, { upstreamSchema });
  await answerTo(url, '{ book { ...B sequel { ...B } } books { ...B } } fragment B on Book { isbn label }');
  expect(live.requests.map(({ query }) => query.match(/isbn/g))).toEqual([['isbn']]);
});

test('--fail with a rate fails for the same live objects wherever they stand', async () => {
  const url = await urlOver(await startYogaLibrary(), { fail: 'Book.sequel=0.5' });
  const { data } = await answerTo(
    url,
    '{ a: books { sequel { id } } b: books(reversed: true) { sequel { id } } }',
  );
  expect(data.a).toEqual(data.b.toReversed());
  expect(new Set(data.a.map(({ sequel }) => sequel === null)).size).toBe(2);
});

test("a resolver's parent holds none of gqlt's aliases", async () => {
  const own = { Book: { label: (parent) => JSON.stringify(parent) } };
  const url = await urlOver(await startYogaLibrary(), { resolvers: { resolvers: own } });
  const { data } = await answerTo(url, '{ book { sequel { title } label } }');
  expect(JSON.parse(data.book.label)).toEqual({
    __typename: 'Book',
    id: '1',
    sequel: { __typename: 'Book', title: 'Book 2' },
  });
});

describe('a refusal of the caller', () => {
  const query = '{ book { id } }';

  test('keeps its status and its errors, before and after the schema is known', async () => {
    const live = await startApolloLibrary({}, ({ authorization }) => {
      const extensions = { code: 'UNAUTHENTICATED', http: { status: 401 } };
      if (authorization !== 'Bearer current')
        throw new GraphQLError(`Not with ${authorization}.`, { extensions });
    });
    const url = await urlOver(live);
    const refused = { status: 401, body: { errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] } };
    const first = await post(url, { query }, { authorization: 'Bearer expired-token' });
    expect(first).toMatchObject(refused);
    expect(JSON.stringify(first.body)).not.toContain('expired-token');
    expect((await post(url, { query }, { authorization: 'Bearer current' })).body).toEqual({
      data: { book: { id: '1' } },
    });
    expect(await post(url, { query })).toMatchObject(refused);
  });

  test('by a gateway keeps its status too', async () => {
    const live = await serverWith((_, response) => send(response, 403, 'Go away'));
    expect(await post(await urlOver(live), { query })).toMatchObject({
      status: 403,
      body: {
        errors: [{ message: expect.stringContaining('Go away'), extensions: { code: 'UPSTREAM_FAILED' } }],
      },
    });
  });
});

test('with introspection off there, the error names --upstream-schema, which makes it work', async () => {
  const live = await startApolloLibrary({ introspection: false });
  const query = '{ book { title label } }';
  expect((await answerTo(await urlOver(live), query)).errors[0].message).toContain('--upstream-schema');
  const upstreamSchema = `${folderWith({ 'live.graphql': LIVE })}/live.graphql`;
  expect(await answerTo(await urlOver(live, { upstreamSchema }), query)).toEqual({
    data: { book: { title: 'Book 1', label: expect.any(String) } },
  });
  await expect(served(NEXT, { upstreamSchema })).rejects.toThrow('needs --upstream');
});

test('what one role cannot see is still live for another', async () => {
  const [guest, member] = [
    buildSchema('type Query { open: Int }'),
    createSchema({ typeDefs: LIVE, resolvers }),
  ];
  const url = await urlOver(
    await startYoga({ schema: ({ request }) => (request.headers.has('authorization') ? member : guest) }),
  );
  await answerTo(url, '{ book { title } }');
  expect(await answerTo(url, '{ book { title } }', { authorization: 'Bearer member' })).toEqual({
    data: { book: { title: 'Book 1' } },
  });
});

test('credentials in connection parameters reach a live server that has no WebSocket', async () => {
  const client = wsClient(await urlOver(await startYogaLibrary()), {
    connectionParams: { headers: { Authorization: 'Bearer member' } },
  });
  expect(await take(client.iterate({ query: 'subscription { added { id label } }' }))).toEqual([
    { data: { added: { id: 'Bearer member', label: expect.any(String) } } },
  ]);
});

test('a query by WebSocket reaches a live server that has none', async () => {
  const client = wsClient(await urlOver(await startYogaLibrary()));
  expect(await take(client.iterate({ query: '{ twice(n: 2) }' }))).toEqual([{ data: { twice: 4 } }]);
});

test('a subscription goes by WebSocket if the live server runs it like a query over HTTP, as Apollo Server does', async () => {
  const schema = createSchema({ typeDefs: LIVE, resolvers });
  const server = createServer(async (request, response) =>
    send(response, 200, await graphql({ schema, source: JSON.parse(await text(request)).query })),
  );
  const context = { request: { headers: new Headers({ authorization: 'streamed' }) } };
  useServer({ schema, context }, new WebSocketServer({ server }));
  const client = sseClient(await urlOver(await listen(server)));
  expect(await take(client.iterate({ query: 'subscription { added { id } }' }))).toEqual([
    { data: { added: { id: 'streamed' } } },
  ]);
});
