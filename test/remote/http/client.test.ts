import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { VERSION } from '../../../src/core/version.js';
import { answering, execute, fetchSdl, MODERN_SDL, send, serverWith } from '../../support/servers.js';

/** Misbehaves for the first requests, and then answers. */
const atFirst = (times, misbehave) =>
  serverWith((request, response, count) =>
    count <= times ? misbehave(response) : answering()(request, response),
  );

const redirectTo = (location, status = 307) =>
  serverWith((_request, response) => send(response, status, '', { location }));

test('a request says who asks and what it takes', async () => {
  const { url, requests } = await serverWith(answering());
  await fetchSdl(url);
  expect(requests[0].headers).toMatchObject({
    'user-agent': `gqlt/${VERSION}`,
    'content-type': 'application/json',
    'accept-encoding': 'gzip, br',
    accept: 'application/graphql-response+json, application/json;q=0.9',
  });
});

test.each([
  ['gzip', gzipSync],
  ['br', brotliCompressSync],
  ['deflate', deflateSync],
  ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
])('a reply in %s is unpacked', async (encoding, pack) => {
  const { url } = await serverWith(({ query }, response) =>
    send(response, 200, pack(JSON.stringify(execute(query))), { 'content-encoding': encoding }),
  );
  expect((await fetchSdl(url)).sdl).toBe(MODERN_SDL);
});

test('a 405 leads to a GET, unless the method was chosen', async () => {
  const { url, requests } = await serverWith((request, response) =>
    request.method === 'GET' ? answering()(request, response) : send(response, 405),
  );
  expect((await fetchSdl(`${url}?tenant=a`)).sdl).toBe(MODERN_SDL);
  expect(requests.map(({ method }) => method)).toEqual(['POST', 'GET', 'GET']);
  expect(requests[1].url).toMatch(/^\/graphql\?tenant=a&query=/);
  expect(requests[1].url.length).toBeLessThan(2000);
  expect((await fetchSdl(url, { method: 'POST' })).error.message).toContain('HTTP 405');
});

describe('redirects', () => {
  test.each([301, 302, 307, 308])('a %i within the origin keeps query and headers', async (status) => {
    const { url, requests } = await serverWith((request, response) =>
      request.url === '/graphql/'
        ? answering()(request, response)
        : send(response, status, '', { location: 'graphql/' }),
    );
    expect(await fetchSdl(url, { headers: { 'X-Api-Key': 'k' } })).toEqual({ sdl: MODERN_SDL, warnings: [] });
    expect(requests[1]).toMatchObject({ method: 'POST', headers: { 'x-api-key': 'k' } });
  });

  test('another origin gets none of the headers, and that is said', async () => {
    const target = await serverWith(answering());
    const { url } = await redirectTo(target.url);
    const headers = { 'X-Hasura-Admin-Secret': 'sesame', Cookie: 'a=sesame', 'User-Agent': 'sesame' };
    const { sdl, warnings } = await fetchSdl(url, { headers, token: 'sesame' });
    expect(sdl).toBe(MODERN_SDL);
    expect(JSON.stringify(target.requests)).not.toContain('sesame');
    expect(warnings).toMatchObject([
      { code: 'headers-dropped', message: expect.stringContaining(target.origin) },
    ]);
  });

  test('a sign-in page is named with its URL', async () => {
    const page = await serverWith((_request, response) =>
      send(response, 200, '<html><title>Sign in</title>'),
    );
    const { error } = await fetchSdl((await redirectTo(`${page.origin}/login?state=private`, 303)).url);
    expect(error.message).toContain(
      `redirects to ${page.origin}/login?state=***, which answered HTTP 200 OK with an HTML page ("Sign in")`,
    );
    expect(page.requests).toMatchObject([{ method: 'GET', body: '' }]);
  });

  test('a loop ends', async () => {
    const { url, requests } = await redirectTo('/graphql');
    expect((await fetchSdl(url)).error.help).toContain('loop');
    expect(requests).toHaveLength(6);
  });

  test('only HTTP is followed', async () => {
    expect((await fetchSdl((await redirectTo('data:text/plain,a')).url)).error.message).toContain(
      'no HTTP URL',
    );
  });
});

