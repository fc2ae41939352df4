// For a longer run: FUZZ_SEEDS=5000 npm test -- test/fuzz
import { expect, test } from 'vitest';
import { loadSchema, validate } from '../../src/index.js';
import { folderWith, repositoryWith } from '../support/folder.js';
import { seeds } from '../support/random.js';
import { FILES, TARGETS, tryInput } from './targets.js';

const SEED_COUNT = Number(process.env.FUZZ_SEEDS ?? 40);

test.each(Object.keys(TARGETS))(
  'any bytes in %s give a result or a clear error',
  async (name) => {
    const cwd = repositoryWith(FILES);
    const outcomes = new Set();
    for (const seed of seeds(SEED_COUNT)) outcomes.add(await tryInput(name, seed, cwd));
    expect(outcomes).toContain('result');
  },
  SEED_COUNT * 2000,
);

test.each([
  [`${'a'.repeat(70_000)}*`, 'longer than the limit of 4096 characters'],
  ['{./a,./b}'.repeat(40), 'more than the limit of 1000 folders'],
  [`src/${'*a'.repeat(30)}b`, 'too many wildcards'],
])('a glob that cannot be matched is refused: %#', async (glob, words) => {
  await expect(loadSchema(glob, { cwd: folderWith(FILES) })).rejects.toThrow(words);
});

test('an intricate glob still matches', async () => {
  const options = { schema: 'schema.graphql', cwd: folderWith(FILES), ignore: ['src/+(aa).graphql'] };
  const { summary } = await validate('**/+(a|f).{graphql,gql}', options);
  expect(summary).toMatchObject({ operations: 1, fragments: 1 });
});

test.each([
  ['schema: &a [*a]', 'nests deeper than the limit'],
  ['schema: { a.graphql: { headers: { A: { toString: 1 } } } }', 'must map names to values'],
  [`schema: a\nextensions: { gqlt: { "${'=-'.repeat(40_000)}": 1 } }`, 'has no key'],
])('a config that is no config is refused: %#', async (text, words) => {
  const run = TARGETS['YAML configs'].run(folderWith(), text, { chance: () => false });
  await expect(run).rejects.toThrow(words);
});
