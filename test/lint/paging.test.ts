import { describe, expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { folderWith } from '../support/folder.js';

const SCHEMA = `
directive @cost(weight: String!) on FIELD_DEFINITION | OBJECT | ARGUMENT_DEFINITION
directive @listSize(assumedSize: Int, slicingArguments: [String!], sizedFields: [String!]) on FIELD_DEFINITION
type Query {
  book: Book
  books(first: Int, last: Int): [Book]
  some(limit: Int = 7): [Book]
  all: [Book]
  grid: [[Book]]
  few: [Book] @listSize(assumedSize: 3)
  connection(first: Int): BookConnection
  page(at: At): Page @listSize(slicingArguments: ["at.size"], sizedFields: ["items"])
  byIds(ids: [ID!]!): [Book]
  search(text: String @cost(weight: "20")): Hit
  report: Int @cost(weight: "2.5")
  old(per_page: Int): [Book]
  filtered(options: At): [Book]
  names: [String]
}
input At { size: Int }
type Book { id: ID, next: Book, similar(first: Int): [Book] }
type Film @cost(weight: "5") { id: ID, sequel: Film }
union Hit = Book | Film
type Page { items: [Book], facets: [Book] }
type BookConnection { edges: [BookEdge], pageInfo: PageInfo }
type BookEdge { node: Book }
type PageInfo { hasNextPage: Boolean }
`;

async function findingsOf(code, options, operation = 'query Q { names }') {
  const cwd = folderWith({ 'schema.graphql': SCHEMA, 'q.graphql': operation });
  const { findings } = await lint(undefined, { cwd, rules: { [code]: ['error', options] } });
  return findings.filter((each) => each.code === code);
}

describe('max-cost', () => {
  const messageOf = async (operation, options = {}) =>
    (await findingsOf('max-cost', { max: 1, ...options }, operation))[0]?.message;

  test.each([
    ['{ books(first: 5) { similar(first: 4) { id } } }', 5 * (1 + 4)],
    ['{ books(first: 2, last: 9) { id } }', 9],
    ['{ books { id } }', 100],
    ['{ books(first: -1) { id } }', 100],
    ['($n: Int) { books(first: $n) { id } }', 100],
    ['($n: Int = 6) { books(first: $n) { id } }', 6],
    ['{ some { id } }', 7],
    ['{ all { id } }', 10],
    ['{ grid { id } }', 100],
    ['{ few { id } }', 3],
    ['{ connection(first: 4) { edges { node { id } } pageInfo { hasNextPage } } }', 1 + 4 * 2 + 1],
    ['{ page(at: { size: 50 }) { items { id } facets { id } } }', 1 + 50 + 10],
    ['{ search(text: "a") { ... on Book { next { id } } ... on Film { sequel { id } } } }', 20 + 5 + 5],
    ['{ report a: report }', 5],
    ['{ few { next { id } } ...F } fragment F on Query { few { next { id } } }', 3 * 2],
    ['{ few { id } all @client { id } books @skip(if: true) { id } }', 3],
  ])('%s costs %i', async (operation, cost) => {
    expect(await messageOf(`query Q ${operation}`)).toBe(`Q can cost ${cost}, and the limit is 1.`);
  });

  test('the options set the limit and the sizes that nothing else gives', async () => {
    const operation = 'query Q { books { id } all { id } }';
    expect(await messageOf(operation, { pageSize: 2000, listSize: 1 })).toContain('cost 2,001,');
    expect(await messageOf(operation, { max: 110 })).toBeUndefined();
  });

  const chain = (length, body) =>
    `query Q { book { ...F0 } } fragment F${length} on Book { id }
    ${Array.from({ length }, (_, index) => `fragment F${index} on Book { ${body(`...F${index + 1}`)} }`).join('\n')}`;

  test('a fragment on exponentially many paths is worked out once', async () => {
    const message = await messageOf(chain(40, (spread) => `a: next { ${spread} } b: next { ${spread} }`));
    expect(message).toContain((2 ** 41 - 1).toLocaleString('en-US'));
  });

  test('fields that nest past the limit through fragments are reported', async () => {
    expect(await messageOf(chain(2000, (spread) => `next { ${spread} }`))).toContain('too complex');
  });
});

describe('unbounded-list', () => {
  const flagged = async (options) =>
    (await findingsOf('unbounded-list', options)).map((each) => each.coordinate);

  test('only a list of objects that nothing bounds is flagged', async () => {
    expect(await flagged({})).toEqual(['Query.all', 'Query.grid']);
  });

  test('a selector leaves fields out', async () => {
    expect(await flagged({ ignoredFieldSelectors: '[name.value=grid]' })).toEqual(['Query.all']);
  });

  test('a page that some field returns without paging is no bound', async () => {
    const sdl =
      'type Query { a(max: Int): Page, b(max: Int): Shelf, c: Shelf } type Page { x: [Query] } type Shelf { y: [Query] }';
    const rules = { 'unbounded-list': ['error', { pagingArguments: ['max'] }] };
    const cwd = folderWith({ 'schema.graphql': sdl });
    expect((await lint(undefined, { cwd, rules })).findings.map((each) => each.coordinate)).toEqual([
      'Shelf.y',
    ]);
  });
});
