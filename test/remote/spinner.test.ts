import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { LAUNCHER, plainEnvironment } from '../support/cli.js';
import { answering, serverWith } from '../support/servers.js';

const hasScript = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');

/** What a terminal of some width shows while a slow endpoint is introspected. */
async function screenAt(columns) {
  const answer = answering('type Query { plant: String }');
  const { url } = await serverWith((request, response) => setTimeout(answer, 2000, request, response));
  const line = `stty cols ${columns}; timeout --foreground -s KILL 30 "$NODE" "$LAUNCHER" introspect ${url}`;
  const env = plainEnvironment({ NODE: process.execPath, LAUNCHER, TERM: 'xterm', SHELL: '/bin/sh' });
  return (await promisify(execFile)('script', ['-qec', line, '/dev/null'], { env })).stdout;
}

describe.runIf(hasScript)('waiting for an endpoint', () => {
  test('shows a spinner on a terminal', async () => {
    expect(await screenAt(100)).toMatch(/Fetching the schema of http:.*plant: String/s);
  });

  test('shows none, and ends, on a terminal without a width', async () => {
    expect(await screenAt(0)).toBe('type Query {\r\n  plant: String\r\n}\r\n');
  });
});
