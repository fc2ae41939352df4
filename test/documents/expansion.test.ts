import { expect, test } from 'vitest';
import { cacheLint, cachePolicies, cacheReplay, lint } from '../../src/index.js';
import { folderWith } from '../support/folder.js';

const SIZE = 1100;
const lines = (line) => Array.from({ length: SIZE }, (_, index) => line(index)).join('\n');

/** Each operation spreads one fragment, which holds `selection` once for each operation. */
function projectOf(selection) {
  const cwd = folderWith({
    'schema.graphql': `
      type Query { kiln: Kiln, oven: Oven }
      type Kiln { id: ID, heat: Int, next: Kiln }
      type Oven { heat: Int, door: Int }`,
    'src/operations.graphql': `
      query Heat { oven { heat } }
      query Door { oven { door } }
      ${lines((index) => `query Q${index} { ...All }`)}
      fragment All on Query { kiln { id ${lines((index) => `f${index}: ${selection}`)} } }`,
  });
  return { cwd, schema: 'schema.graphql' };
}

const maxCost = (paths, options) => lint(paths, { ...options, rules: { 'max-cost': 'error' } });

test('a large shared fragment that cannot lose a field is within the limits, and hides no fault', async () => {
  const options = projectOf('heat');
  expect((await cacheLint('src', options)).findings).toMatchObject([{ coordinate: 'Query.oven' }]);
  expect((await maxCost('src', options)).findings).toEqual([]);
});

test.each([
  ['cache lint', cacheLint, '1000000 selections for the simulation of the cache'],
  ['cache policies', cachePolicies, '1000000 selections for the simulation of the cache'],
  ['cache replay', cacheReplay, '500000 selections for cache replay'],
  ['max-cost', maxCost, '1000000 selections for the rule max-cost'],
])('%s names its limit where it must read a large fragment for each operation', async (_name, run, limit) => {
  await expect(run('src', projectOf('next { heat }'))).rejects.toThrow(`more than the limit of ${limit}.`);
});
