import { spawnSync } from 'node:child_process';
import { chownSync, linkSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { gqlt, LAUNCHER, wordsOf } from '../support/cli.js';
import { folderWith, readIn, writeFiles } from '../support/folder.js';

const FILES = {
  '.graphqlrc.yml': 'schema: schema.graphql\n',
  'schema.graphql': 'type Query { b: Int, a: Int @deprecated }\n',
  'mixed.graphql': 'type Query { a: Int }\nquery Kept { a }\n',
  'typeDefs.ts': 'export const typeDefs = gql`type Query { a: Int }`;\n',
  'parts/a.graphql': 'type Query { a: Int }\n',
  'parts/b.graphql': 'type Loose { b: Int }\n',
  'src/a.ts': 'export const A = gql`query A { b }`;\n',
  'src/b.graphql': 'query B { b }\n',
  'built.mjs': "export { typeDefs } from './text.mjs';\n",
  'text.mjs': "export const typeDefs = 'type Query { a: Int }';\n",
  'graph.yaml': 'subgraphs: { a: { routing_url: u, schema: { file: parts/a.graphql } } }\n',
  'importing.graphql': '# import Taken from "library.graphql"\ntype Query { a: Taken }\n',
  'library.graphql': 'type Taken { a: Int }\ntype Left { a: Int }\n',
  'headers.txt': 'X-Team: kilns\n',
};

const inShell = (cwd, script, ...args) =>
  spawnSync('sh', ['-c', script, 'sh', process.execPath, LAUNCHER, ...args], { cwd, encoding: 'utf8' });

describe('-o and the inputs', () => {
  test.each([
    'validate src -o src/b.graphql',
    'validate src -o .graphqlrc.yml',
    'coverage src -o schema.graphql',
    'hash schema.graphql -o ./src/../schema.graphql',
    'hash schema.graphql -H @headers.txt -o headers.txt',
    'possible-types typeDefs.ts -o typeDefs.ts',
    'codegen ts src -o src/a.ts',
    'cache policies src -o src/a.ts',
    'introspect typeDefs.ts -o typeDefs.ts',
    'introspect schema.graphql --format json -o schema.graphql',
    'possible-types module:built.mjs -o text.mjs',
    'introspect graph.yaml -o parts/a.graphql',
    'compose graph.yaml -o parts/a.graphql',
    'introspect importing.graphql -o library.graphql',
    'lint src -o src/b.graphql',
    'stitch mixed.graphql -o mixed.graphql',
    'stitch parts -o parts/b.graphql',
  ])('%s is refused', async (line) => {
    const cwd = folderWith(FILES);
    const { status, stderr } = await gqlt(wordsOf(line), { cwd });
    expect([status, stderr]).toEqual([2, expect.stringContaining("one of this command's inputs")]);
    for (const [path, text] of Object.entries(FILES)) expect(readIn(cwd, path)).toBe(text);
  });

  test.each([
    ['a symbolic link', symlinkSync],
    ['a hard link', linkSync],
  ])('an input is known under %s', async (_, link) => {
    const cwd = folderWith(FILES);
    link(join(cwd, 'schema.graphql'), join(cwd, 'other.txt'));
    expect((await gqlt(['hash', '-o', 'other.txt'], { cwd })).status).toBe(2);
    expect(readIn(cwd, 'other.txt')).toBe(FILES['schema.graphql']);
  });

  test('an input is known as standard input', () => {
    const cwd = folderWith(FILES);
    expect(inShell(cwd, 'exec "$@" < schema.graphql', 'hash', '-', '-o', 'schema.graphql').status).toBe(2);
    expect(readIn(cwd, 'schema.graphql')).toBe(FILES['schema.graphql']);
  });

  test.each([
    ['codegen ts src -o src/client.ts', { 'src/c.graphql': 'query Added { b }' }, 'Added'],
    ['stitch parts -o parts/all.graphql', { 'parts/c.graphql': 'type Added { c: Int }' }, 'Added'],
    ['stitch schema.graphql -o schema.graphql', { 'schema.graphql': 'type Query{added:Int}' }, 'added: Int'],
  ])('%s can be run again', async (line, change, added) => {
    const cwd = folderWith(FILES);
    const args = wordsOf(line);
    expect((await gqlt(args, { cwd })).status).toBe(0);
    writeFiles(cwd, change);
    expect((await gqlt(args, { cwd })).status).toBe(0);
    expect(readIn(cwd, args.at(-1))).toContain(added);
  });
});

describe('the -o file', () => {
  test('is made at the end of a dangling link', async () => {
    const cwd = folderWith(FILES);
    symlinkSync('later/version.txt', join(cwd, 'link.txt'));
    expect((await gqlt(['hash', '-o', 'link.txt'], { cwd })).status).toBe(0);
    expect(lstatSync(join(cwd, 'link.txt')).isSymbolicLink()).toBe(true);
    expect(readIn(cwd, 'later/version.txt')).toMatch(/^[0-9a-f]{64}\n$/);
  });

  // Only root can make a file that belongs to someone else.
  test.runIf(process.getuid?.() === 0)('keeps its owner', async () => {
    const cwd = folderWith({ ...FILES, 'out.txt': 'old' });
    chownSync(join(cwd, 'out.txt'), 4321, 8765);
    expect((await gqlt(['hash', '-o', 'out.txt'], { cwd })).status).toBe(0);
    expect(statSync(join(cwd, 'out.txt'))).toMatchObject({ uid: 4321, gid: 8765, size: 65 });
  });
});

test('a config that init cannot finish is not left behind', () => {
  const cwd = folderWith({ 'schema.graphql': FILES['schema.graphql'], 'a.graphql': '{ b }' });
  const { status, stderr } = inShell(cwd, 'ulimit -f 0; exec "$@"', 'init');
  expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write graphql.config.yml')]);
  expect(readdirSync(cwd)).toEqual(['a.graphql', 'schema.graphql']);
});

describe('standard output', () => {
  const fields = Array.from({ length: 500 }, (_, index) => `field${index}: Int`).join(' ');

  test.each([[[]], [['--watch']]])('that takes only a part of the result is exit 2, with %j', (flags) => {
    const cwd = folderWith({ 'schema.graphql': `type Query { ${fields} }` });
    const { status, stderr } = inShell(cwd, 'ulimit -f 2; exec "$@" > out', 'introspect', ...flags);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write to standard output')]);
  });
});
