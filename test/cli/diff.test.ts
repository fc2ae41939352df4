import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { gqlt } from '../support/cli.js';
import { folderWith, git, repositoryWith, writeFiles } from '../support/folder.js';
import { startApollo } from '../support/real-servers.js';

const OLD = 'type Query { title: String isbn: String }';
const NEW = 'type Query { title: String }';
const EVERYDAY = ['diff', 'git:main:schema.graphql', 'schema.graphql'];

test('--explain shows the witness of a change against main', async () => {
  const cwd = repositoryWith({ 'schema.graphql': OLD });
  writeFiles(cwd, { 'schema.graphql': NEW });
  const { status, stdout } = await gqlt([...EVERYDAY, '--explain'], { cwd });
  expect(stdout).toContain('git:main:schema.graphql:1:28');
  expect(stdout).toContain('query { isbn }');
  expect(status).toBe(1);
});

test('a released client and a manifest are hit when the working tree no longer is', async () => {
  const client = (field) => ({
    'src/a.graphql': 'query Page { ...F }',
    'src/f.graphql': `fragment F on Query { ${field} }`,
  });
  const cwd = repositoryWith({ 'schema.graphql': OLD, ...client('isbn') });
  const operations = [
    { id: '1', name: 'Kiosk', type: 'query', body: 'query Kiosk { ...F } fragment F on Query { isbn }' },
  ];
  const manifest = JSON.stringify({ format: 'apollo-persisted-query-manifest', version: 1, operations });
  writeFiles(cwd, { 'schema.graphql': NEW, ...client('title'), 'manifest.json': manifest });

  const documents = ['src', 'git:main:src', 'manifest.json'].flatMap((path) => ['--documents', path]);
  const { status, stdout, stderr } = await gqlt([...EVERYDAY, ...documents, '--format', 'json'], { cwd });
  const { findings, summary } = JSON.parse(stdout);
  expect(findings.filter(({ severity }) => severity === 'error')).toMatchObject([
    { file: 'manifest.json', operations: ['Kiosk'] },
    { file: 'src/f.graphql', revision: 'main', operations: ['Page'] },
  ]);
  expect(summary).toMatchObject({ operations: 3, operationsHit: 2, failOn: 'hits' });
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
});

test('a document that cannot be read keeps a breaking change from passing', async () => {
  const cwd = folderWith({ old: OLD, new: NEW, 'src/a.graphql': '{ title }', 'src/b.graphql': '{ isbn' });
  const args = ['diff', 'old', 'new', '--documents', 'src'];
  expect(await gqlt(args, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/src\/b.graphql:1:7.*--ignore/s),
  });
  expect(await gqlt([...args, '--ignore', 'src/b.graphql'], { cwd })).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('a shallow clone and a new file are each named as the cause', async () => {
  const origin = repositoryWith({ 'other.txt': '' });
  git(origin, 'switch', '--create', 'feature');
  writeFiles(origin, { 'schema.graphql': NEW });
  git(origin, 'add', '--all');
  git(origin, 'commit', '--message=Second');
  const clone = folderWith();
  git(clone, 'clone', '--depth=1', pathToFileURL(origin).href, '.');

  expect(await gqlt(EVERYDAY, { cwd: clone })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('shallow'),
  });
  expect(await gqlt(EVERYDAY, { cwd: origin })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('new in this branch'),
  });
});

test('each of two endpoints gets its own header, and neither gets GQLT_TOKEN', async () => {
  const [before, after] = [await startApollo({ typeDefs: OLD }), await startApollo({ typeDefs: NEW })];
  const headers = ['--old-header', 'X-Side: old', '--new-header', 'X-Side: new'];
  const { status, stderr } = await gqlt(['diff', before.url, after.url, ...headers], {
    env: { GQLT_TOKEN: 'secret' },
  });
  const seen = [...before.requests, ...after.requests].map((each) => [each['x-side'], each.authorization]);
  expect(seen).toEqual([
    ['old', undefined],
    ['old', undefined],
    ['new', undefined],
    ['new', undefined],
  ]);
  expect(stderr).toContain('GQLT_TOKEN is not sent');
  expect(status).toBe(1);
});