describe('retries', () => {
  test.each([429, 502, 503, 504])('a %i is tried again, a bounded number of times', async (status) => {
    const busy = (response) => send(response, status, 'Busy', { 'retry-after': '0' });
    expect((await fetchSdl((await atFirst(3, busy)).url)).sdl).toBe(MODERN_SDL);

    const { url, requests } = await atFirst(9, busy);
    expect((await fetchSdl(url, { retries: 1 })).error.message).toMatch(
      new RegExp(`HTTP ${status} .*"Busy"`),
    );
    expect(requests).toHaveLength(2);
  });

  test.each([
    ['before the reply', (response) => response.socket.resetAndDestroy()],
    ['in the body', (response) => response.write('{"data":', () => response.destroy())],
  ])('a reset %s is tried again', async (_name, cut) => {
    expect((await fetchSdl((await atFirst(1, cut)).url)).sdl).toBe(MODERN_SDL);
    const { error } = await fetchSdl((await atFirst(1, cut)).url, { retries: 0 });
    expect(error.message).toContain('closed before the reply was complete');
  });

  test('no retry comes earlier than Retry-After', async () => {
    const { url, requests } = await atFirst(1, (response) => send(response, 429, '', { 'retry-after': '1' }));
    expect((await fetchSdl(url)).sdl).toBe(MODERN_SDL);
    expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(1000);
  });

  test.each([
    { 'retry-after': '3600' },
    { date: 'Wed, 21 Oct 2015 07:00:00 GMT', 'retry-after': 'Wed, 21 Oct 2015 08:00:00 GMT' },
  ])('a wait past the deadline is stated, not sat out: %o', async (headers) => {
    const { url, requests } = await atFirst(1, (response) => send(response, 429, '', headers));
    expect((await fetchSdl(url)).error.help).toContain('a wait of 60 minutes');
    expect(requests).toHaveLength(1);
  });
});

test('an empty body that is labelled as compressed does not hide its status', async () => {
  const { url } = await atFirst(1, (response) => send(response, 401, '', { 'content-encoding': 'gzip' }));
  expect((await fetchSdl(url)).error.message).toContain('HTTP 401 Unauthorized with an empty body');
});

describe('limits', () => {
  const env = { GQLT_MAX_REPLY_MB: '1' };
  const pourForever = (response, chunk) => {
    const pour = () => response.destroyed || response.write(chunk, () => setImmediate(pour));
    pour();
  };

  test.each([
    ['never ends', (response) => pourForever(response, Buffer.alloc(65_536, ' '))],
    ['is all empty objects', (response) => send(response, 200, Array(200_000).fill({}))],
    ['announces gigabytes', (response) => response.writeHead(200, { 'content-length': 3e9 }).write('{')],
    [
      'unpacks to 4 GB',
      (response) => {
        const members = Array(1024).fill(gzipSync(Buffer.alloc(4 * 1024 * 1024, ' ')));
        send(response, 200, gzipSync(Buffer.concat(members)), { 'content-encoding': 'gzip, gzip' });
      },
    ],
  ])('a reply that %s is refused by the limit', async (_name, misbehave) => {
    const { url, requests } = await atFirst(9, misbehave);
    const { error } = await fetchSdl(url, { env });
    expect(error.message).toContain('larger than the reply size limit of 1 MB');
    expect(error.help).toContain('GQLT_MAX_REPLY_MB');
    expect(requests).toHaveLength(1);
  });

  test.each([
    ['silence', () => undefined],
    [
      'a slow drip',
      (response) => {
        const timer = setInterval(() => response.write(' '), 20);
        response.on('close', () => clearInterval(timer));
      },
    ],
  ])('the deadline ends %s', async (_name, misbehave) => {
    const { error } = await fetchSdl((await atFirst(9, misbehave)).url, { timeout: 0.2 });
    expect(error.message).toContain('timed out: it gave no complete answer in 0.2 seconds');
  });

  test("the caller's signal ends a request", async () => {
    const controller = new AbortController();
    const { url } = await atFirst(1, () => controller.abort());
    expect((await fetchSdl(url, { signal: controller.signal })).error.message).toContain('cancelled');
  });
});
