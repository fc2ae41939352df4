import { expect, test } from 'vitest';
import { gqlt } from './support/cli.js';
import { folderWith } from './support/folder.js';

// Schemas that are extreme in one way. Those for documents and replies are beside their readers.

const repeated = (count, textOf) => Array.from({ length: count }, (_, index) => textOf(index)).join('\n');

function run(command, text, env = {}) {
  const cwd = folderWith({ input: text });
  return gqlt([command, 'input'], { cwd, env: { NODE_OPTIONS: '--max-old-space-size=256', ...env } });
}

test.each([
  ['one field 20,000 times', `type Query { ${'a: Int '.repeat(20_000)} }`],
  [
    'a type defined and extended 10,000 times',
    `type Query { a: A } ${repeated(10_000, (n) => `type A { a: Int } extend type A { f${n}: Int }`)}`,
  ],
  [
    'a chain of 5,000 defaults',
    `type Query { a(i: I0 = {}): Int } input I5000 { a: Int } ${repeated(5000, (n) => `input I${n} { i: I${n + 1} = {} }`)}`,
  ],
])('%s stitches', async (_, text) => {
  expect(await run('stitch', text)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('type Query'),
  });
});

test('an endless chain of required input types is refused', async () => {
  const chain = repeated(20_000, (n) => `input I${n} { i: I${n + 1}! }`);
  const result = await run('stitch', `type Query { a(i: I0): Int } input I20000 { a: Int } ${chain}`);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('nesting limit') });
});

test('JSON that is small as text and huge once parsed is refused', async () => {
  const result = await run('introspect', `{"data":[${'{},'.repeat(300_000)}{}]}`, { GQLT_MAX_FILE_MB: '1' });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('file size limit') });
});

test('SDL that would exhaust the heap is refused, with the way to raise it', async () => {
  const result = await run(
    'introspect',
    repeated(300_000, (n) => `type T${n}{a:Int b:Int c:Int d:Int}`),
  );
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('--max-old-space-size') });
});
