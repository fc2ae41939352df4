import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, gqlt, startGqlt } from '../support/cli.js';
import { folderWith, PROJECT_ROOT, writeFiles } from '../support/folder.js';
import { answerTo, served, take, wsClient } from '../support/serve.js';

const SDL =
  'type Query { greeting: String  day: Day  secret: Int }  type Subscription { tick: Int }  scalar Day';

async function startServe(files, ...args) {
  const cwd = folderWith({ 'schema.graphql': SDL, ...files });
  symlinkSync(join(PROJECT_ROOT, 'node_modules'), join(cwd, 'node_modules'));
  const running = startGqlt(['serve', '--port', '0', ...args], { cwd });
  await eventually(() => expect(running.seen.stdout + (running.child.exitCode ?? '')).not.toBe(''));
  expect(running.seen.stdout, running.seen.stderr).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/graphql\n$/);
  return { ...running, cwd, url: running.seen.stdout.trim() };
}

test("serves TypeScript resolvers that use the project's own graphql, and stops on Ctrl-C", async () => {
  const resolvers = `import { GraphQLError, GraphQLScalarType } from 'graphql';
    setInterval(() => {}, 1000);
    const forbid = (): never => { throw new GraphQLError('No.', { extensions: { code: 'FORBIDDEN' } }); };
    export default {
      Day: new GraphQLScalarType({ name: 'Day', serialize: (day) => (day as Date).getUTCFullYear() }),
      Query: { day: () => new Date(0), secret: forbid },
    };`;
  const { url, child, ended } = await startServe(
    { 'resolvers.ts': resolvers },
    ...['--resolvers', 'resolvers.ts', '--interval', '0.01'],
  );
  expect(await answerTo(url, '{ day secret }')).toMatchObject({
    data: { day: 1970, secret: null },
    errors: [{ message: 'No.', path: ['secret'], extensions: { code: 'FORBIDDEN' } }],
  });

  const ticks = wsClient(url).iterate({ query: 'subscription { tick }' });
  await ticks.next();
  const closed = expect(take(ticks)).rejects.toMatchObject({ code: 1001 });
  child.kill('SIGINT');
  await closed;
  expect((await ended).status).toBe(0);
});

test('stitches several sources, and takes --no-mocks and --no-introspection', async () => {
  const files = {
    'more.graphql': 'type Query { more: Int }',
    'resolvers.cjs': Buffer.from('\ufeffmodule.exports = { Query: { more: 2 } };', 'utf16le'),
  };
  const flags = ['--resolvers', 'resolvers.cjs', '--no-mocks', '--no-introspection'];
  const { url } = await startServe(files, 'schema.graphql', 'more.graphql', ...flags);
  expect(await answerTo(url, '{ greeting more }')).toEqual({ data: { greeting: null, more: 2 } });
  expect(await answerTo(url, '{ __schema { description } }')).not.toHaveProperty('data');
});

test('outlives a list in which one resolver rejects and the next throws', async () => {
  const files = {
    'schema.graphql': 'type Query { items: [Item!] }  type Item { name: String! }',
    'resolvers.mjs': `const fail = (message) => { throw new Error(message); };
      export default { Query: { items: [{ name: async () => fail('Late.') }, { name: () => fail('Early.') }] } };`,
  };
  const { url, seen } = await startServe(files, '--resolvers', 'resolvers.mjs');
  expect((await answerTo(url, '{ items { name } }')).errors).toMatchObject([{ message: 'Early.' }]);
  await eventually(() => expect(seen.stderr).toContain('Late. [unhandled-rejection]'));
  expect(await answerTo(url, '{ __typename }')).toEqual({ data: { __typename: 'Query' } });
});

const asModule = (name) =>
  `import { word } from './word.${name}'; export default { Query: { greeting: word } };`;
const exportWord = (word) => `export const word = '${word}';`;

test.each([
  ['ts', asModule('ts'), exportWord],
  ['mjs', asModule('mjs'), exportWord],
  ['cjs', "exports.Query = { greeting: require('./word.cjs') };", (word) => `module.exports = '${word}';`],
])(
  '--watch follows what a .%s file imports, and keeps the last good version',
  async (kind, main, wordFile) => {
    const files = { [`resolvers.${kind}`]: main, [`word.${kind}`]: wordFile('one') };
    const { url, cwd, seen, child, ended } = await startServe(
      files,
      '--resolvers',
      `resolvers.${kind}`,
      '--watch',
    );
    const greets = async (greeting) =>
      expect(await answerTo(url, '{ greeting }')).toEqual({ data: { greeting } });

    writeFiles(cwd, { [`word.${kind}`]: wordFile("it's broken") });
    await eventually(() => expect(seen.stderr).toMatch(/failed to run.*Still serving/s));
    await greets('one');
    writeFiles(cwd, { [`word.${kind}`]: wordFile('two') });
    await eventually(() => greets('two'));

    writeFiles(cwd, { 'schema.graphql': `${SDL} extend type Query { added: Int }` });
    await eventually(async () => expect(await answerTo(url, '{ added }')).toHaveProperty('data.added'));
    writeFiles(cwd, { 'schema.graphql': 'type Query { a: Missing }' });
    await eventually(() => expect(seen.stderr).toContain('Missing'));
    await greets('two');

    child.kill('SIGTERM');
    expect((await ended).status).toBe(0);
  },
);

test('a port in use is a clear error', async () => {
  const { port } = new URL((await served(SDL)).url);
  const { status, stdout, stderr } = await gqlt(['serve', '--port', port], {
    cwd: folderWith({ 'schema.graphql': SDL }),
  });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(`Port ${port} on 127.0.0.1 is already in use.`);
});

test.each([
  [['--no-mocks'], /nothing to serve/],
  [['--resolvers', 'none.js'], /no file none\.js/],
  [['--resolvers', 'throws.ts', '--watch'], /throws\.ts failed to run: Oops/],
  [['--resolvers', 'throws.ts'], /throws\.ts:2/],
  [['rootless.graphql'], /no query root, so/],
])('serve %j exits 2', async (args, message) => {
  const cwd = folderWith({
    'schema.graphql': SDL,
    'rootless.graphql': 'type A { a: Int }',
    'throws.ts': 'setInterval(() => {}, 1000);\nthrow new Error("Oops");',
  });
  const { status, stderr } = await gqlt(['serve', '--port', '0', ...args], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
