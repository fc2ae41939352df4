import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, repositoryWith, writeFiles } from '../support/folder.js';
import { failureOf, load } from '../support/load.js';

const scalar = (name) => `scalar ${name}\n`;

describe('a folder', () => {
  test('is every SDL file under it, in order of path', async () => {
    const cwd = folderWith({
      'schema/b.gql': scalar('B'),
      'schema/a/deep.graphqls': scalar('A'),
      'schema/C.GRAPHQL': scalar('C'),
      'schema/empty.graphql': '',
      'schema/comment.graphql': '# later',
      'schema/operation.graphql': '{ a }',
      'schema/notes.md': '# no SDL',
    });
    expect((await load(cwd, 'schema')).types).toEqual(['C', 'A', 'B']);
  });

  test('leaves out node_modules, hidden files and the output, unless they are named', async () => {
    const cwd = folderWith({
      'a.graphql': scalar('A'),
      '._a.graphql': '\0\x05',
      '.cache/b.graphql': scalar('B'),
      'node_modules/c/c.graphql': scalar('C'),
      'out.graphql': scalar('Out'),
    });
    expect((await load(cwd, '.', { output: 'out.graphql' })).types).toEqual(['A']);
    expect((await load(cwd, ['.cache', 'node_modules/c'])).types).toEqual(['B', 'C']);
    expect((await load(cwd, '**/node_modules/*/*.graphql')).types).toEqual(['C']);
  });

  test('leaves out what git ignores, but not what is committed or named', async () => {
    const cwd = repositoryWith({
      '.gitignore': 'build/\n*.gen.graphql\n',
      'api/.gitignore': '!kept.gen.graphql\nlocal.graphql',
      'api/a.graphql': scalar('A'),
      'api/committed.gen.graphql': scalar('Committed'),
    });
    writeFiles(cwd, {
      'api/build/b.graphql': scalar('Built'),
      'api/x.gen.graphql': scalar('Generated'),
      'api/kept.gen.graphql': scalar('Kept'),
      'api/local.graphql': scalar('Local'),
    });
    expect((await load(cwd, 'api')).types).toEqual(['A', 'Committed', 'Kept']);
    expect((await load(cwd, 'api/build')).types).toEqual(['Built']);
    expect((await load(cwd, 'api/x.*.graphql')).types).toEqual(['Generated']);
  });

  test('reads each file once, however links lead to it', async () => {
    const cwd = folderWith({
      'schema/a.graphql': scalar('A'),
      'common/b.graphql': scalar('B'),
      'c.gql': scalar('C'),
    });
    const links = {
      self: '.',
      up: '..',
      common: '../common',
      'again.graphql': 'a.graphql',
      loop: 'loop',
      gone: 'nowhere',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, 'schema', name));

    const warnings = ['schema/gone', 'schema/loop'].map((file) => ({ code: 'unread-path', file }));
    expect(await load(cwd, 'schema')).toMatchObject({ types: ['A', 'B'], warnings });
  });
});

describe('a glob', () => {
  test('may leave the working folder inside its braces', async () => {
    const cwd = folderWith({ 'web/api/a.graphql': scalar('A'), 'common/b.graphql': scalar('B') });
    expect((await load(join(cwd, 'web'), '{api,../common,./api}/*.graphql')).types).toEqual(['B', 'A']);
  });

  const files = {
    'app/(shop)/a.graphql': scalar('A'),
    'app/[id]/b.graphql': scalar('B'),
    'app/c.sdl': scalar('C'),
    'app/old/d.graphql': scalar('D'),
  };

  test.each([
    ['app/**', ['A', 'B', 'D']],
    ['./app/*.sdl', ['C']],
    ['app/(shop)/*.graphql', ['A']],
    ['app/[id]', ['B']],
    ['app/[id]/*.graphql', ['B']],
    ['app/**/{a,c}.{graphql,sdl}', ['A', 'C']],
    [
      ['app/**/*.graphql', '!app/old'],
      ['A', 'B'],
    ],
  ])('%s', async (source, types) => {
    expect((await load(folderWith(files), source)).types).toEqual(types);
  });
});

describe('a source with nothing in it', () => {
  test.each([
    ['shema.graphql', /no file or folder shema.graphql/, /Did you mean schema.graphql/],
    ['docs', /holds no .graphql/, /glob/],
    ['**/*.gql', /No file matches/, /pattern/],
    ['schema.graphql', /is empty/, /-o/],
    ['query.graphql', /defines no type/, /schema itself/],
    ['', /path is empty/, /variable/],
  ])('%j is an error', async (source, message, help) => {
    const cwd = folderWith({ 'schema.graphql': '', 'docs/a.md': '', 'query.graphql': '{ a }' });
    const error = await failureOf(load(cwd, source));
    expect(error.message).toMatch(message);
    expect(error.help).toMatch(help);
  });

  test('an address with no scheme is not repeated, since it may hold a password', async () => {
    const error = await failureOf(load(folderWith(), 'me:hunter2@example.com/graphql'));
    expect(error.help).toContain('https://');
    expect(error.message).not.toContain('hunter2');
  });
});

describe('the file size limit', () => {
  test('refuses a 3 GB file without reading it', async () => {
    const cwd = folderWith({ 'huge.graphql': '' });
    truncateSync(join(cwd, 'huge.graphql'), 3 * 1024 ** 3);
    const error = await failureOf(load(cwd, 'huge.graphql'));
    expect(error.message).toBe('huge.graphql is larger than the file size limit of 64 MB.');
    expect(error.help).toContain('GQLT_MAX_FILE_MB');
  });

  test('follows its variable', async () => {
    const cwd = folderWith({ 'a.graphql': scalar('A').padEnd(2 * 1024 ** 2) });
    await expect(load(cwd, 'a.graphql', { env: { GQLT_MAX_FILE_MB: '1' } })).rejects.toThrow('limit of 1 MB');
    expect((await load(cwd, 'a.graphql', { env: { GQLT_MAX_FILE_MB: '3' } })).types).toEqual(['A']);
  });
});
