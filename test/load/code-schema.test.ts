// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the text of scripts
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { failureOf, load } from '../support/load.js';

test('the type definitions of the scripts that a glob matches make one schema, and no code runs', async () => {
  const cwd = folderWith({
    'src/root.ts': 'throw new Error("ran");\nexport const root = gql`type Query { pot: Pot } ${pot}`;',
    'src/pot.js': 'export const pot = `#graphql\n"""A \\`pot\\`."""\ntype Pot { id: ID }`; gql`query Half {`',
    'src/sum.ts': 'export const sum = 1 +',
  });
  const { sdl, types } = await load(cwd, 'src/*.{js,ts}');
  expect(types).toEqual(['Pot', 'Query']);
  expect(sdl).toContain('A `pot`.');
});

test.each([
  ['const a = gql`\n  type Query { a: }`', 'not valid SDL', { line: 2, column: 19 }],
  ['const a = gql`\n  type Query { ${fields} }`', 'filled in when the code runs', { line: 2, column: 16 }],
  ['export const a = 1', 'defines no type', {}],
])('%j is refused', async (code, message, place) => {
  const error = await failureOf(load(folderWith({ 'a.ts': code }), 'a.ts'));
  expect(error).toMatchObject({
    message: expect.stringContaining(message),
    place: { file: 'a.ts', ...place },
  });
});
