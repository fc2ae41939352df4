import { describe, expect, test } from 'vitest';
import { Secrets } from '../../src/remote/secrets.js';
import { folderWith } from '../support/folder.js';
import { answering, errorsOf, execute, fetchSdl, MODERN_SDL, send, serverWith } from '../support/servers.js';

const env = { GQLT_TOKEN: 'ambient\n' };

test.each([
  ['GQLT_TOKEN', '', {}, 'Bearer ambient'],
  ['the URL', 'me:p%40ss:word@', {}, `Basic ${btoa('me:p@ss:word')}`],
  ['a token', 'me:word@', { token: 'Bearer given' }, 'Bearer given'],
  ['a header', 'me:word@', { token: 'given', headers: { AUTHORIZATION: 'Key k' } }, 'Key k'],
  ['an empty token', '', { token: '' }, undefined],
])('%s wins over what is less pointed', async (_name, user, options, expected) => {
  const { url, requests } = await serverWith(answering());
  await fetchSdl(url.replace('//', `//${user}`), { env, ...options });
  expect(requests[0].headers.authorization).toBe(expected);
});

test("graphql-config's headers go over GQLT_TOKEN and under the caller's", async () => {
  const { url, requests } = await serverWith(answering());
  const headers = { Authorization: `Bearer $\{SECRET}`, 'X-Role': 'config' };
  const cwd = folderWith({ '.graphqlrc.json': JSON.stringify({ schema: { [url]: { headers } } }) });
  const { sdl } = await fetchSdl(undefined, {
    cwd,
    env: { ...env, SECRET: 's' },
    headers: { 'x-role': 'mine' },
  });
  expect(sdl).toBe(MODERN_SDL);
  expect(requests[0].headers).toMatchObject({ authorization: 'Bearer s', 'x-role': 'mine' });
});

test('a line break in a value is refused by name alone', async () => {
  const { url, requests } = await serverWith(answering());
  const { error } = await fetchSdl(url, { token: 'open\nsesame' });
  expect(error.message).toMatch(/^The authorization header holds a line break[^\n]*$/);
  expect(requests).toEqual([]);
});

test('a token from an unset variable is pointed out', async () => {
  const { url } = await serverWith(answering());
  const { warnings } = await fetchSdl(url, { headers: { authorization: 'Bearer ' } });
  expect(warnings).toMatchObject([{ code: 'empty-credentials' }]);
});

describe('a server that repeats what it was sent', () => {
  const echo = ({ headers, url }) => {
    const password = atob(headers.authorization.slice('Basic '.length));
    return `${headers['x-api-key']} ${headers.cookie.split('=').at(-1)} ${headers.authorization} ${password} ${url}`;
  };
  test.each([
    ['an error', (request) => [401, errorsOf(echo(request))]],
    ['plain text', (request) => [403, echo(request)]],
    ['a title', (request) => [200, `<html><title>${echo(request)}</title>`]],
    ['a long error', (request) => [401, errorsOf(`${'x'.repeat(492)} ${echo(request)}`)]],
    ['a warning', (request) => [200, { ...execute(request.query), ...errorsOf(echo(request)) }]],
  ])('gets no secret into %s', async (_name, replyTo) => {
    const { port } = await serverWith((request, response) => send(response, ...replyTo(request)));
    const log = [];
    const { error, warnings } = await fetchSdl(
      `http://me:sesame-pass@127.0.0.1:${port}/?key=sesame%2Fquery`,
      {
        headers: { 'X-Api-Key': 'sesame-key', Cookie: 'theme=dark; id=sesame-cookie' },
        onDebug: (line) => log.push(line),
        onProgress: (line) => void log.push(line),
      },
    );
    const said = JSON.stringify([error?.message, error?.help, warnings, log]);
    expect(error?.message ?? warnings[0].message).toContain(' ***');
    expect(said).not.toMatch(/sesame|bWU6/);
  });
});

test.each([
  ['2', 'version 2 of 2024', 'version *** of 2024'],
  ['Bearer a.b', 'bad a.b, not axb', 'bad ***, not axb'],
  ['abcdefghijklmnopqrstuvwxyz', 'token abcdefghijklmnop… expired', 'token ***… expired'],
  ['open-sesame', 'open-\x1b[0msesame', '***'],
])('the secret %s is hidden in "%s"', (secret, text, expected) => {
  expect(new Secrets([secret]).quote(text)).toBe(expected);
});

test.each([
  ['the password in a Basic header', '', '', { authorization: `Basic ${btoa('me:sesame')}` }],
  ['a token that is the user name', 'sesame-token:x-oauth-basic@', '', {}],
  ['a short key', '', '?api_key=sesame', {}],
  ['a key with no name', '', '?sesame-key', {}],
  ['a key in lower-case escapes', '', '?k=sesame%2fa+b%3d', {}],
  ['a token that HTML escapes', '', '', { 'x-key': 'a/sesame/b' }],
])('%s is hidden when the server repeats it', async (_name, user, search, headers) => {
  const { url } = await serverWith(
    ({ url, headers: { authorization = '', 'x-key': key = '' } }, response) => {
      const basic = atob(authorization.slice('Basic '.length));
      send(response, 401, `${url} ${basic} ${key.replaceAll('/', '&#x2F;')}`);
    },
  );
  const { error } = await fetchSdl(url.replace('//', `//${user}`) + search, { headers });
  expect(error.message).toMatch(/HTTP 401.*\*\*\*/);
  expect(error.message).not.toContain('sesame');
});
