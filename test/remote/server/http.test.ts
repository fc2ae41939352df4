import { once } from 'node:events';
import { get, request as httpRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import { GraphQLError, getIntrospectionQuery } from 'graphql';
import { auditServer } from 'graphql-http';
import { describe, expect, test } from 'vitest';
import { answerTo, post, served } from '../../support/serve.js';

const SDL = `type Query { a: Int  self: Query  fails: Int  echo(text: String, json: JSON): String  who: String }
  type Mutation { bump: Int }  type Subscription { tick: Int }  scalar JSON`;
const resolvers = {
  Query: { a: 1, echo: (_, { text }) => text, fails: () => new Error('No.'), who: (_, __, { who }) => who },
};
const start = (options = {}) => served(SDL, { resolvers: { resolvers }, ...options });
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(' ');

test("passes every one of graphql-http's audits", async () => {
  const results = await auditServer({ url: (await start()).url });
  expect(results.length).toBeGreaterThan(50);
  expect(results.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([]);
});

test.each([
  // The request; its classic status as graphql-response+json and as json; its status in the 2026 draft.
  [{ query: '{ a }' }, 200, 200, 200],
  [{ query: '{ a fails }' }, 200, 200, 294],
  ['{"query', 400, 400, 400],
  [{ query: '{' }, 400, 200, 400],
  [{ query: 1 }, 400, 400, 422],
  [{ query: '{ b }' }, 400, 200, 422],
  [{ query: '{ a a: fails }' }, 400, 200, 422],
  [{ query: 'query A { a } query B { a }' }, 400, 200, 422],
  [{ query: 'query($t: String) { echo(text: $t) }', variables: { t: 1 } }, 400, 200, 422],
  [{ query: 'subscription { tick }' }, 400, 200, 422],
])('%j has the statuses %i, %i and %i', async (request, ...statuses) => {
  const [classic, draft] = [await start(), await start({ statusCodes: '2026' })];
  const replies = [
    await post(classic.url, request),
    await post(classic.url, request, { accept: 'application/json' }),
    await post(draft.url, request, { accept: 'application/json' }),
  ];
  expect(replies.map(({ status }) => status)).toEqual(statuses);
  for (const { body } of replies) expect('data' in body).toBe(statuses[0] === 200);
  expect(replies[2].headers.get('content-type').includes('graphql-response')).toBe(statuses[2] >= 400);
});

test('text survives a GET with a question mark, and a large POST with a byte order mark', async () => {
  const { url } = await start();
  expect(await (await fetch(`${url}?query={echo(text:"a?b")}`)).json()).toEqual({ data: { echo: 'a?b' } });
  const text = '€'.repeat(100_000);
  const { body } = await post(url, `\ufeff${JSON.stringify({ query: `{ echo(text: "${text}") }` })}`);
  expect(body.data.echo === text).toBe(true);
});

test('an empty operationName means none', async () => {
  const { url } = await start();
  expect((await post(url, { query: 'query A { a }', operationName: '' })).body).toEqual({ data: { a: 1 } });
  expect(await (await fetch(`${url}?query={a}&operationName=`)).json()).toEqual({ data: { a: 1 } });
});

test.each([
  ['application/graphql-response+json;q=0.5, application/json', 'application/json'],
  ['application/json; q=0.9, application/graphql-response+json', 'application/graphql-response+json'],
  ['application/graphql-response+json;q=0, */*', 'application/json'],
  ['text/event-stream;q=0.1, application/json', 'application/json'],
  ['text/event-stream, application/json;q=0.1', 'text/event-stream'],
  ['application/json;q=0', 406],
])('Accept: %s gets %s', async (accept, expected) => {
  const { status, headers } = await fetch(`${(await start()).url}?query={a}`, { headers: { accept } });
  expect(status === 200 ? headers.get('content-type').split(';')[0] : status).toBe(expected);
});

test.each([
  ['application/json; charset="UTF-8"', 200],
  ['Application/JSON;charset=utf8', 200],
  ['application/json; charset="latin1"', 415],
])('Content-Type: %s gets %i', async (type, status) => {
  expect((await post((await start()).url, { query: '{ a }' }, { 'content-type': type })).status).toBe(status);
});

test.each(['PUT', 'PATCH', 'DELETE'])(
  '%s of an operation is 405, with the methods that are allowed',
  async (method) => {
    const request = { method, headers: { 'content-type': 'application/json' }, body: '{"query": "{ a }"}' };
    const { status, headers } = await fetch((await start()).url, request);
    expect([status, headers.get('allow')]).toEqual([405, 'GET, POST']);
  },
);

test('a request that offers an upgrade to HTTP/2 is answered as it is', async () => {
  const headers = { 'content-type': 'application/json', connection: 'Upgrade', upgrade: 'h2c' };
  const sent = httpRequest((await start()).url, { method: 'POST', headers }).end('{"query": "{ a }"}');
  const [reply] = await once(sent, 'response');
  expect(await json(reply)).toEqual({ data: { a: 1 } });
});

test('the context comes from the request, and may refuse it', async () => {
  const context = async ({ request }) => {
    if (request.headers.authorization) return { who: request.headers.authorization };
    throw new GraphQLError('Sign in.', { extensions: { code: 'UNAUTHENTICATED', http: { status: 401 } } });
  };
  const { url } = await start({ resolvers: { resolvers, context } });
  expect(await answerTo(url, '{ who }', { authorization: 'ada' })).toEqual({ data: { who: 'ada' } });
  const { status, body } = await post(url, { query: '{ who }' });
  expect([status, body]).toEqual([
    401,
    { errors: [{ message: 'Sign in.', extensions: { code: 'UNAUTHENTICATED' } }] },
  ]);
});

test('introspection can be turned off, and __typename stays', async () => {
  const { url } = await start({ introspection: false });
  const refused = await answerTo(url, getIntrospectionQuery());
  expect([refused.data, refused.errors[0].message]).toEqual([
    undefined,
    expect.stringMatching(/introspection/),
  ]);
  expect(await answerTo(url, '{ __typename }')).toEqual({ data: { __typename: 'Query' } });
});

describe('limits', () => {
  const chain = (count, body, type = 'Query', last = 'a') =>
    `${repeat(count, (n) => `fragment F${n} on ${type} { ${body(`...F${n + 1}`)} }`)} fragment F${count} on ${type} { ${last} }`;

  test.each([
    ['a large body', { query: `{ a } #${'x'.repeat(3_000_000)}` }, /body size limit of 2 MB/],
    ['a deep operation', { query: `{ ${'self { '.repeat(50)} a ${'}'.repeat(50)} }` }, /depth limit of 50/],
    [
      'depth through fragments',
      { query: `{ ...F0 } ${chain(60, (next) => `self { ${next} }`)}` },
      /depth limit/,
    ],
    ['endless nesting', { query: '{ self '.repeat(100_000) }, /nesting limit/],
    ['a long chain of fragments', { query: `{ ...F0 } ${chain(10_000, (next) => next)}` }, /nesting limit/],
    [
      'fragments that double',
      { query: `{ ...F0 } ${chain(30, (next) => `x: self { ${next} } y: self { ${next} }`)}` },
      /limit of 100000 fields/,
    ],
    ['a cycle', { query: '{ ...F } fragment F on Query { self { ...F } }' }, /within itself/],
    [
      'deep variables',
      `{"query": "query($j: JSON) { echo(json: $j) }", "variables": {"j": ${'['.repeat(100_000)}${']'.repeat(100_000)}}}`,
      /variables nest/,
    ],
  ])('%s is refused, and the server lives on', async (_, request, message) => {
    const { url } = await start();
    const { status, body } = await post(url, request);
    expect([status >= 400 && status < 500, body.data]).toEqual([true, undefined]);
    expect(body.errors[0].message).toMatch(message);
    expect(await answerTo(url, '{ a }')).toEqual({ data: { a: 1 } });
  });

  test('a body of no stated length is refused too', async () => {
    const { url } = await start();
    const body = new Blob(['x'.repeat(3_000_000)]).stream();
    expect((await fetch(url, { method: 'POST', body, duplex: 'half' })).status).toBe(413);
  });

  test.each([
    ['a field repeated 20,000 times', `{ ${'a '.repeat(20_000)} }`],
    ['fragments that each spread the next twice', `{ ...F0 } ${chain(40, (next) => `${next} ${next}`)}`],
    [
      'the same in introspection',
      `{ a __schema { ...F0 } } ${chain(40, (next) => `${next} ${next}`, '__Schema', 'description')}`,
    ],
  ])('%s is answered', async (_, query) => {
    expect((await answerTo((await start()).url, query)).data.a).toBe(1);
  });
});

describe('origins', () => {
  test.each([
    ['http://localhost:5173', [], true],
    ['https://app.localhost', [], true],
    ['http://[::1]:3000', [], true],
    ['https://app.example.com', [], false],
    ['http://localhost.example.com', [], false],
    ['null', [], false],
    ['https://app.example.com', ['https://App.example.com/'], true],
    ['http://app.example.com', ['https://app.example.com'], false],
    ['https://app.example.com', ['*'], true],
  ])('%s with --cors %j: allowed is %s', async (origin, cors, isAllowed) => {
    let runs = 0;
    const { url } = await start({ cors, resolvers: { resolvers: { Mutation: { bump: () => ++runs } } } });
    const asked = { origin, 'access-control-request-headers': 'authorization' };
    const preflight = await fetch(url, { method: 'OPTIONS', headers: asked });
    const reply = await post(url, { query: 'mutation { bump }' }, { origin });
    expect([preflight.status, reply.status, runs]).toEqual(isAllowed ? [204, 200, 1] : [403, 403, 0]);
    expect(reply.headers.get('access-control-allow-origin')).toBe(isAllowed ? origin : null);
    expect(preflight.headers.get('access-control-allow-headers')).toBe(isAllowed ? 'authorization' : null);
  });

  test('a GET under a foreign host name is refused unless it is allowed', async () => {
    const statusOf = ({ url }) =>
      new Promise((resolve) => {
        get(`${url}?query={a}`, { headers: { host: 'app.example.com' } }, (reply) =>
          resolve(reply.resume().statusCode),
        );
      });
    expect(await statusOf(await start())).toBe(403);
    expect(await statusOf(await start({ cors: ['http://app.example.com'] }))).toBe(200);
  });

  test.each(['app.example.com', 'https://app.example.com/page'])('--cors %s is no origin', async (origin) => {
    await expect(start({ cors: [origin] })).rejects.toThrow(/is not an origin/);
  });
});
