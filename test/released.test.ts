import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gqlt } from './support/cli.js';

// Release 0.1.0 wrote the files in `written/`, with these commands. Users have such files: never write them again.
const cwd = join(import.meta.dirname, 'fixtures/released-0.1.0');

test.each([
  'introspect schema -o written/library.graphql',
  'introspect schema -o written/library.json',
  'introspect awkward.graphql -o written/awkward.graphql',
  'introspect awkward.graphql -o written/awkward.json',
  'stitch schema --sort -o written/stitched.graphql',
  'hash schema -o written/library.hash',
  'hash awkward.graphql -o written/awkward.hash',
  'possible-types schema --format json -o written/possible-types.json',
  'possible-types schema --format codegen -o written/possible-types-codegen.json',
  'possible-types schema --format apollo2 -o written/possible-types-apollo2.json',
  'possible-types schema --format ts -o written/possible-types.ts',
  'cache policies apollo --schema apollo/schema.graphql -o written/policies.ts',
  'codegen ts queries --schema schema -o written/client.ts',
  'codegen rust queries --schema schema -o written/client.rs',
  'codegen cpp queries --schema schema -o written/client.hpp',
  'codegen cpp queries --schema schema --absl --nullable-inputs tristate -o written/client-absl.hpp',
])('gqlt %s is still up to date', async (line) => {
  expect(await gqlt([...line.split(' '), '--check'], { cwd })).toMatchObject({ status: 0 });
});

test.each([
  ['diff schema schema-next.graphql', 'written/diff-accepted.json'],
  ['cache lint apollo --schema apollo/schema.graphql', 'written/cache-accepted.json'],
])('gqlt %s fails, but passes with %s', async (line, accepted) => {
  expect(await gqlt(line.split(' '), { cwd })).toMatchObject({ status: 1 });
  expect(await gqlt([...line.split(' '), '--accept', accepted], { cwd })).toMatchObject({ status: 0 });
});

test.each([
  ['written/library.graphql', 'schema'],
  ['written/library.json', 'schema'],
  ['written/awkward.graphql', 'awkward.graphql'],
  ['written/awkward.json', 'awkward.graphql'],
])('%s still reads as %s', async (stored, source) => {
  const { stdout } = await gqlt(['diff', stored, source, '--format', 'json'], { cwd });
  expect(JSON.parse(stdout).findings).toEqual([]);
});
