import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { compose } from '../../src/api/compose.js';
import { CheckFailure, diff, hash } from '../../src/index.js';
import { gqlt } from '../support/cli.js';
import { folderWith, readIn, repositoryWith, writeFiles } from '../support/folder.js';
import { edited, filesOf, GRAPH, LINK } from './graph.js';
import { SDL, subgraphServer } from './sources-support.js';

const brief = ({ findings }) =>
  findings.map(({ code, coordinate, file, revision, line }) =>
    [code, coordinate, revision, `${file}:${line}`].filter(Boolean).join(' '),
  );

describe('diff', () => {
  const afterEdit = (graph, files = {}, options = {}) => {
    const cwd = repositoryWith({ ...filesOf(GRAPH, 'graph/'), ...files });
    writeFiles(cwd, filesOf(graph, 'graph/'));
    return diff('git:main:graph/supergraph.yaml', 'graph/supergraph.yaml', { cwd, ...options });
  };

  test('reads the subgraphs at the revision, and points into their files', async () => {
    let graph = edited('reviews', '  text: String\n', '');
    graph = edited('books', 'minutes: Int', '$& @inaccessible', graph);
    graph = edited('loans', 'name: String!', 'name: String', graph);
    graph = edited('ratings', 'stars: Int', '$& @deprecated', graph);
    const result = await afterEdit(
      graph,
      { 'app/q.graphql': 'query Texts { reviews { text } }' },
      { documents: 'app' },
    );
    expect(brief(result)).toEqual([
      'field-became-nullable Author.name graph/loans.graphql:24',
      'field-removed Film.minutes graph/books.graphql:23',
      'field-removed Review.text main graph/reviews.graphql:7',
      'deprecation-added Book.stars graph/ratings.graphql:8',
      'deprecation-added Film.stars graph/ratings.graphql:8',
      'deprecation-added Item.stars graph/ratings.graphql:8',
      'hit-validation Review.text app/q.graphql:1',
    ]);
    expect(result.findings[1].message).toBe('Film.minutes was hidden with @inaccessible.');
  });

  test('names stricter access once, although the composer copies it to the interface', async () => {
    const result = await afterEdit(edited('books', 'title: String @shareable', '$& @authenticated'));
    expect(brief(result)).toEqual(['access-restricted Book.title graph/books.graphql:14']);
  });

  test('cannot run when the old side does not compose', async () => {
    const cwd = folderWith({
      ...filesOf(edited('loans', 'height: Int', 'height: ID'), 'old/'),
      ...filesOf(GRAPH, 'new/'),
    });
    const error = await diff('old/supergraph.yaml', 'new/supergraph.yaml', { cwd }).catch((thrown) => thrown);
    expect(error).not.toBeInstanceOf(CheckFailure);
    expect(error.findings).toMatchObject([{ code: 'field-type-mismatch', file: 'old/books.graphql' }]);
  });
});

describe('--subgraph', () => {
  const files = { ...filesOf(GRAPH), 'mine.graphql': GRAPH.loans.replace('  due: Day\n', '') };

  test.each([[['--subgraph', 'loans=mine.graphql']], [['--subgraph=loans=mine.graphql', '--subgraph']]])(
    '%j replaces a subgraph on the new side',
    async (flags) => {
      const args = ['diff', ...flags, 'supergraph.yaml', 'supergraph.yaml', '--format', 'json'];
      const { status, stdout } = await gqlt(args, { cwd: folderWith(files) });
      expect(brief(JSON.parse(stdout))).toEqual(['field-removed Loan.due loans.graphql:11']);
      expect(status).toBe(1);
    },
  );

  test('is still a switch before a URL with a query', async () => {
    const { url } = await subgraphServer(`${LINK} ${SDL}`);
    expect((await gqlt(['introspect', '--subgraph', `${url}?v=1`])).stdout).toContain('@link');
  });

  test('keeps the routing URL, and does not read what it replaces', async () => {
    const cwd = folderWith({ ...files, 'loans.graphql': 'not here' });
    const supergraph = await compose('supergraph.yaml', { cwd, subgraphs: { loans: 'mine.graphql' } });
    expect(supergraph).toContain('url: "http://loans.invalid/"');
  });

  test('is refused where it would replace nothing', async () => {
    const cwd = folderWith(files);
    await expect(hash('supergraph.yaml', { cwd, subgraphs: { loan: 'mine.graphql' } })).rejects.toMatchObject(
      {
        help: 'Did you mean loans?',
      },
    );
    await expect(hash('books.graphql', { cwd, subgraphs: { loans: 'mine.graphql' } })).rejects.toThrow(
      'no source is a supergraph.yaml',
    );
  });
});

test('compose -o refuses to replace a subgraph', async () => {
  const cwd = folderWith({ 'a.graphql': SDL });
  expect((await gqlt(['compose', 'a=a.graphql', '-o', 'a.graphql'], { cwd })).status).toBe(2);
  expect(readIn(cwd, 'a.graphql')).toBe(SDL);
});

test('an operation is not hit when one subgraph drops a field that another resolves', async () => {
  const cwd = folderWith({
    'old.graphql': GRAPH.loans,
    'new.graphql': GRAPH.loans
      .replace('  pages: Int @external\n', '')
      .replace(' @requires(fields: "pages")', ''),
    'query.graphql': 'query Pages { loans { book { pages } } }',
  });
  const { summary } = await diff('old.graphql', 'new.graphql', { cwd, documents: 'query.graphql' });
  expect(summary).toMatchObject({ breaking: 0, hits: 0, operations: 1 });
});

test('a subgraph may be a GraphQLSchema', async () => {
  const subgraph = (fields) =>
    buildSchema(`directive @key(fields: String!) on OBJECT ${fields}`, { assumeValid: true });
  const a = subgraph('type Query { kiln: Kiln } type Kiln @key(fields: "id") { id: ID! }');
  const b = subgraph('type Kiln @key(fields: "id") { id: ID!, heat: Int }');
  expect(await compose({ a, b })).toContain('@join__type(graph: B, key: "id")');
});
