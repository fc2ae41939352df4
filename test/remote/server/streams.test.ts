import { once } from 'node:events';
import { ApolloClient, ApolloLink, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { firstValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { eventually } from '../../support/cli.js';
import { answerTo, post, served, sseClient, take, wsClient, wsUrl } from '../../support/serve.js';

const SDL = `type Query { me: User  user(id: ID!): User  who: String }  type Mutation { say(text: String!): Boolean }
  type Subscription { joined: User  said: String  count(to: Int!): Int  breaks: Int  refused: Int  flood: String }
  type User { id: ID! name: String friends: [User!]! }`;

/** `state.open` counts the subscriptions to `said`, and `state.made` the events of `flood`. */
async function start() {
  const state = { open: 0, made: 0 };
  const Subscription = {
    said(_root, _args, { pubsub }) {
      const events = pubsub.subscribe('said');
      state.open += 1;
      const close = () => {
        state.open -= 1;
        return events.return();
      };
      return { [Symbol.asyncIterator]: () => ({ next: events.next, return: close }) };
    },
    count: {
      async *subscribe(_root, { to }) {
        for (let n = 1; n <= to; n += 1) yield n;
      },
      resolve: (n) => (n === 2 ? new Error('Not two.') : n),
    },
    async *breaks() {
      yield { breaks: 1 };
      throw new Error('The source broke.');
    },
    refused: () => Promise.reject(new Error('Not you.')),
    async *flood() {
      for (; ; state.made += 1) yield 'x'.repeat(100_000);
    },
  };
  const resolvers = {
    Query: { who: (_root, _args, { connectionParams }) => connectionParams.token },
    Mutation: { say: (_root, { text }, { pubsub }) => pubsub.publish('said', text) },
    Subscription,
  };
  return { ...(await served(SDL, { interval: 0.005, resolvers: { resolvers } })), state };
}

/** WebSocket ends a stream with errors, where Server-Sent Events send them as its last result. */
async function resultsOf(client, query) {
  const results = [];
  const sink = (end) => ({
    next: (each) => results.push(each),
    complete: end,
    error: (errors) => end(results.push({ errors })),
  });
  await new Promise((end) => client.subscribe({ query }, sink(end)));
  return results;
}

describe.each([
  ['graphql-ws', wsClient],
  ['graphql-sse', sseClient],
  ['graphql-sse on a single connection', (url) => sseClient(url, { singleConnection: true })],
])('%s', (_, connect) => {
  test('gets mocked ticks that differ, the same ones each time', async () => {
    const client = connect((await start()).url);
    const query = 'subscription { joined { id name } }';
    const [ticks, again] = await Promise.all([1, 2].map(() => take(client.iterate({ query }), 3)));
    expect(new Set(ticks.map(({ data }) => data.joined.id)).size).toBe(3);
    expect(again).toEqual(ticks);
  });

  test('gets what a mutation publishes, and closes the source when it leaves', async () => {
    const { url, state } = await start();
    const heard = take(connect(url).iterate({ query: 'subscription { said }' }), 1);
    await eventually(() => expect(state.open).toBe(1));
    await answerTo(url, 'mutation { say(text: "hi") }');
    expect(await heard).toEqual([{ data: { said: 'hi' } }]);
    await eventually(() => expect(state.open).toBe(0));
  });

  test.each([
    ['{ user(id: 1) { id } }', [{ data: { user: { id: '1' } } }]],
    [
      'subscription { count(to: 3) }',
      [{ data: { count: 1 } }, { errors: [{ path: ['count'] }] }, { data: { count: 3 } }],
    ],
    ['subscription { breaks }', [{ data: { breaks: 1 } }, { errors: [{ message: 'The source broke.' }] }]],
    ['subscription { refused }', [{ errors: [{ message: 'Not you.' }] }]],
    ['subscription { nope }', [{ errors: [{ message: expect.stringContaining('nope') }] }]],
    ['subscription {', [{ errors: [{ message: expect.stringContaining('Syntax') }] }]],
  ])('gets the results of %s', async (query, results) => {
    expect(await resultsOf(connect((await start()).url), query)).toMatchObject(results);
  });
});

test('a client that accepts JSON and events gets events only for a subscription', async () => {
  const { url } = await start();
  const accept = 'application/json, text/event-stream';
  expect((await post(url, { query: '{ me { id } }' }, { accept })).body.data.me).toBeDefined();
  const reply = await fetch(`${url}?query=subscription{count(to:1)}`, { headers: { accept } });
  expect(await reply.text()).toContain('event: next\ndata: {"data":{"count":1}}\n\nevent: complete');
});

describe('a reader that has stalled holds up its source, and nobody else', () => {
  const accept = 'text/event-stream';
  const expectStandstill = ({ url, state }, least) =>
    eventually(async () => {
      const before = state.made;
      for (let n = 0; n < 5; n += 1) await answerTo(url, '{ me { id } }');
      expect([before >= least, state.made]).toEqual([true, before]);
    });

  test('on a connection of its own', async () => {
    const server = await start();
    const reply = await fetch(`${server.url}?query=subscription{flood}`, { headers: { accept } });
    await expectStandstill(server, 1);
    await reply.body.cancel();
  });

  test('on a single connection, also before that is opened', async () => {
    const server = await start();
    const token = {
      'x-graphql-event-stream-token': await (await fetch(server.url, { method: 'PUT' })).text(),
    };
    const body = JSON.stringify({ query: 'subscription { flood }', extensions: { operationId: '1' } });
    await fetch(server.url, {
      method: 'POST',
      headers: { ...token, 'content-type': 'application/json' },
      body,
    });
    await expectStandstill(server, 0);
    const reply = await fetch(server.url, { headers: { ...token, accept } });
    await expectStandstill(server, 1);
    await reply.body.cancel();
  });
});

test("a WebSocket's connection parameters reach the context", async () => {
  const client = wsClient((await start()).url, { connectionParams: { token: 'ada' } });
  expect(await resultsOf(client, '{ who }')).toEqual([{ data: { who: 'ada' } }]);
});

test('a WebSocket is refused for a foreign origin, and closed for a message past the limit', async () => {
  const { url } = await start();
  const foreign = new WebSocket(wsUrl(url), 'graphql-transport-ws', { origin: 'https://app.example.com' });
  expect((await once(foreign, 'error'))[0].message).toContain('403');
  const socket = new WebSocket(wsUrl(url), 'graphql-transport-ws');
  await once(socket, 'open');
  socket.send('x'.repeat(3_000_000));
  expect((await once(socket, 'close'))[0]).toBe(1009);
});

test('closing the server ends every stream and its source', async () => {
  const { url, state, close } = await start();
  const overSocket = resultsOf(wsClient(url), 'subscription { said }');
  const overEvents = await fetch(`${url}?query=subscription{said}`, {
    headers: { accept: 'text/event-stream' },
  });
  await eventually(() => expect(state.open).toBe(2));
  await close();
  expect((await overSocket)[0].errors.code).toBe(1001);
  expect(await overEvents.text()).not.toContain('complete');
  await eventually(() => expect(state.open).toBe(0));
});

test('Apollo Client normalizes the mocks, and subscribes', async () => {
  const { url } = await start();
  const isSubscription = ({ operationType }) => operationType === 'subscription';
  const link = ApolloLink.split(isSubscription, new GraphQLWsLink(wsClient(url)), new HttpLink({ uri: url }));
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  const Me = gql`{ me { id name friends { id name } } }`;
  const { data } = await client.query({ query: Me });

  const byId = gql`query($id: ID!) { user(id: $id) { id name } }`;
  const [friend] = data.me.friends;
  expect((await client.query({ query: byId, variables: { id: friend.id } })).data.user).toEqual(friend);
  expect(client.readQuery({ query: Me })).toEqual(data);

  const event = await firstValueFrom(client.subscribe({ query: gql`subscription { joined { id name } }` }));
  expect(client.extract()[`User:${event.data.joined.id}`]).toEqual(event.data.joined);
});
