import { createServer } from 'node:net';
import { describe, expect, test } from 'vitest';
import { gqlt } from '../../support/cli.js';
import { folderWith } from '../../support/folder.js';
import { answering, fetchSdl, listen, MODERN_SDL, send, serverWith } from '../../support/servers.js';
import { createAuthority } from '../../support/tls.js';

const authority = await createAuthority();
const peer = await authority.sign();

const files = (more = {}) =>
  folderWith({ 'ca.pem': authority.cert, 'me.pem': peer.cert, 'me.key': peer.key, ...more });

test('a private authority is refused until it is named', async () => {
  const { url, requests } = await serverWith(answering(), { tls: peer });
  const { error } = await fetchSdl(url);
  expect(error.message).toContain('its certificate is not trusted');
  expect(error.help).toContain('--ca');
  expect(requests).toEqual([]);
  expect(await fetchSdl(url, { cwd: files(), ca: 'ca.pem' })).toEqual({ sdl: MODERN_SDL, warnings: [] });
});

test('--ca adds to the roots that Node was given', async () => {
  const { url } = await serverWith(answering(), { tls: peer });
  const cwd = files({ 'other.pem': (await createAuthority('Another')).cert });
  const run = await gqlt(['introspect', url, '--ca', 'other.pem'], {
    cwd,
    env: { NODE_EXTRA_CA_CERTS: 'ca.pem' },
  });
  expect(run).toMatchObject({ status: 0, stdout: MODERN_SDL });
});

test('--insecure warns, and ends with its request', async () => {
  const { url } = await serverWith(answering(), { tls: peer });
  expect(await fetchSdl(url, { insecure: true })).toMatchObject({
    sdl: MODERN_SDL,
    warnings: [{ code: 'insecure-connection' }],
  });
  expect((await fetchSdl(url)).error.message).toContain('not trusted');
});

test.each([
  ['is for another host', { altName: { type: 2, value: 'example.com' } }],
  ['has expired', { notBeforeDate: new Date(2020, 0), notAfterDate: new Date(2021, 0) }],
])('a certificate that %s', async (problem, options) => {
  const { url } = await serverWith(answering(), { tls: await authority.sign(options) });
  expect((await fetchSdl(url, { cwd: files(), ca: 'ca.pem' })).error.message).toContain(
    `its certificate ${problem}`,
  );
});

test('https on a port without TLS', async () => {
  const { url } = await serverWith(answering());
  expect((await fetchSdl(url.replace('http', 'https'))).error.help).toBe('Try http:// instead.');
});

test('a handshake that never ends does not outlast the deadline', async () => {
  const { url } = await listen(createServer(), { scheme: 'https' });
  const run = await gqlt(['introspect', url, '--timeout', '0.3']);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('timed out') });
});

test('a redirect from https to http is not followed', async () => {
  const plain = await serverWith(answering());
  const { url } = await serverWith((_request, response) => send(response, 308, '', { location: plain.url }), {
    tls: peer,
  });
  expect((await fetchSdl(url, { cwd: files(), ca: 'ca.pem' })).error.message).toContain('not encrypted');
  expect(plain.requests).toEqual([]);
});

describe('a client certificate', () => {
  test('is hinted at when it is missing, and taken from two files or one', async () => {
    const { url } = await serverWith(answering(), {
      tls: { ...peer, ca: authority.cert, requestCert: true },
    });
    const both = Buffer.from(`\ufeff${peer.cert}\n${peer.key}`.replace(/\r?\n/g, '\r\n'), 'utf16le');
    const options = { cwd: files({ 'both.pem': both }), ca: 'ca.pem', retries: 0 };
    expect((await fetchSdl(url, options)).error.help).toContain('--cert and --key');
    expect((await fetchSdl(url, { ...options, cert: 'me.pem', key: 'me.key' })).sdl).toBe(MODERN_SDL);
    expect((await fetchSdl(url, { ...options, cert: 'both.pem' })).sdl).toBe(MODERN_SDL);
  });

  test.each([
    [{ cert: 'me.pem' }, 'me.pem holds no private key'],
    [{ key: 'me.key' }, '--key needs the certificate'],
    [{ cert: 'ca.pem', key: 'me.key' }, 'does not belong to the certificate'],
    [{ cert: 'me.pem', key: 'locked.key' }, 'protected by a passphrase'],
    [{ ca: 'me.key' }, 'me.key holds no certificate'],
    [{ ca: 'absent.pem' }, 'no file absent.pem'],
  ])('%o is refused before any connection', async (options, message) => {
    const { url, requests } = await serverWith(answering());
    const cwd = files({ 'locked.key': (await authority.sign({ passphrase: 'sesame' })).key });
    expect((await fetchSdl(url, { cwd, ...options })).error.message).toContain(message);
    expect(requests).toEqual([]);
  });
});
