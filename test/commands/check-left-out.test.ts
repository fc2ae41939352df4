// What `gqlt check` does not look at, it names.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';
import { run } from './check-support.js';

const APP = {
  '.graphqlrc.yml': 'schema: schema.graphql\ndocuments: src\n',
  'schema.graphql': 'type Query { title: String }',
  'src/a.graphql': 'query A { title }',
};

const brokenGraph = (folder, name = 'supergraph.yaml') => ({
  [`${folder}/${name}`]:
    'subgraphs:\n  a: { schema: { file: a.graphql } }\n  b: { schema: { file: b.graphql } }\n',
  [`${folder}/a.graphql`]: 'type Query { a: Int }',
  [`${folder}/b.graphql`]: 'type Query { a: String }',
});
const composing = ({ checks }) => checks.filter(({ check }) => check === 'compose');

test.each(['a/b/c/d/e', '.apollo'])('a supergraph.yaml in %s is composed', async (folder) => {
  const cwd = folderWith({ ...APP, ...brokenGraph(folder) });
  expect(composing(await run(cwd))).toMatchObject([{ status: 'failed' }]);
  expect(composing(await run(join(cwd, 'src')))).toMatchObject([{ status: 'failed' }]);
});

test.each([
  ['among tests or examples: examples/a/supergraph.yaml', brokenGraph('examples/a'), {}],
  ['not named supergraph.yaml: a/supergraph.dev.yml', brokenGraph('a', 'supergraph.dev.yml'), {}],
  ['without subgraphs: a/supergraph.yaml', { 'a/supergraph.yaml': 'kind: Deployment\n' }, {}],
  ['left out by --project: a/supergraph.yaml', brokenGraph('a'), { project: 'default' }],
])('a graph is named if it is %s', async (words, files, options) => {
  const result = await run(folderWith({ ...APP, ...files }), options);
  expect(composing(result)).toMatchObject([{ status: 'skipped', detail: expect.stringContaining(words) }]);
});

test('documents whose own config cannot be used are reported with the reason', async () => {
  const { findings } = await run(
    folderWith({
      ...APP,
      'web/codegen.yml': 'schema: http://localhost:1\ndocuments: src\ngenerates: { a.ts: {} }\n',
      'web/src/b.graphql': 'query B { title }',
      'other/c.graphql': 'query C { title }',
    }),
  );
  expect(findings).toMatchObject([
    { code: 'uncovered-documents', file: 'other/c.graphql' },
    { file: 'web/codegen.yml', help: expect.stringContaining('gqlt check --config web/codegen.yml') },
  ]);
});

test('a file is not called uncovered if all of it is imported, or if a page only shows its code', async () => {
  const { findings } = await run(
    folderWith({
      ...APP,
      'src/a.graphql': '#import "../lib/f.graphql"\n#import "../lib/g.graphql"\nquery A { ...F ...G }',
      'lib/f.graphql': 'fragment F on Query { title }',
      'lib/g.graphql': 'fragment G on Query { title } query Own { title }',
      'docs/a.mdx':
        "```tsx\nimport { GraphQL } from '$houdini'\ntype A = GraphQL<`{ ... on A { a } }`>\n```\n",
    }),
  );
  expect(findings).toMatchObject([{ message: 'No project lists 1 file with documents: lib/g.graphql.' }]);
});

test("a config that only generates types from an app's saved introspection is no project", async () => {
  const cwd = folderWith({ 'a.graphql': 'type Query { title: String } type Unused { a: Int }' });
  const { stdout } = await gqlt(['introspect', 'a.graphql', '--format', 'json'], { cwd });
  const { findings, projects } = await run(
    folderWith({
      '.graphqlrc.yml': 'schema: sdk/schema.json\ndocuments: src\n',
      'src/a.graphql': 'query A { title }',
      'sdk/schema.json': stdout,
      'sdk/codegen.yml': 'schema: schema.json\ngenerates: { types.ts: { plugins: [typescript] } }\n',
    }),
  );
  expect({ findings, projects }).toMatchObject({ findings: [], projects: [{ name: 'default' }] });
});

test('a path is refused with no advice about quotes', async () => {
  const { stderr } = await gqlt(['check', 'src'], { cwd: folderWith(APP) });
  expect(stderr).toContain('takes only flags');
});
