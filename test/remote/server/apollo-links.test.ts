import { createHash } from 'node:crypto';
import { ApolloClient, ApolloLink, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { BatchHttpLink } from '@apollo/client/link/batch-http';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { firstValueFrom, take, toArray } from 'rxjs';
import { describe, expect, test, vi } from 'vitest';
import { post, served } from '../../support/serve.js';

const SDL = `type Query { count: Int  echo(text: String): String  fails: Int }
  type Mutation { bump: Int }  type Subscription { tick: Int  breaks: Int }`;

async function start(options = {}) {
  const state = { count: 0, open: 0 };
  async function* tick() {
    state.open += 1;
    try {
      for (let value = 1; ; value += 1) yield await new Promise((resolve) => setTimeout(resolve, 2, value));
    } finally {
      state.open -= 1;
    }
  }
  async function* breaks() {
    yield 1;
    throw new Error('The source broke.');
  }
  const resolvers = {
    Query: { count: () => state.count, echo: (_, { text }) => text, fails: () => new Error('No.') },
    Mutation: { bump: () => ++state.count },
    Subscription: { tick, breaks },
  };
  const { url } = await served(SDL, { resolvers: { resolvers }, ...options });
  const requests = [];
  const recording = (target, init) => {
    requests.push({ method: init.method, text: `${decodeURIComponent(target)} ${init.body}` });
    return fetch(target, init);
  };
  return { url, state, requests, http: { uri: url, fetch: recording } };
}

const clientWith = (link) =>
  new ApolloClient({
    link,
    cache: new InMemoryCache(),
    defaultOptions: { query: { fetchPolicy: 'no-cache', errorPolicy: 'all' } },
  });
const sha256 = (text) => createHash('sha256').update(text).digest('hex');

describe('the batch link', () => {
  test('gets each result in one request, and an error spoils only its own', async () => {
    const { http, requests } = await start();
    const client = clientWith(new BatchHttpLink({ ...http, batchInterval: 50 }));
    const queries = ['{ echo(text: "a") }', '{ fails }', '{ unknown }', '{ echo(text: "b") }'];
    const results = await Promise.all(queries.map((text) => client.query({ query: gql(text) })));
    expect(requests).toHaveLength(1);
    expect(results.map(({ data, error }) => error?.message ?? data.echo)).toEqual([
      'a',
      'No.',
      expect.stringContaining('unknown'),
      'b',
    ]);
  });

  test('runs in order, and refuses a batch past the limit whole', async () => {
    const { url, state } = await start();
    const bump = { query: 'mutation { bump }' };
    expect((await post(url, [bump, { query: '{ count }' }, 7])).body).toMatchObject([
      { data: { bump: 1 } },
      { data: { count: 1 } },
      { errors: [{ message: 'A request must be a JSON object.' }] },
    ]);
    const tooMany = await post(url, Array(101).fill(bump));
    expect([tooMany.status, state.count]).toEqual([400, 1]);
    expect(tooMany.body.errors[0].message).toContain('limit of 100');
    expect((await post(url, [])).status).toBe(400);
  });
});

describe('the persisted-query link', () => {
  test.each([false, true])('sends the text once, with useGETForHashedQueries: %s', async (byGet) => {
    const { http, requests } = await start();
    const link = new PersistedQueryLink({ sha256, useGETForHashedQueries: byGet });
    const client = clientWith(ApolloLink.from([link, new HttpLink(http)]));
    const query = gql('query Echo($text: String) { echo(text: $text) }');
    for (const text of ['a', 'b & c']) {
      expect((await client.query({ query, variables: { text } })).data).toEqual({ echo: text });
    }
    expect(requests.map(({ text }) => text.includes('echo('))).toEqual([false, true, false]);
    expect(requests[2].method).toBe(byGet ? 'GET' : 'POST');
  });

  test('works in a batch', async () => {
    const { http } = await start();
    const client = clientWith(ApolloLink.from([new PersistedQueryLink({ sha256 }), new BatchHttpLink(http)]));
    const results = await Promise.all(
      ['{ count }', '{ echo(text: "a") }'].map((text) => client.query({ query: gql(text) })),
    );
    expect(results.map(({ data }) => data)).toEqual([{ count: 0 }, { echo: 'a' }]);
  });

  const hashed = (text) => ({ extensions: { persistedQuery: { version: 1, sha256Hash: sha256(text) } } });

  test('a text is not stored under the hash of another', async () => {
    const { url } = await start();
    expect((await post(url, { query: 'mutation { bump }', ...hashed('{ count }') })).status).toBe(400);
    expect((await post(url, hashed('{ count }'))).body.errors[0].message).toBe('PersistedQueryNotFound');
  });

  test('the least recently used texts are forgotten past the limit', async () => {
    const { url } = await start();
    const texts = Array.from({ length: 10 }, (_, index) => `{ count } # ${index}${'x'.repeat(1_800_000)}`);
    for (const query of texts) await post(url, { query, ...hashed(query) });
    expect((await post(url, hashed(texts[0]))).body.errors[0].message).toBe('PersistedQueryNotFound');
    expect((await post(url, hashed(texts[9]))).body).toEqual({ data: { count: 0 } });
  });
});

describe('subscriptions over the HTTP link', () => {
  const subscribe = (http, text, count) =>
    firstValueFrom(
      clientWith(new HttpLink(http))
        .subscribe({ query: gql(text) })
        .pipe(take(count), toArray()),
    );

  test('get each event, and the source is closed when the client leaves', async () => {
    const { http, state } = await start();
    const events = await subscribe(http, 'subscription { tick }', 3);
    expect(events.map(({ data }) => data.tick)).toEqual([1, 2, 3]);
    await vi.waitFor(() => expect(state.open).toBe(0), 10_000);
  });

  test('get the error of a source that fails, and of an invalid operation', async () => {
    const { http } = await start();
    const [first, second] = await subscribe(http, 'subscription { breaks }', 2);
    expect([first.data, second.error.message]).toEqual([{ breaks: 1 }, 'The source broke.']);
    expect((await subscribe(http, 'subscription { unknown }', 1))[0].error.message).toContain('unknown');
  });
});
