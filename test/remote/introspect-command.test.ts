import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findSchemaStaleness } from '../../src/api/saved-schema.js';
import { TextFile } from '../../src/core/text-file.js';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { folderWith, readIn } from '../support/folder.js';
import { answering, fetchSdl, send, serverWith } from '../support/servers.js';

const OLD = 'type Query {\n  plant: String\n  pot: Int\n}\n';
const NEW = 'type Query {\n  plant: String\n  seed: ID\n}\n';

test('headers come from flags, a file and the environment', async () => {
  const { url, requests } = await serverWith(answering(OLD));
  const cwd = folderWith({ 'headers.txt': 'X-Api-Key: sesame-key\n' });
  const args = ['introspect', url, '-H', '@headers.txt', '-H', 'X-Time: 12:30', '--verbose'];
  const { status, stdout, stderr } = await gqlt(args, { cwd, env: { GQLT_TOKEN: 'sesame-token' } });
  expect({ status, stdout }).toEqual({ status: 0, stdout: OLD });
  expect(requests[0].headers).toMatchObject({
    authorization: 'Bearer sesame-token',
    'x-api-key': 'sesame-key',
    'x-time': '12:30',
  });
  expect(stderr).toContain(`POST ${url}`);
  expect(stderr).not.toContain('sesame');
});

test('a failure leaves the old file whole', async () => {
  const { url } = await serverWith((_request, response) => send(response, 403, 'No'));
  const cwd = folderWith({ 'schema.graphql': OLD });
  expect(await gqlt(['introspect', url, '-o', 'schema.graphql'], { cwd })).toMatchObject({
    status: 2,
    stdout: '',
  });
  expect(readIn(cwd, 'schema.graphql')).toBe(OLD);
});

describe('--check', () => {
  test('passes a fresh file, and sums up what a stale one lacks without writing', async () => {
    const { url } = await serverWith(answering(NEW));
    const cwd = folderWith({ 'old.graphql': OLD, 'new.graphql': NEW.replaceAll('\n', '\r\n') });
    expect((await gqlt(['introspect', url, '-o', 'new.graphql', '--check'], { cwd })).status).toBe(0);

    const { status, stdout, stderr } = await gqlt(['introspect', url, '-o', 'old.graphql', '--check'], {
      cwd,
    });
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toContain('old.graphql is behind by 2 changes: 1 breaking and 1 safe.');
    expect(stderr).toContain('Query.pot');
    expect(stderr).toContain('Query.seed');
    expect(readIn(cwd, 'old.graphql')).toBe(OLD);
  });

  test('compares JSON too', async () => {
    const asJson = async (sdl) =>
      (await fetchSdl((await serverWith(answering(sdl))).url, { format: 'json' })).sdl;
    const findings = findSchemaStaleness(
      new TextFile(await asJson(OLD), { path: 'a.json' }),
      await asJson(NEW),
    );
    expect(findings.map(({ code }) => code)).toEqual(['stale-output', 'field-removed', 'field-added']);
  });

  test.each([
    ['type Query { pot: Int plant: String }', 'means the same'],
    ['<html>', 'holds no schema'],
    ['', 'holds no schema'],
  ])('"%s" is stale with no changes to list', (text, message) => {
    const findings = findSchemaStaleness(new TextFile(text, { path: 'a.graphql' }), OLD);
    expect(findings).toMatchObject([{ code: 'stale-output', message: expect.stringContaining(message) }]);
  });
});

describe('--watch', () => {
  const watch = (url, cwd) =>
    startGqlt(['introspect', url, '-o', 'schema.graphql', '--watch', '--poll', '0.1'], { cwd });

  test('rewrites only on change, and outlives a restart', async () => {
    const cwd = folderWith();
    const first = await serverWith(answering(OLD));
    const { child, seen, ended } = watch(first.url, cwd);
    await eventually(() => expect(readIn(cwd, 'schema.graphql')).toBe(OLD));
    const { ino, mtimeMs } = statSync(join(cwd, 'schema.graphql'));
    await eventually(() => expect(first.requests.length).toBeGreaterThan(3));

    await first.stop();
    await eventually(() => expect(seen.stderr).toContain('connection refused'));
    expect(statSync(join(cwd, 'schema.graphql'))).toMatchObject({ ino, mtimeMs });

    await serverWith(answering(NEW), { port: first.port });
    await eventually(() => expect(seen.stderr.match(/Wrote/g)).toHaveLength(2));
    expect(readIn(cwd, 'schema.graphql')).toBe(NEW);
    child.kill('SIGINT');
    expect((await ended).status).toBe(0);
  });

  test('ends on Ctrl-C while a request hangs', async () => {
    const { url, requests } = await serverWith(
      (request, response, count) => count === 1 && answering(OLD)(request, response),
    );
    const { child, ended } = watch(url, folderWith());
    await eventually(() => expect(requests).toHaveLength(2));
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 0, stderr: expect.not.stringContaining('error') });
  });
});
