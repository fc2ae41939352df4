import dns from 'node:dns';
import { createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { GqltError } from '../../../src/core/errors.js';
import { deadUrl, errorsOf, fetchSdl, listen, send, serverWith } from '../../support/servers.js';

const RATE_LIMIT = { date: 'Thu, 01 Jan 1970 00:10:00 GMT', 'x-ratelimit-reset': '1200' };

test.each([
  [
    '401',
    [401, { message: 'Requires authentication' }],
    'HTTP 401 Unauthorized: "Requires authentication"',
    'No credentials were sent',
  ],
  ['403', [403, 'CSRF verification failed.'], 'HTTP 403 Forbidden: "CSRF verification failed."', '-H'],
  ['a sign-in page', [200, '\n<!DOCTYPE html><title>Log in</title>'], 'an HTML page ("Log in")', 'sign-in'],
  [
    'an error with 200',
    [200, errorsOf('Not authenticated')],
    'HTTP 200 OK with an error: "Not authenticated"',
    '--token',
  ],
  [
    'a rate limit with 200',
    [200, errorsOf('API rate limit exceeded'), RATE_LIMIT],
    'rate limit exceeded',
    'a wait of 10 minutes',
  ],
  ['a rate limit with 403', [403, 'Slow down', { 'retry-after': '60' }], 'HTTP 403', 'a wait of 60 seconds'],
  ['an error with 404', [404, errorsOf('Nothing here')], 'HTTP 404 Not Found', 'Check the path'],
  ['an empty reply', [204], 'with an empty body', 'GraphQL endpoint'],
  ['other JSON', [200, { ok: true }], 'something unexpected: "{"ok":true}"', 'GraphQL endpoint'],
  ['half of some JSON', [200, '{"data":{"__sch'], 'cut off or malformed', 'GraphQL endpoint'],
  ['damaged gzip', [200, 'plain', { 'content-encoding': 'gzip' }], 'compressed reply is damaged', 'server'],
  [
    'damaged brotli',
    [200, 'plain text', { 'content-encoding': 'br' }],
    'compressed reply is damaged',
    'server',
  ],
  ['an unknown encoding', [200, 'plain', { 'content-encoding': 'zstd' }], 'encoded as "zstd"', 'gzip'],
  ['control codes', [401, errorsOf('\x1b[2J\x1b]0;title\x07No\r\nentry\u202e')], '"No entry"', '--token'],
])('%s is explained after one request', async (_name, reply, message, help) => {
  const { url, requests } = await serverWith((_request, response) => send(response, ...reply));
  const { error } = await fetchSdl(url);
  expect(error).toBeInstanceOf(GqltError);
  expect(error.message).toContain(url);
  expect(error.message).toContain(message);
  expect(error.help).toContain(help);
  expect(requests).toHaveLength(1);
});

test('an error that no query avoids is quoted', async () => {
  const { url, requests } = await serverWith((_request, response) =>
    send(response, 200, errorsOf('Unknown tenant', 'b')),
  );
  expect((await fetchSdl(url)).error.message).toContain('"Unknown tenant" (and 1 more)');
  expect(requests).toHaveLength(2);
});

test('a refused connection', async () => {
  const url = await deadUrl();
  expect((await fetchSdl(url)).error.message).toBe(
    `Cannot connect to ${url}: connection refused (ECONNREFUSED).`,
  );
});

test('an unknown host', async () => {
  // Were the stand-in ever passed over, this name would still lead nowhere but to this test's own port.
  const url = (await deadUrl()).replace('127.0.0.1', 'localhost');
  const failure = Object.assign(new Error('getaddrinfo ENOTFOUND'), { code: 'ENOTFOUND' });
  const lookup = vi
    .spyOn(dns, 'lookup')
    .mockImplementation((_host, _options, done) => setImmediate(done, failure));
  onTestFinished(() => lookup.mockRestore());
  expect((await fetchSdl(url)).error.message).toBe(`Cannot connect to ${url}: unknown host (ENOTFOUND).`);
});

test('a port that speaks something else', async () => {
  const { url } = await listen(createServer((socket) => socket.resume().end('SSH-2.0\r\n')));
  expect((await fetchSdl(url)).error.help).toContain('scheme and the port');
});

test('a URL that is not valid is not repeated', async () => {
  const { error } = await fetchSdl('https://me:open/sesame@127.0.0.1/graphql');
  expect(error.message).toBe("The endpoint's URL is not valid.");
  expect(error.help).toContain('%2F');
});
