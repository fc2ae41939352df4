import { versionInfo } from 'graphql';
import { describe, expect, test } from 'vitest';
import { compose } from '../../src/index.js';
import { folderWith } from '../support/folder.js';
import { composeWithApollo, edited, filesOf, GRAPH } from './graph.js';

const errorsOf = (graph) =>
  compose('supergraph.yaml', { cwd: folderWith(filesOf(graph)) }).then(
    () => [],
    (error) => error.findings,
  );

// Apollo's packages run only on graphql 16.
function expectOfApollo(graph, code) {
  if (versionInfo.major === 16) expect(composeWithApollo(graph).errors?.[0].extensions.code).toBe(code);
}

const BOOK_ID = 'Book @key(fields: "id") {\n  id: ID!';
const WITHOUT_PROVIDES = edited(
  'loans',
  ' @provides(fields: "title")',
  '',
  edited('loans', '  title: String @external\n', ''),
);
const WIDE_KEY = edited(
  'loans',
  'Book @key(fields: "id")',
  'Book @key(fields: "id pages")',
  WITHOUT_PROVIDES,
);
const EXTERNAL_ITEM_ID = edited('ratings', 'id: ID!', '$& @external');
const HIDDEN_BEST = edited('ratings', 'best: Item', '$& @inaccessible', EXTERNAL_ITEM_ID);

describe('a key that a subgraph cannot send', () => {
  test.each([
    ['Query.best > Item.__typename', 'ratings.graphql:7', EXTERNAL_ITEM_ID],
    ['Query.loans > Loan.book > Book.days', 'loans.graphql:18', WIDE_KEY],
    ['Query.book > Book.id', 'books.graphql:13', edited('loans', BOOK_ID, '$& @override(from: "books")')],
    [
      'Query.book > Book.id',
      'books.graphql:13',
      edited('books', 'Book implements Item @key(fields: "id") {\n  id: ID!', '$& @external'),
    ],
    [
      'Query.book > Item.rank',
      'ratings.graphql:7',
      edited(
        'ratings',
        'stars: Int',
        'title: String @external rank: Int @requires(fields: "title")',
        HIDDEN_BEST,
      ),
    ],
  ])('is refused on the path %s, at %s', async (path, place, graph) => {
    const errors = await errorsOf(graph);
    expect(errors.map(({ code, file, line }) => `${code} ${file}:${line}`)).toEqual([
      `satisfiability-error ${place}`,
    ]);
    expect(errors[0].message).toContain(`along ${path}.`);
    expectOfApollo(graph, 'SATISFIABILITY_ERROR');
  });

  test.each([
    ['no visible field leads to the type in that subgraph', HIDDEN_BEST],
    [
      'the type has another key',
      edited('loans', '@key(fields: "id pages")', '$& @key(fields: "id")', WIDE_KEY),
    ],
    ['the type is an extension', edited('loans', `type ${BOOK_ID}`, 'extend $& @external', GRAPH)],
  ])('is no error when %s', async (_, graph) => {
    expect(await errorsOf(graph)).toEqual([]);
    expectOfApollo(graph, undefined);
  });
});
