import { expect, test } from 'vitest';
import { folderWith } from '../../support/folder.js';
import { garden, runToEnd, startGraphqlWs, startSockets } from '../../support/operations.js';
import { send, serverWith } from '../../support/servers.js';
import { createAuthority, startProxy } from '../../support/tls.js';

const ONCE = 'subscription { count(to: 1) }';
const ONE = [{ data: { count: 1 } }];

/** Acknowledges each connection, and leaves the answer to an operation to `answer(socket, id)`. */
async function scripted(answer) {
  const server = await startSockets();
  const operations = [];
  server.sockets.on('connection', (socket) =>
    socket.on('message', (data) => {
      const { type, id } = JSON.parse(data);
      if (type === 'connection_init') socket.send('{"type":"connection_ack"}');
      if (type === 'subscribe' && operations.push(data)) answer(socket, id);
    }),
  );
  return { ...server, operations };
}

test('headers and connection parameters reach the server, and a refusal repeats neither', async () => {
  const onConnect = ({ connectionParams, extra }) => {
    if (connectionParams.auth.key === 'right' && extra.request.headers.authorization === 'Bearer t') return;
    extra.socket.close(4403, `Unknown key ${connectionParams.auth.key}`);
  };
  const { url } = await startGraphqlWs({ schema: garden().schema, onConnect });
  const withKey = (key) => runToEnd(ONCE, url, { token: 't', connectionParams: `{"auth":{"key":"${key}"}}` });
  expect((await withKey('right')).responses).toEqual(ONE);

  const { error, warnings } = await withKey('sesame');
  expect(error.message).toBe(`${url} closed the connection (code 4403: "Unknown key ***").`);
  expect(error.help).toContain('--connection-params');
  expect(warnings).toEqual([]);
});

test.each(['{"key": sesame}', 'key=sesame'])(
  'the connection parameters %s are refused unquoted',
  async (connectionParams) => {
    const { error } = await runToEnd(ONCE, (await startSockets()).url, { connectionParams });
    expect(error.message).toContain('not valid JSON');
    expect(JSON.stringify([error.message, error.place, error.cause])).not.toContain('sesame');
  },
);

test.each(['ws', 'wss'])('%s goes through the proxy, with the trusted authority', async (scheme) => {
  const authority = await createAuthority();
  const tls = scheme === 'wss' ? await authority.sign() : undefined;
  const { url, port } = await startGraphqlWs({ schema: garden().schema }, 0, tls);
  const proxy = await startProxy('me:pass');
  const trust = { cwd: folderWith({ 'ca.pem': authority.cert }), ca: 'ca.pem' };
  const env = { HTTP_PROXY: proxy.origin.replace('//', '//me:pass@') };

  expect((await runToEnd(ONCE, url, trust)).responses).toEqual(ONE);
  expect((await runToEnd(ONCE, url, { ...trust, env })).responses).toEqual(ONE);
  expect(proxy.seen).toEqual([`CONNECT 127.0.0.1:${port}`]);
  expect((await runToEnd(ONCE, url, { env: { HTTP_PROXY: proxy.origin } })).error.message).toContain(
    'HTTP 407',
  );
});

test('an untrusted certificate is refused, through a proxy too', async () => {
  const { url } = await startGraphqlWs(
    { schema: garden().schema },
    0,
    await (await createAuthority()).sign(),
  );
  for (const env of [{}, { HTTPS_PROXY: (await startProxy()).origin }]) {
    expect((await runToEnd(ONCE, url, { env })).error.message).toContain('certificate is not trusted');
  }
});

test.each([
  ['a normal closure', (socket) => socket.close(1000)],
  ['a drop', (socket) => socket.terminate()],
  ["the server's own fault", (socket) => socket.close(4500)],
])('a mutation is not sent again after %s', async (_name, end) => {
  const { url, operations } = await scripted(end);
  expect((await runToEnd('mutation { water }', url)).error.help).toContain('may have been carried out');
  expect(operations).toHaveLength(1);
});

test.each(['{ count }', 'mutation { count }'])('%s is done once it has its result', async (document) => {
  const { url, operations } = await scripted((socket, id) => {
    socket.send(JSON.stringify({ type: 'next', id, payload: ONE[0] }));
    socket.close(1001);
  });
  expect(await runToEnd(document, url)).toEqual({ responses: ONE, warnings: [] });
  expect(operations).toHaveLength(1);
});

test('a query that completes with no result has failed', async () => {
  const { url } = await scripted((socket, id) => socket.send(JSON.stringify({ type: 'complete', id })));
  expect((await runToEnd('{ count }', url)).error.message).toContain('without a response');
});

test('a server that keeps closing normally uses up the retries', async () => {
  const { url, operations } = await scripted((socket) => socket.close(1000));
  expect((await runToEnd(ONCE, url, { retries: 1 })).error.message).toContain('Gave up after 1 retry');
  expect(operations).toHaveLength(2);
});

test.each([
  ['is no JSON', 'oops', 'breaks the graphql-ws protocol'],
  ['is all empty objects', JSON.stringify(Array(200_000).fill({})), 'once parsed'],
  ['is too large', 'x'.repeat(2 ** 21), 'reply size limit'],
])('a message that %s ends the run', async (_name, message, expected) => {
  const { url } = await scripted((socket) => socket.send(message));
  expect((await runToEnd(ONCE, url, { env: { GQLT_MAX_REPLY_MB: '1' } })).error.message).toContain(expected);
});

test('a server that never acknowledges, or never answers a query, times out', async () => {
  expect((await runToEnd(ONCE, (await startSockets()).url, { timeout: 0.2 })).error.message).toContain(
    'timed out',
  );
  const { url } = await scripted(() => undefined);
  expect((await runToEnd('{ a }', url, { timeout: 0.2 })).error.message).toContain('timed out');
});

test('the older protocol is named', async () => {
  const { url } = await startSockets({ handleProtocols: () => 'graphql-ws' });
  expect((await runToEnd(ONCE, url)).error.help).toContain('subscriptions-transport-ws');
});

test.each([
  [401, '--token'],
  [404, 'takes no WebSocket'],
])('a handshake that gets %i is explained', async (status, help) => {
  const { url } = await serverWith((_request, response) => send(response, status, 'Not here'));
  const { error } = await runToEnd(ONCE, url.replace('http', 'ws'));
  expect(error.message).toMatch(new RegExp(`HTTP ${status}.*"Not here"`));
  expect(error.help).toContain(help);
});
