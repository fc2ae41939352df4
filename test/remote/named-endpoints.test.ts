import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { garden, runToEnd, startGraphqlWs } from '../support/operations.js';
import { send, serverWith } from '../support/servers.js';

const answering = (a) => serverWith((_, response) => send(response, 200, { data: { a } }));
const configWith = (endpoints) =>
  folderWith({
    '.graphqlrc.json': JSON.stringify({ schema: 'schema.graphql', extensions: { endpoints } }, null, 2),
  });

test("a name picks that entry with its own headers, and needs no other entry's variables", async () => {
  const [local, staging] = [await answering('local'), await answering('staging')];
  const cwd = configWith({
    default: { url: local.url, headers: { 'x-key': `\${UNSET}` } },
    staging: { url: staging.url, headers: { authorization: `Bearer \${TOKEN}` } },
  });
  const { responses } = await runToEnd('{ a }', 'staging', { cwd, env: { TOKEN: 'secret' } });
  expect([responses, local.requests]).toEqual([[{ data: { a: 'staging' } }], []]);
  expect(staging.requests[0].headers.authorization).toBe('Bearer secret');
});

test('an unknown name sends nothing, and the error gives the names', async () => {
  const server = await answering(1);
  const cwd = configWith({ local: server.url, staging: server.url });
  expect((await runToEnd('{ a }', 'stagign', { cwd })).error.help).toBe('Did you mean staging?');
  expect((await runToEnd('{ a }', 'other', { cwd })).error.help).toContain('local or staging');
  expect((await runToEnd('{ a }', 'other', { cwd: folderWith() })).error.message).toContain(
    'no graphql-config',
  );
  expect(server.requests).toEqual([]);
});

test("a subscription goes to the entry's subscription.url, with its connectionParams", async () => {
  const http = await answering(1);
  const seen = [];
  const onConnect = ({ connectionParams }) => void seen.push(connectionParams);
  const sockets = await startGraphqlWs({ schema: garden().schema, onConnect });
  const subscription = { url: sockets.url, connectionParams: { auth: { token: `\${TOKEN}` }, version: 2 } };
  const options = { cwd: configWith({ dev: { url: http.url, subscription } }), env: { TOKEN: 'secret' } };
  for (const name of ['dev', undefined]) {
    expect((await runToEnd('subscription { count(to: 1) }', name, options)).responses).toEqual([
      { data: { count: 1 } },
    ]);
  }
  expect([seen[0], http.requests]).toEqual([{ auth: { token: 'secret' }, version: 2 }, []]);
  expect((await runToEnd('{ a }', 'dev', options)).responses).toEqual([{ data: { a: 1 } }]);
});

test.each([1, 2])('a loop of %i redirects posts a mutation once to each URL', async (length) => {
  const { url, requests } = await serverWith((_, response, count) =>
    send(response, 307, '', { location: count % length === 0 ? '/graphql#again' : '/other' }),
  );
  expect((await runToEnd('mutation { a }', url)).error.message).toContain('already sent the mutation');
  expect(requests).toHaveLength(length);
});
