import { execFile } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { LAUNCHER, plainEnvironment } from '../support/cli.js';
import { garden, startGraphqlWs } from '../support/operations.js';
import { findProgram } from '../support/programs.js';
import { startYoga } from '../support/real-servers.js';

const bun = findProgram('bun');

const underBun = (...args) =>
  new Promise((resolve) => {
    execFile(bun.path(), [LAUNCHER, ...args], { env: plainEnvironment() }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });

describe.skipIf(bun.isSkipped)('under Bun', () => {
  const EVENTS = { status: 0, stdout: '{"data":{"count":1}}\n{"data":{"count":2}}\n', stderr: '' };

  test('run and introspect work over HTTP', async () => {
    const { url } = await startYoga({ schema: garden().schema });
    const { stdout } = await underBun('run', '{ plant(id: 1) { id } }', '--endpoint', url, '--schema', url);
    expect(JSON.parse(stdout)).toEqual({ data: { plant: { id: '1' } } });
    expect(await underBun('run', 'subscription { count }', '--take', '2', '--endpoint', url)).toEqual(EVENTS);
    expect((await underBun('introspect', url)).stdout).toContain('type Plant');
  });

  test('run works over a WebSocket, and says what it cannot do there', async () => {
    const { url } = await startGraphqlWs({ schema: garden().schema });
    const args = ['run', 'subscription { count }', '--take', '2', '--endpoint', url];
    expect(await underBun(...args)).toEqual(EVENTS);
    expect(await underBun(...args, '--insecure')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Run gqlt with Node'),
    });
  });
});
