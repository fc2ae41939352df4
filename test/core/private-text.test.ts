import { expect, test } from 'vitest';
import { gqlt } from '../support/cli.js';
import { folderWith } from '../support/folder.js';

async function outputOf(args, files) {
  const cwd = folderWith({ 'schema.graphql': 'type Query { a: Int }', ...files });
  const { status, stdout, stderr } = await gqlt(args, { cwd });
  expect(status).not.toBe(0);
  return stdout + stderr;
}

test.each([
  ['.env', 'TOKEN=hunter2'],
  ['prod.env', '# hunter2\ntype=hunter2'],
  ['token', 'hunter2'],
  ['tools.yml', 'schema: http://me:hunter2@localhost/'],
])('%s is named and not quoted, as a schema or as a document', async (name, text) => {
  for (const command of ['introspect', 'validate']) {
    const output = await outputOf([command, name], { [name]: text });
    expect(output).toContain(`${name}:`);
    expect(output).not.toContain('hunter2');
  }
});

test('GraphQL under another extension keeps its code frame', async () => {
  const files = { 'a.txt': '# Mine\nquery A { a(: }', 's.txt': 'type Query { a Int }' };
  expect(await outputOf(['validate', 'a.txt'], files)).toContain('query A { a(: }');
  expect(await outputOf(['introspect', 's.txt'], files)).toContain('type Query { a Int }');
});

const URL = 'routing_url: "http://me:hunter2@localhost/"';

test.each([
  `{ ${URL}, schema: { sdl: "type Query { a: Nope }" } }`,
  `{ schema: { sdl: "type Query { a: ! }" }, ${URL} }`,
  `\n    schema:\n      sdl: |\n        type Query {\n    ${URL}`,
])('an error in the SDL of a supergraph.yaml shows nothing else of the file: %s', async (entry) => {
  const output = await outputOf(['compose', 'supergraph.yaml'], {
    'supergraph.yaml': `subgraphs:\n  a: ${entry}\n`,
  });
  expect(output).toMatch(/supergraph\.yaml:\d/);
  expect(output).not.toContain('hunter2');
});

test('a line that is all SDL keeps its code frame', async () => {
  const config = `subgraphs:\n  a:\n    schema:\n      sdl: |\n        type Query { a: Nope }\n    ${URL}\n`;
  const output = await outputOf(['compose', 'supergraph.yaml'], { 'supergraph.yaml': config });
  expect(output).toContain('type Query { a: Nope }');
});
