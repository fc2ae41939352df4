import { expect, test } from 'vitest';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { answerTo, served, wsUrl } from '../support/serve.js';

const SDL =
  'type Query { book(id: ID!): Book }  type Subscription { added: Book }  type Book { id: ID! title: String }';
const SUBSCRIPTION = 'subscription { added { id title } }';

test('run prints what serve answers', async () => {
  const { url } = await served(SDL);
  const query = 'query($id: ID!) { book(id: $id) { id title } }';
  const { status, stdout } = await gqlt(['run', query, '--endpoint', url, '--schema', url, '--var', 'id=7']);
  expect([status, JSON.parse(stdout)]).toEqual([0, await answerTo(url, '{ book(id: 7) { id title } }')]);
});

test("diff finds no change between a schema and serve's introspection of it", async () => {
  const input = `${SDL}  scalar JSON  extend type Query { find(by: JSON = {a: 1}, old: Int @deprecated): Book }`;
  const { status, stdout } = await gqlt(['diff', '-', (await served(input)).url, '--format', 'json'], {
    input,
  });
  expect([status, JSON.parse(stdout).findings]).toEqual([0, []]);
});

test.each([
  ['Server-Sent Events', (url) => url],
  ['WebSocket', wsUrl],
])('run follows a subscription over %s through a restart of serve', async (_, endpointOf) => {
  const first = await served(SDL, { interval: 0.02 });
  const { seen, child, ended } = startGqlt(['run', SUBSCRIPTION, '--endpoint', endpointOf(first.url)]);
  await eventually(() => expect(seen.stdout).toContain('\n'));
  await first.close();
  await served(SDL, { interval: 0.02, port: Number(new URL(first.url).port) });

  // The new subscription starts again from the first tick.
  const [firstEvent] = seen.stdout.split('\n');
  expect(JSON.parse(firstEvent).data.added.id).toMatch(/^Book-/);
  await eventually(() =>
    expect(seen.stdout.split('\n').filter((line) => line === firstEvent)).toHaveLength(2),
  );
  expect(seen.stderr).not.toBe('');
  child.kill('SIGINT');
  expect((await ended).status).toBe(0);
});
