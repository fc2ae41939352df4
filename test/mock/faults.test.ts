import { describe, expect, test } from 'vitest';
import { Faults } from '../../src/mock/faults.js';
import { answerTo, executorOf, post, served, take, wsClient } from '../support/serve.js';

const SDL = `type Query { kiln(id: ID!): Kiln  kilns(first: Int): [Kiln!]!  count: Int  named: [Named!]! }
  interface Named { name: String }
  type Kiln implements Named { id: ID!  name: String  heat: Int! }
  type Glaze implements Named { name: String }
  type Subscription { cooled: Kiln }`;
const pathsIn = ({ errors = [] }) => errors.map(({ path }) => path.join('.'));

describe('a failing field', () => {
  test('gives an error with its path, and leaves the rest as it was', async () => {
    const [sound, failing] = [await served(SDL), await served(SDL, { fail: ['Kiln.name'] })];
    const query = '{ kiln(id: 1) { heat label: name } }';
    const { data, errors } = await answerTo(failing.url, query);
    expect(data).toEqual({ kiln: { ...(await answerTo(sound.url, query)).data.kiln, label: null } });
    expect(errors).toMatchObject([{ path: ['kiln', 'label'], extensions: { code: 'FAILED_ON_DEMAND' } }]);
  });

  test('of an interface fails on each type, and over a resolver too', async () => {
    const resolvers = { resolvers: { Glaze: { name: 'Ash' } } };
    const { url } = await served(SDL, { fail: 'Named.name', resolvers });
    const result = await answerTo(url, '{ named { __typename name } }');
    expect(new Set(result.data.named.map(({ __typename }) => __typename)).size).toBe(2);
    expect(result.errors).toHaveLength(result.data.named.length);
  });

  test('with a rate fails for that share of objects, the same ones for one seed', async () => {
    const failures = async (seed) =>
      pathsIn(
        await answerTo(
          (await served(SDL, { fail: 'Kiln.name=0.25', seed })).url,
          '{ kilns(first: 400) { name } }',
        ),
      );
    const first = await failures(1);
    expect(first.length).toBeGreaterThan(70);
    expect(first.length).toBeLessThan(130);
    expect(await failures(1)).toEqual(first);
    expect(await failures(2)).not.toEqual(first);
  });

  test('of a root with a rate fails on some calls, so that a retry can succeed', async () => {
    const outcomes = async () => {
      const { url } = await served(SDL, { fail: 'Query.count=50%' });
      const all = [];
      for (let call = 0; call < 20; call += 1) all.push('errors' in (await answerTo(url, '{ count }')));
      return all;
    };
    const first = await outcomes();
    expect(new Set(first).size).toBe(2);
    expect(await outcomes()).toEqual(first);
  });

  test('can be switched for one request by a header, or by the parameters of a WebSocket', async () => {
    const { url } = await served(SDL, { fail: 'Kiln.name', interval: 0.001 });
    const query = '{ count kiln(id: 1) { name } }';
    expect(pathsIn(await answerTo(url, query, { 'x-gqlt-fail': 'Query.count, Kiln.name=0' }))).toEqual([
      'count',
    ]);
    expect(pathsIn(await answerTo(url, query))).toEqual(['kiln.name']);
    const client = wsClient(url, { connectionParams: { 'x-gqlt-fail': 'Kiln.heat' } });
    const [event] = await take(client.iterate({ query: 'subscription { cooled { heat } }' }), 1);
    expect(pathsIn(event)).toEqual(['cooled.heat']);
  });
});

describe('a delay', () => {
  const faultsWith = (options) => new Faults(executorOf(SDL).executor.schema, options);

  test('in a range follows from the seed, and a header replaces it', () => {
    const delays = (seed) => {
      const faults = faultsWith({ delay: '100-200', seed });
      return Array.from({ length: 50 }, () => faults.nextDelay(undefined));
    };
    expect(delays(1).every((delay) => delay >= 100 && delay <= 200)).toBe(true);
    expect(new Set(delays(1)).size).toBeGreaterThan(20);
    expect(delays(1)).toEqual(delays(1));
    expect(faultsWith({ delay: 500 }).nextDelay('0')).toBe(0);
  });

  test('holds back its own request only, and does not keep the server from stopping', async () => {
    const server = await served(SDL, { delay: 600_000 });
    const slow = answerTo(server.url, '{ count }').then(
      () => 'answered',
      () => 'cut off',
    );
    expect(await answerTo(server.url, '{ count }', { 'x-gqlt-delay': '1' })).toHaveProperty('data.count');
    await server.close();
    expect(await slow).toBe('cut off');
  });
});

test.each([
  ['fail', 'Kiln.nmae', 'Did you mean Kiln.name?'],
  ['fail', 'Kiln', 'no field of the schema'],
  ['fail', 'Kiln.name=2', 'from 0 to 1'],
  ['fail', 'Kiln.name=', 'from 0 to 1'],
  ['delay', '800-100', 'must be milliseconds'],
  ['delay', '2s', 'must be milliseconds'],
])('a bad %s, %s, is refused as a flag and as a header', async (name, value, words) => {
  const error = await served(SDL, { [name]: value }).catch((thrown) => thrown);
  expect(`${error.message} ${error.help}`).toContain(words);
  const { status, body } = await post(
    (await served(SDL)).url,
    { query: '{ count }' },
    { [`x-gqlt-${name}`]: value },
  );
  expect([status, body.errors[0].message]).toEqual([400, expect.stringContaining(words)]);
});

test('a page on another port may send the headers', async () => {
  const headers = {
    origin: 'http://localhost:3000',
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'x-gqlt-fail',
  };
  const reply = await fetch((await served(SDL)).url, { method: 'OPTIONS', headers });
  expect(reply.headers.get('access-control-allow-headers')).toContain('x-gqlt-fail');
});

test("the requests that only open graphql-sse's single connection are not delayed", async () => {
  const { url } = await served(SDL, { delay: 600_000 });
  const token = await (await fetch(url, { method: 'PUT' })).text();
  const stream = await fetch(`${url}?token=${token}`, { headers: { accept: 'text/event-stream' } });
  expect(stream.status).toBe(200);
  await stream.body?.cancel();
});
