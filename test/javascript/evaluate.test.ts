import { expect, test } from 'vitest';
import { Evaluator } from '../../src/javascript/evaluate.js';
import { resolveImport } from '../../src/javascript/resolve.js';
import { entryOf, toJson } from '../../src/javascript/values.js';
import { inputOf } from '../support/documents.js';

async function configIn(files) {
  const evaluator = new Evaluator();
  const module = await evaluator.load(inputOf(files, Object.keys(files)[0]));
  const [value] = await evaluator.exportedBy(module, ['config', 'default']);
  return value;
}

test.each([
  [{ 'a.json': '{"x": 1}' }],
  [{ 'a.cjs': 'module.exports = { x: 1 };' }],
  [{ 'a.js': 'exports.config = { x: 1 };' }],
  [{ 'a.ts': 'const c = { x: 1 } as const; export { c as default };' }],
  [{ 'a.ts': 'export const { config } = { config: { x: 1 } };' }],
  [{ 'a.ts': "import c from './b'; export { c as config };", 'b.json': '{"x": 1}' }],
  [{ 'a.ts': "export * as config from './b';", 'b.ts': 'export const x = 1; export type T = 1;' }],
  [
    {
      'a.ts': "export { config } from './b';",
      'b/index.ts': "export * from '../c';",
      'c.js': 'export const config = { x: 1 };',
    },
  ],
])('reads the settings in %j', async (files) => {
  expect(toJson(await configIn(files))).toEqual({ x: 1 });
});

test('an unknown part has its place, and leaves the rest readable', async () => {
  const config = await configIn({
    'a.ts': "import { url } from 'env';\nexport default { x: 1, url, y: z() };",
  });

  expect(toJson(entryOf(config, 'x'))).toBe(1);
  expect(entryOf(config, 'url')).toMatchObject({
    imported: { from: 'env', name: 'url' },
    place: { line: 1 },
  });
  expect(entryOf(config, 'y')).toMatchObject({ kind: 'unknown', place: { line: 2, column: 32 } });
});

test.each([
  ['./b.js', ['b.js', 'b.ts'], 'b.ts'],
  ['./b.mjs', ['b.ts', 'b.mjs'], 'b.mjs'],
  ['./b', ['b.json', 'b.jsx', 'b/index.ts'], 'b.jsx'],
  ['./b.graphql', ['b.graphql.ts', 'b.graphql'], 'b.graphql'],
  ['./b.graphql', ['b.graphql.ts'], 'b.graphql.ts'],
  ['b', ['b.ts'], undefined],
])('%s among %j is %s', async (specifier, paths, expected) => {
  const files = Object.fromEntries(['a.ts', ...paths].map((path) => [path, '']));
  expect((await resolveImport(inputOf(files, 'a.ts'), specifier))?.path).toBe(expected);
});
