import fc from 'fast-check';
import picomatch from 'picomatch';
import { expect, test } from 'vitest';
import { matcherOf } from '../../src/load/files/glob-matcher.js';
import { matchFiles } from '../../src/load/files/match.js';
import { Workspace } from '../../src/load/workspace.js';
import { git, repositoryWith, writeFiles } from '../support/folder.js';

const joined = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength }).map((each) => each.join(''));

test('testing the ending first changes no match', () => {
  const glob = joined(
    [
      'a',
      'b',
      '.ts',
      '*',
      '**',
      '/',
      './',
      '?',
      '!',
      '|',
      '{a,b}',
      '{',
      '}',
      '(',
      ')',
      '!(a)',
      '[ab]',
      '[',
      '"',
      '\\',
    ],
    5,
  );
  const paths = fc.array(joined(['a', 'b', '.ts', '/a', '/b', '.js', '}', ')'], 4), {
    minLength: 20,
    maxLength: 20,
  });
  const agree = (pattern, all) => {
    const plain = picomatch(pattern);
    expect(all.filter(matcherOf([pattern]))).toEqual(all.filter((path) => plain(path)));
  };
  fc.assert(fc.property(glob, paths, agree), { seed: 1, numRuns: 5000 });
});

test('walks that share what they have seen find what each finds alone', async () => {
  const cwd = repositoryWith({
    '.gitignore': 'out\n*.tmp.ts\n',
    'src/.gitignore': '!b.tmp.ts\nc\n',
    'src/out/kept.ts': '',
    'src/a.ts': '',
  });
  writeFiles(cwd, {
    'src/a.tmp.ts': '',
    'src/b.tmp.ts': '',
    'src/c/c.ts': '',
    'src/out/d.ts': '',
    'out/e.ts': '',
  });
  expect(git(cwd, 'status', '--short')).toContain('b.tmp.ts');
  const find = async (workspace, [pattern, takesIgnored]) =>
    (await matchFiles(workspace, pattern, { extensions: ['.ts'], takesIgnored })).files.map(
      ({ path }) => path,
    );
  const search = fc.tuple(
    fc.constantFrom('.', 'src', 'src/c', 'out', '**/*.ts', 'src/**/d.ts', 'src/*.tmp.ts', '*/*/*'),
    fc.boolean(),
  );
  const agree = async (searches) => {
    const shared = new Workspace({ cwd });
    for (const each of searches)
      expect(await find(shared, each)).toEqual(await find(new Workspace({ cwd }), each));
  };
  await fc.assert(fc.asyncProperty(fc.array(search, { minLength: 4, maxLength: 4 }), agree), {
    seed: 1,
    numRuns: 15,
  });
});
