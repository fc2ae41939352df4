import { expect, test } from 'vitest';
import { maskAddresses } from '../../src/core/addresses.js';
import { introspect, validate } from '../../src/index.js';
import { folderWith } from '../support/folder.js';

const SECRET = 'plum7Hq2marrow';

async function errorText(job) {
  const error = await job.then(
    () => expect.unreachable(),
    (thrown) => thrown,
  );
  return JSON.stringify([error.message, error.help, error.place, error.findings]);
}

test.each([
  `127.0.0.1:0/graphql?apikey=${SECRET}`,
  `kiln.invalid/graphql?apikey=${SECRET}`,
  `127.0.0.1:0/graphql?${SECRET}`,
  `potter:${SECRET}@127.0.0.1:0/graphql`,
  `x:${SECRET}@127.0.0.1:0/graphql`,
  `:${SECRET}@127.0.0.1:0/graphql`,
  ` http://potter:${SECRET}@127.0.0.1:0/graphql`,
  ` http://potter:two ${SECRET}@127.0.0.1:0/graphql`,
  `"http://potter:a/b@${SECRET}@127.0.0.1:0/graphql"`,
  `http:/potter:${SECRET}@127.0.0.1:0/graphql`,
  `http:/${SECRET}@127.0.0.1:0/graphql`,
  `htps://potter:${SECRET}@127.0.0.1:0/graphql`,
  `http//potter:${SECRET}@127.0.0.1:0/graphql`,
  `git:http://potter:${SECRET}@127.0.0.1:0/graphql`,
])('no error repeats the secret in %j', async (address) => {
  const cwd = folderWith({ 'schema.graphql': 'type Query { a: Int }', 'a.graphql': '{ a }' });
  const options = { cwd, env: {} };
  const jobs = [
    () => introspect(address, options),
    () => validate(address, options),
    () => validate('a.graphql', { ...options, variables: address }),
    () => validate('a.graphql', { ...options, config: address }),
  ];
  for (const job of jobs) expect(await errorText(job())).not.toContain(SECRET);
});

test('a URL that is named for documents is refused without its secrets', async () => {
  const options = { cwd: folderWith({ 'schema.graphql': 'type Query { a: Int }' }), env: {} };
  const text = await errorText(validate(`http://potter:${SECRET}@127.0.0.1:0/a?key=${SECRET}`, options));
  expect(text).toContain('http://***@127.0.0.1:0/a?key=*** is a URL');
});

test.each([...'*>|&!@%`['])('a header value that starts with %s is refused at its line', async (sign) => {
  const config = `schema:\n  - http://127.0.0.1:0/graphql:\n      headers:\n        X-Key: ${sign}${SECRET}\n`;
  const text = await errorText(
    introspect(undefined, { cwd: folderWith({ '.graphqlrc.yml': config }), env: {} }),
  );
  expect(text).toMatch(/not valid YAML.*"line":[45]/);
  expect(text).not.toContain(SECRET);
});

test('a shortened quotation is masked too', () => {
  expect(maskAddresses('not "https://potter:plum7Hq2…".')).toBe('not "https://***…".');
});

test.each([
  'Did you mean --format?',
  'git:HEAD@{1}:schema.graphql does not exist.',
  'git:main:node_modules/@scope/pkg@1.0/schema.graphql',
  'C:/work/pkg@1.0/schema.graphql',
  'No file matches src/file?.graphql.',
  '@auth(role:) on Query.users(first:) of someone@example.com',
  'http://localhost:4000/graphql…',
])('%j stays as it is', (message) => {
  expect(maskAddresses(message)).toBe(message);
});
