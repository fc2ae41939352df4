import { expect, test } from 'vitest';
import { proxyFor } from '../../../src/remote/http/proxy.js';
import { folderWith } from '../../support/folder.js';
import { answering, deadUrl, fetchSdl, MODERN_SDL, serverWith } from '../../support/servers.js';
import { createAuthority, startProxy } from '../../support/tls.js';

async function secureServer() {
  const authority = await createAuthority();
  const server = await serverWith(answering(), { tls: await authority.sign() });
  return { ...server, trust: { cwd: folderWith({ 'ca.pem': authority.cert }), ca: 'ca.pem' } };
}

test('plain HTTP is forwarded, unless NO_PROXY lists the host', async () => {
  const [proxy, { url }] = [await startProxy(), await serverWith(answering())];
  expect((await fetchSdl(url, { env: { HTTP_PROXY: proxy.origin } })).sdl).toBe(MODERN_SDL);
  expect((await fetchSdl(url, { env: { HTTP_PROXY: proxy.origin, NO_PROXY: '127.0.0.1' } })).sdl).toBe(
    MODERN_SDL,
  );
  expect(proxy.seen).toEqual([`POST ${url}`, `POST ${url}`]);
});

test('HTTPS goes through a tunnel, and its certificate is still checked', async () => {
  const [proxy, { url, port, trust }] = [await startProxy(), await secureServer()];
  const env = { HTTPS_PROXY: proxy.origin };
  expect((await fetchSdl(url, { env, ...trust })).sdl).toBe(MODERN_SDL);
  expect(new Set(proxy.seen)).toEqual(new Set([`CONNECT 127.0.0.1:${port}`]));
  expect((await fetchSdl(url, { env })).error.message).toContain('certificate is not trusted');
});

test.each(['http', 'https'])("a proxy's password reaches only the proxy, for %s", async (scheme) => {
  const proxy = await startProxy('me:open sesame');
  const { url, requests, trust } = await (scheme === 'http' ? serverWith(answering()) : secureServer());
  const as = (user) =>
    fetchSdl(url, { ...trust, env: { http_proxy: `http://${user}@127.0.0.1:${proxy.port}` } });
  expect((await as('me:open%20sesame')).sdl).toBe(MODERN_SDL);
  expect(requests[0].headers).not.toHaveProperty('proxy-authorization');

  const { error } = await as('me:wrong-sesame');
  expect(error.message).toContain('HTTP 407');
  expect(error.message + error.help).not.toContain('sesame');
});

test('a proxy that is down is named', async () => {
  const { url } = await serverWith(answering());
  const { origin } = new URL(await deadUrl());
  const { error } = await fetchSdl(url, { env: { HTTP_PROXY: origin } });
  expect(error.message).toContain(`Cannot connect to the proxy ${origin} for ${url}`);
  expect(error.help).toContain('NO_PROXY');
});

test.each([
  ['https://api.example.com', '', true],
  ['https://api.example.com', 'a, *', false],
  ['https://api.example.com', 'example.com', false],
  ['https://api.example.com', '.EXAMPLE.com', false],
  ['https://api.example.com', '*.example.com:443', false],
  ['https://api.example.com', 'example.com:8443', true],
  ['https://notexample.com', 'example.com', true],
  ['wss://10.1.2.3', '10.0.0.0/8', false],
  ['http://11.1.2.3', '10.0.0.0/8,11.0.0.0/99', true],
  ['http://[::1]:4000', '::1', false],
  ['http://[::1]:4000', '[::1]:4000', false],
])('%s with NO_PROXY=%s is proxied: %s', (url, NO_PROXY, isProxied) => {
  const proxy = proxyFor(new URL(url), { HTTP_PROXY: 'proxy:3128', NO_PROXY });
  expect(proxy?.url.origin).toBe(isProxied ? 'http://proxy:3128' : undefined);
});

test('HTTPS_PROXY is not for plain HTTP, and SOCKS is refused by name', () => {
  const url = new URL('http://example.com');
  expect(proxyFor(url, { HTTPS_PROXY: 'http://proxy' })).toBeUndefined();
  expect(() => proxyFor(url, { http_proxy: 'socks5://proxy' })).toThrow(
    'http_proxy is not the URL of an HTTP',
  );
});
