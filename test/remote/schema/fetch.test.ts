import { getIntrospectionQuery } from 'graphql';
import { expect, test } from 'vitest';
import { answering, execute, fetchSdl, send, serverWith } from '../../support/servers.js';

const SDL = 'type Query {\n  plant: String\n}\n';

/** Serves a body to a GET, and refuses a POST with a status. */
const fileServer = (body, refusal = 403) =>
  serverWith(({ method }, response) =>
    method === 'GET' ? send(response, 200, body) : send(response, refusal),
  );

test.each([
  ['schema.graphql', SDL],
  ['schema.graphql', Buffer.from(`\ufeff${SDL.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['schema.json?signature=a%2Fb+c', execute(getIntrospectionQuery(), SDL)],
])('%s is downloaded with one plain GET', async (path, body) => {
  const { origin, requests } = await fileServer(body);
  expect((await fetchSdl(`${origin}/${path}`)).sdl).toBe(SDL);
  expect(requests).toMatchObject([{ method: 'GET', url: `/${path}` }]);
});

test.each([404, 405, 501])('a file without an extension is found after a %i', async (status) => {
  expect((await fetchSdl(`${(await fileServer(SDL, status)).origin}/sdl`)).sdl).toBe(SDL);
});

test('an endpoint whose path looks like a file is introspected', async () => {
  const { origin, requests } = await serverWith((request, response) =>
    request.query ? answering(SDL)(request, response) : send(response, 400, 'No query'),
  );
  expect((await fetchSdl(`${origin}/admin/graphql.json`)).sdl).toBe(SDL);
  expect(requests.map(({ method }) => method)).toEqual(['POST', 'POST']);
  expect((await fetchSdl(`${origin}/api.graphql`)).sdl).toBe(SDL);
});

test('a broken file is refused with its line, and without a secret on that line', async () => {
  const { origin } = await fileServer('type Query {\n  a: "sesame-1234"\n}');
  const { error } = await fetchSdl(`${origin}/schema.graphql`, { token: 'sesame-1234' });
  const said = JSON.stringify([error.message, error.place, error.findings]);
  expect(said).toContain('Syntax error');
  expect(said).toContain('"line":2');
  expect(said).not.toContain('sesame');
});

test('a page that shows the file is told from the file', async () => {
  const { origin } = await fileServer(`<!DOCTYPE html><title>schema.graphql at main</title>\n${SDL}`);
  const { error } = await fetchSdl(`${origin}/blob/main/schema.graphql`);
  expect(error.message).toContain('an HTML page ("schema.graphql at main")');
  expect(error.help).toContain('raw');
});
