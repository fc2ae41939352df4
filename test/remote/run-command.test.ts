import { describe, expect, onTestFinished, test } from 'vitest';
import { serve } from '../../src/api/serve.js';
import { stripControlCodes } from '../../src/core/text.js';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';
import { GARDEN_SDL, garden, runToEnd, startGraphqlWs, startSockets } from '../support/operations.js';
import { startYoga } from '../support/real-servers.js';
import { deadUrl, send, serverWith } from '../support/servers.js';

test('a query from standard input prints its response, in colour if asked', async () => {
  const { url } = await startYoga({ schema: garden().schema });
  const input = 'query ($id: ID!) { plant(id: $id) { id } }';
  const args = ['run', '-', '--endpoint', url, '--schema', url, '--var', 'id=007'];
  const { status, stdout, stderr } = await gqlt(args, { input, env: { FORCE_COLOR: '1' } });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain('\x1b[36m"id"\x1b[39m: \x1b[32m"007"');
  expect(stripControlCodes(stdout)).toBe(`${JSON.stringify({ data: { plant: { id: '007' } } }, null, 2)}\n`);
});

test('errors are exit 1, and a transport failure exit 2', async () => {
  const { url } = await startYoga({ schema: garden().schema });
  const partial = await gqlt(['run', '{ plant(id: 1) { broken } }', '--endpoint', url]);
  expect(partial.status).toBe(1);
  expect(JSON.parse(partial.stdout).data).toEqual({ plant: { broken: null } });
  expect(await gqlt(['run', '{ a }', '--endpoint', await deadUrl()])).toMatchObject({
    status: 2,
    stdout: '',
  });
});

test('--take ends a subscription, and an earlier error still counts', async () => {
  const { url } = await startYoga({ schema: garden().schema });
  const { status, stdout } = await gqlt([
    'run',
    'subscription { count(failAt: 1) }',
    '--endpoint',
    url,
    '--take',
    '2',
  ]);
  expect(status).toBe(1);
  expect(stdout.split('\n')).toEqual([expect.stringContaining('"errors"'), '{"data":{"count":2}}', '']);
});

test('a restart is reported on standard error, and Ctrl-C ends the stream cleanly', async () => {
  const { schema, state } = garden();
  const first = await startGraphqlWs({ schema });
  const { child, seen, ended } = startGqlt(['run', 'subscription { count }', '--endpoint', first.url]);
  await eventually(() => expect(seen.stdout).toContain('{"count":2}'));
  await first.stop();
  await eventually(() => expect(seen.stderr).toContain('Reconnecting in 0.5 seconds (1 of 5).'));
  await startGraphqlWs({ schema }, first.port);
  await eventually(() => expect(seen.stdout.match(/"count":1\}/g)).toHaveLength(2));
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringContaining('error') });
  await eventually(() => expect(state.open).toBe(0));
});

describe('long numbers keep their digits, and control codes are escaped', () => {
  const body = '{"data":{"id":9007199254740993,"price":0.10000000000000000001,"note":"\\u001b\\u009b 1.0"}}';
  const subscribe = (url) =>
    gqlt([
      'run',
      'subscription ($id: Long) { a(id: $id) }',
      '--var',
      'id=9007199254740993',
      '--endpoint',
      url,
    ]);

  test('over HTTP', async () => {
    const events = `event: next\ndata: ${body}\n\nevent: complete\ndata:\n\n`;
    const { url } = await serverWith((_request, response) =>
      send(response, 200, events, { 'content-type': 'text/event-stream' }),
    );
    expect((await subscribe(url)).stdout).toBe(`${body}\n`);
  });

  test('over WebSocket', async () => {
    const { url, sockets } = await startSockets();
    const received = [];
    sockets.on('connection', (socket) =>
      socket.on('message', (data) => {
        received.push(String(data));
        const { type, id } = JSON.parse(data);
        if (type !== 'subscribe') return socket.send('{"type":"connection_ack"}');
        socket.send(`{"type":"next","id":"${id}","payload":${body}}`);
        return socket.send(`{"type":"complete","id":"${id}"}`);
      }),
    );
    expect(await subscribe(url)).toMatchObject({ status: 0, stdout: `${body}\n` });
    expect(received[1]).toContain('"variables":{"id":9007199254740993}');
  });
});

test.each(['http', 'ws'])("gqlt's own server answers over %s", async (scheme) => {
  const cwd = folderWith({ 'schema.graphql': GARDEN_SDL });
  const server = await serve('schema.graphql', { cwd, env: {}, port: 0, interval: 0.01 });
  onTestFinished(() => server.close());
  const url = server.url.replace('http', scheme);
  expect((await runToEnd('{ plant(id: "a") { id } }', url)).responses).toEqual([
    { data: { plant: { id: 'a' } } },
  ]);
  const { status, stdout } = await gqlt(['run', 'subscription { count }', '--endpoint', url, '--take', '2']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^(?:\{"data":\{"count":\w+\}\}\n){2}$/);
});
