import { expect, test } from 'vitest';
import { diff } from '../../src/api/diff.js';
import { gqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';
import { runToEnd } from '../support/operations.js';
import { answering, fetchSdl, serverWith } from '../support/servers.js';

const SDL = 'type Query { plant: String }';
const env = { GQLT_TOKEN: 'ambient' };
const twoServers = async () => [await serverWith(answering(SDL)), await serverWith(answering(SDL))];
/** A header of each request. The one that only adds the directives to a schema must repeat it, and is not listed. */
function sent({ requests }, name = 'authorization') {
  const [main, extra] = [false, true].map((isExtra) =>
    requests
      .filter(({ query }) => query.includes('directives(') === isExtra)
      .map(({ headers }) => headers[name]),
  );
  expect(main).toEqual(expect.arrayContaining(extra));
  return main;
}

async function warningsOfDiff(old, next, options) {
  const codes = [];
  await diff(old, next, { env, onWarning: ({ code }) => codes.push(code), ...options });
  return codes;
}

test('diff gives each side its own headers, and GQLT_TOKEN to neither of two origins', async () => {
  const [old, next] = await twoServers();
  const cwd = folderWith({ 'new.txt': 'X-Role: new\n' });
  const flags = [
    '-H',
    'X-Role: both',
    '--old-header',
    'Authorization: Bearer old',
    '--new-header',
    '@new.txt',
  ];
  const { status, stderr } = await gqlt(['diff', old.url, next.url, ...flags], { cwd, env });
  expect(status).toBe(0);
  expect(stderr).toContain('GQLT_TOKEN is not sent');
  expect([sent(old), sent(next)]).toEqual([['Bearer old'], [undefined]]);
  expect([sent(old, 'x-role'), sent(next, 'x-role')]).toEqual([['both'], ['new']]);
});

test('one origin gets GQLT_TOKEN, beside a file or on two paths', async () => {
  const server = await serverWith(answering(SDL));
  const cwd = folderWith({ 'schema.graphql': SDL });
  expect(await warningsOfDiff('schema.graphql', server.url, { cwd })).toEqual([]);
  expect(await warningsOfDiff(`${server.origin}/v1`, `${server.origin}/v2`)).toEqual([]);
  expect(sent(server)).toEqual(Array(3).fill('Bearer ambient'));
});

test('a token that is given with both URLs goes to both, and that is said', async () => {
  const [old, next] = await twoServers();
  expect(await warningsOfDiff(old.url, next.url, { token: 'given' })).toEqual(['credentials-shared']);
  expect([sent(old), sent(next)]).toEqual([['Bearer given'], ['Bearer given']]);
});

test('two origins get no GQLT_TOKEN as parts of one schema, or as schema and endpoint', async () => {
  const [one, other] = await twoServers();
  const withheld = expect.objectContaining({ code: 'token-withheld' });
  expect((await fetchSdl([one.url, other.url], { env })).warnings).toContainEqual(withheld);
  expect((await runToEnd('{ plant }', one.url, { env, schema: other.url })).warnings).toEqual([withheld]);
  expect([...sent(one), ...sent(other)]).toEqual(Array(4).fill(undefined));
});
