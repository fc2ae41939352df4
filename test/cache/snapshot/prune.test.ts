import { parse } from 'graphql';
import { describe, expect, test } from 'vitest';
import { APOLLOS, check, codesOf, served, store } from './harness.js';

const SDL = `
  type Query {
    motto: String
    shelf: [Item!]!
    feed(offset: Int, limit: Int): [Book!]!
    books(after: String): BookConnection!
  }
  union Item = Book | Film
  type Book { id: ID! format: Format! }
  type Film { id: ID! }
  enum Format { PAPER TAPE }
  type BookConnection { edges: [BookEdge!]! pageInfo: PageInfo! }
  type BookEdge { cursor: String! node: Book! }
  type PageInfo { endCursor: String hasNextPage: Boolean! }`;

const WITHOUT_TAPE = SDL.replace(' TAPE', '');
const MOTTO = parse('{ motto }');
const SHELF = parse('{ shelf { ... on Book { id format } } }');
const FEED = parse('query ($offset: Int) { feed(offset: $offset, limit: 1) { id format } }');
const BOOKS = parse(`query ($after: String) {
  books(after: $after) { edges { cursor node { id format } } pageInfo { endCursor hasNextPage } }
}`);

const book = (id, format = 'PAPER') => ({ __typename: 'Book', id, format });
const page = (node) => ({
  books: {
    __typename: 'BookConnection',
    edges: [{ __typename: 'BookEdge', cursor: node.id, node }],
    pageInfo: { __typename: 'PageInfo', endCursor: node.id, hasNextPage: true },
  },
});

describe.each(APOLLOS)('with %s', (_, { InMemoryCache, offsetLimitPagination, relayStylePagination }) => {
  function newCache(snapshot = {}) {
    const fields = { feed: offsetLimitPagination(), books: relayStylePagination() };
    const possibleTypes = { Item: ['Book', 'Film'] };
    const cache = new InMemoryCache({ typePolicies: { Query: { fields } }, possibleTypes });
    return cache.restore(JSON.parse(JSON.stringify(snapshot)));
  }

  test('what the pagination helpers store fits, holes and all, and is kept whole', () => {
    const cache = newCache();
    store(cache, FEED, { feed: [book('3')] }, { offset: 2 });
    store(cache, BOOKS, page(book('1')));
    store(cache, BOOKS, page(book('2')), { after: '1' });
    const snapshot = JSON.parse(JSON.stringify(cache.extract()));
    expect(snapshot.ROOT_QUERY.feed[0]).toBeNull();
    const { findings, pruned } = check(SDL, snapshot);
    expect(findings).toEqual([]);
    expect(pruned).toEqual(snapshot);
  });

  test('a removed enum value is served until it is pruned, and then fetched again', () => {
    const cache = newCache();
    store(cache, MOTTO, { motto: 'Read.' });
    store(cache, SHELF, { shelf: [book('1', 'TAPE')] });
    expect(served(newCache(cache.extract()), SHELF).shelf[0].format).toBe('TAPE');

    const result = check(WITHOUT_TAPE, cache.extract());
    const restored = newCache(result.pruned);
    expect(result.summary).toMatchObject({ droppedRecords: 0, droppedFields: 1 });
    expect(served(restored, SHELF)).toBeUndefined();
    expect(served(restored, MOTTO)).toEqual({ motto: 'Read.' });
    store(restored, SHELF, { shelf: [book('1')] });
    expect(served(restored, SHELF)).toEqual({ shelf: [book('1')] });
  });

  test('a list with a record of a removed type is fetched again, not served shorter', () => {
    const cache = newCache();
    const film = { __typename: 'Film', id: '2' };
    store(cache, parse('{ shelf { ... on Book { id format } ... on Film { id } } }'), {
      shelf: [book('1'), film],
    });
    cache.retain('Film:2');

    const result = check(SDL.replace(' | Film', '').replace('type Film { id: ID! }', ''), cache.extract());
    expect(codesOf(result)).toEqual(['stored-type-removed Film']);
    expect(served(newCache(result.pruned), SHELF)).toBeUndefined();
    expect(newCache(result.pruned).extract()).toEqual({
      'Book:1': book('1'),
      ROOT_QUERY: { __typename: 'Query' },
    });
  });

  test.each([
    ['offset', FEED, (node) => ({ feed: [node] }), { offset: 1 }],
    ['cursor', BOOKS, page, { after: '1' }],
  ])('a gap on a later %s page does not leave the list incomplete for good', (_, query, dataOf, second) => {
    const cache = newCache();
    store(cache, query, dataOf(book('1')), { offset: 0 });
    store(cache, query, dataOf(book('2', 'TAPE')), second);

    const restored = newCache(check(WITHOUT_TAPE, cache.extract()).pruned);
    expect(served(restored, query)).toBeUndefined();
    store(restored, query, dataOf(book('1')), { offset: 0 });
    expect(served(restored, query)).toMatchObject(dataOf(book('1')));
  });

  test('a local field is kept', () => {
    const cache = newCache();
    const query = parse('{ motto isOpen }');
    store(cache, query, { motto: 'Read.', isOpen: true });
    const restored = newCache(check(SDL.replace('motto: String', 'motto: Int'), cache.extract()).pruned);
    expect(restored.extract().ROOT_QUERY).toEqual({ __typename: 'Query', isOpen: true });
  });
});
