import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { run } from './check-support.js';

const PROJECT = {
  '.graphqlrc.yml': 'schema: schema.graphql\ndocuments: src\n',
  'schema.graphql': 'type Query { book: Book } type Book { id: ID! title: String isbn: String }',
};
const keyedBy = (field) =>
  `export const cache = new InMemoryCache({ typePolicies: { Book: { keyFields: ['${field}'] } } });`;
const selecting = (name, fields) => `query ${name} { book { ${fields} } }`;

async function checked(files) {
  const { checks, findings } = await run(folderWith({ ...PROJECT, ...files }), { only: ['cache-lint'] });
  const { detail } = checks.find(({ check }) => check === 'cache-lint');
  return { detail, found: findings.map(({ severity, file }) => `${severity} ${file}`) };
}

test('each operation is checked with the cache of its package or of the nearest folder', async () => {
  const { detail, found } = await checked({
    'src/cache.ts': keyedBy('title'),
    'src/pages/a.graphql': selecting('A', 'title'),
    'src/admin/package.json': '{}',
    'src/admin/lib/cache.ts': keyedBy('isbn'),
    'src/admin/pages/b.graphql': selecting('B', 'isbn'),
    'src/admin/pages/c.graphql': selecting('C', 'title'),
  });
  expect(found).toEqual(['error src/admin/pages/c.graphql']);
  expect(detail).toBe('1 error in 3 operations, with the caches in src/admin/lib/cache.ts and src/cache.ts.');
});

const WITH_SDK = {
  'src/sdk/cache.ts': keyedBy('isbn'),
  'src/sdk/a.graphql': selecting('A', 'isbn'),
  'src/pages/b.graphql': selecting('B', 'id'),
};

test('the only cache with no operations in its folder gets those that lie elsewhere', async () => {
  const { found } = await checked({ ...WITH_SDK, 'src/app/cache.ts': keyedBy('title') });
  expect(found).toEqual(['error src/pages/b.graphql']);
});

test('a cache for another API does not, and a warning counts the operations that are left', async () => {
  const { detail, found } = await checked({
    ...WITH_SDK,
    'src/app/cache.ts': keyedBy('title').replace('Book', 'Article'),
  });
  expect(found).toEqual(['warning src/app/cache.ts']);
  expect(detail).toMatch(
    /^No problems in 1 operation, with the cache in src\/sdk\/cache.ts\. Not checked.*: 1 operation\./,
  );
});

test('caches in one folder are checked only if their policies are the same', async () => {
  const files = { 'src/a.graphql': selecting('A', 'id'), 'src/one.ts': keyedBy('title') };
  expect((await checked({ ...files, 'src/two.ts': `\n${keyedBy('title')}` })).found).toEqual([
    'error src/a.graphql',
  ]);
  const { findings } = await run(folderWith({ ...PROJECT, ...files, 'src/two.ts': keyedBy('isbn') }));
  expect(findings).toMatchObject([{ code: 'check-skipped', help: expect.stringContaining('policies') }]);
});

test.each([
  ['depends on it', { '@shop/client': '*', '@apollo/client': '3' }, ['error web/src/a.graphql']],
  ['does not depend on it', { '@apollo/client': '3' }, []],
  ['has another client', { '@shop/client': '*', urql: '4' }, []],
])('the cache of a workspace package, where the app %s', async (_, dependencies, expected) => {
  const cwd = folderWith({
    'package.json': '{ "workspaces": ["web", "client"] }',
    'client/package.json': '{ "name": "@shop/client" }',
    'client/cache.ts': keyedBy('isbn'),
    'web/package.json': JSON.stringify({ dependencies }),
    'web/.graphqlrc.yml': PROJECT['.graphqlrc.yml'],
    'web/schema.graphql': PROJECT['schema.graphql'],
    'web/src/a.graphql': selecting('A', 'title'),
  });
  const { findings } = await run(cwd, { only: ['validate', 'cache-lint'] });
  expect(findings.map(({ severity, file }) => `${severity} ${file}`)).toEqual(expected);
});
