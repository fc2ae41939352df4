import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cacheEvict } from '../../src/api/cache-evict.js';
import { gqlt } from '../support/cli.js';
import { folderWith, readIn } from '../support/folder.js';
import { library } from './run-support.js';

describe('cache evict', () => {
  const BOOKS = '{ books { id title } }';
  const BY_ID = 'query ById($id: ID!) { book(id: $id) { id title } }';

  test('after a record goes, no query is served without it', async () => {
    const { ask, cwd, stored } = await library();
    await ask(BOOKS);
    expect(await gqlt(['cache', 'evict', 'cache.json', 'Book:1', 'Book:9'], { cwd })).toMatchObject({
      status: 0,
      stdout: `- Book:1
- ROOT_QUERY.books, which referred to an evicted record
- Book:2, which nothing reaches
The cache has no Book:9.
Evicted 2 records and 1 field.\n`,
    });
    expect(Object.keys(stored())).toEqual(['ROOT_QUERY', '__META']);
    expect(statSync(join(cwd, 'cache.json')).mode & 0o777).toBe(0o600);
    expect(await ask(BOOKS)).toMatchObject([{ fromCache: false, data: { books: { length: 2 } } }]);
  });

  test('a document takes only its own arguments, and a field takes all', async () => {
    const { ask, cwd } = await library({ 'book.graphql': BY_ID });
    for (const id of ['1', '2']) await ask(BY_ID, { variables: { id } });
    await ask('{ books(offset: 1) { id } }');
    const evict = (targets, options) => cacheEvict('cache.json', targets, { cwd, env: {}, ...options });
    await expect(evict(['book.graphql'])).rejects.toThrow('needs a value for $id');
    expect(await evict(['book.graphql'], { variables: { id: '1' } })).toMatchObject({
      fields: ['ROOT_QUERY.book({"id":"1"})'],
      unreachable: ['Book:1'],
    });
    expect(await ask(BY_ID, { variables: { id: '2' } })).toMatchObject([{ fromCache: true }]);
    expect(await evict([], { fields: ['Query.books', 'Book.title', 'Book.none'] })).toMatchObject({
      fields: ['ROOT_QUERY.books({"offset":1})', 'Book:2.title'],
      unreachable: [],
      notFound: ['Book.none'],
    });
  });

  test("an app's snapshot keeps its retained records, and fields go from embedded objects too", async () => {
    const shop = { __typename: 'Shop', name: 'A', town: 'B' };
    const kept = { 'Book:1': { __typename: 'Book', id: '1' }, __META: { extraRootIds: ['Book:1'] } };
    const cwd = folderWith({ 'c.json': JSON.stringify({ ROOT_QUERY: { shops: [shop] }, ...kept }) });
    const { fields } = await cacheEvict('c.json', [], { cwd, env: {}, fields: ['Shop.town'] });
    expect(fields).toEqual(['ROOT_QUERY.shops.0.town']);
    const ROOT_QUERY = { shops: [{ __typename: 'Shop', name: 'A' }] };
    expect(JSON.parse(readIn(cwd, 'c.json'))).toEqual({ ROOT_QUERY, ...kept });
  });

  test.each([
    ['none.json', ['Book:1'], {}, 'none.json'],
    ['broken.json', ['Book:1'], {}, 'cut off'],
    ['c.json', [], {}, 'Nothing was named'],
    ['c.json', [], { fields: ['books'] }, 'does not name a field'],
    ['c.json', ['typo.graphql'], {}, 'typo.graphql'],
    ['c.json', ['mutation { rename }'], {}, 'no entry in the cache'],
  ])('%s with %j %j is refused', async (path, targets, options, words) => {
    const cwd = folderWith({ 'c.json': '{}', 'broken.json': '{"ROOT_QUERY": {' });
    await expect(cacheEvict(path, targets, { cwd, env: {}, ...options })).rejects.toThrow(words);
  });
});
