import { describe, expect, test } from 'vitest';
import { run } from '../../../src/api/run.js';
import { ResetError } from '../../../src/remote/http/errors.js';
import { Reconnection } from '../../../src/remote/operation/reconnection.js';
import { eventually } from '../../support/cli.js';
import { garden, runToEnd, startGraphqlSse, startGraphqlWs } from '../../support/operations.js';
import { startYoga } from '../../support/real-servers.js';

const yoga = (config, port) => startYoga({ ...config, maskedErrors: false }, port);

const countsOf = (responses) => responses.map(({ data }) => data.count);

describe.each([
  ['graphql-ws', startGraphqlWs],
  ['graphql-sse', startGraphqlSse],
  ['Yoga', yoga],
])('%s', (_name, start) => {
  test('streams to the end, past an event with errors', async () => {
    const { url } = await start({ schema: garden().schema });
    const { responses, error, warnings } = await runToEnd('subscription { count(to: 3, failAt: 2) }', url);
    expect({ error, warnings }).toEqual({ warnings: [] });
    expect(countsOf(responses)).toEqual([1, null, 3]);
    expect(responses[1].errors).toMatchObject([{ message: 'Skipped' }]);
  });

  test("passes on the server's objection to the operation", async () => {
    const { url } = await start({ schema: garden().schema });
    expect(await runToEnd('subscription { weed }', url)).toMatchObject({
      responses: [{ errors: [{ message: expect.stringContaining('"weed"') }] }],
      error: undefined,
    });
  });

  test('lets go of the server when the reader leaves', async () => {
    const { schema, state } = garden();
    const { url } = await start({ schema });
    for await (const _response of run('subscription { count }', { endpoint: url, env: {} })) {
      expect(state.open).toBe(1);
      break;
    }
    await eventually(() => expect(state.open).toBe(0));
  });

  test('outlives a server that is killed and restarted, and gives up on one that stays down', async () => {
    const { schema } = garden();
    let server = await start({ schema });
    const warnings = [];
    const options = { endpoint: server.url, env: {}, retries: 2, onWarning: (each) => warnings.push(each) };
    let starts = 0;
    const read = async () => {
      for await (const { data } of run('subscription { count }', options)) {
        if (data.count > 1) continue;
        starts += 1;
        await server.stop();
        if (starts === 1) server = await start({ schema }, server.port);
      }
    };
    await expect(read()).rejects.toThrow(/Gave up after 2 retries.*connection refused/);
    expect(starts).toBe(2);
    expect(warnings).toMatchObject([
      { code: 'connection-dropped', message: expect.stringContaining('in 0.5 seconds (1 of 2)') },
      { code: 'connection-dropped', message: expect.stringContaining('in 1 second (2 of 2)') },
    ]);
  });
});

test('a connection that held for a while earns its retries again, and a flapping one does not', () => {
  const dropped = new ResetError('Dropped.');
  const reconnection = new Reconnection({ retries: 1, timeoutSeconds: 60 }, 'subscription');
  for (const start of [0, 100_000]) {
    reconnection.noteConnected(start);
    expect(reconnection.planAfter(dropped, start + 60_000).notice).toContain('1 of 1');
  }
  reconnection.noteConnected(200_000);
  expect(() => reconnection.planAfter(dropped, 200_100)).toThrow('Gave up after 1 retry.');
});
