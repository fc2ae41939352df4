import { expect, test } from 'vitest';
import { CheckFailure, compose, diff } from '../../src/index.js';
import { gqlt } from '../support/cli.js';
import { folderWith, repositoryWith, writeFiles } from '../support/folder.js';
import { edited, filesOf, GRAPH } from './graph.js';

test.each(['books', 'loans'])('an error of a diff stands in %s when that was edited', async (name) => {
  const cwd = repositoryWith(filesOf(GRAPH));
  writeFiles(cwd, filesOf(edited(name, 'height: Int', 'height: ID')));
  const { findings } = await diff('git:main:supergraph.yaml', 'supergraph.yaml', { cwd }).catch(
    (error) => error,
  );
  expect(findings).toMatchObject([{ code: 'field-type-mismatch', file: `${name}.graphql`, related: [{}] }]);
});

test('an error stands in the subgraph that was replaced', async () => {
  const cwd = folderWith({
    ...filesOf(GRAPH),
    'mine.graphql': GRAPH.loans.replace('height: Int', 'height: ID'),
  });
  await expect(
    compose('supergraph.yaml', { cwd, subgraphs: { loans: 'mine.graphql' } }),
  ).rejects.toMatchObject({
    findings: [{ file: 'mine.graphql', related: [{ file: 'books.graphql' }] }],
  });
});

test('one run names every subgraph that cannot be read', async () => {
  const cwd = folderWith(filesOf({ ...GRAPH, books: '\ntype {', ratings: '' }));
  const error = await compose('supergraph.yaml', { cwd }).catch((thrown) => thrown);
  expect(error).not.toBeInstanceOf(CheckFailure);
  expect(error.findings).toMatchObject([
    { code: 'unreadable-subgraph', file: 'books.graphql', line: 2 },
    { code: 'unreadable-subgraph', message: expect.stringContaining('ratings') },
  ]);
});

test('--subgraph refuses to replace one subgraph twice', async () => {
  const { status, stderr } = await gqlt(['hash', '--subgraph', 'a=one.graphql', '--subgraph=a=two.graphql']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--subgraph names a twice')]);
});

test('--subgraph is the switch before a path that has = in it', async () => {
  const cwd = folderWith({ 'env=live/schema.graphql': 'type Query { a: Int }' });
  const { stdout } = await gqlt(['introspect', '--subgraph', 'env=live/schema.graphql'], { cwd });
  expect(stdout).toContain('a: Int');
});
