import { expect, test } from 'vitest';
import { cacheLint, cachePolicies } from '../../../src/index.js';
import { gqlt } from '../../support/cli.js';
import { folderWith, readIn, writeFiles } from '../../support/folder.js';

const APP = {
  'schema.graphql': 'type Query { box: Box lid: Box } type Box { a: Int b: Int }',
  'src/a.graphql': 'query A { box { a } }',
  'src/b.graphql': 'query B { box { b } }',
};

test('cache policies cures what cache lint finds', async () => {
  const cwd = folderWith(APP);
  const before = await gqlt(['cache', 'lint', 'src'], { cwd });
  expect(before.status).toBe(1);
  expect(before.stdout).toMatch(/src\/a\.graphql:1:11[\s\S]*src\/b\.graphql:1:11/);

  expect(await gqlt(['cache', 'policies', 'src', '-o', 'policies.json'], { cwd })).toMatchObject({
    status: 0,
  });
  expect(JSON.parse(readIn(cwd, 'policies.json'))).toMatchObject({ Box: { merge: true } });

  const after = await gqlt(['cache', 'lint', 'src', '--policies', 'policies.json'], { cwd });
  expect(after).toMatchObject({ status: 0, stdout: 'No problems in 2 operations.\n' });
});

test('an accept file lets the known errors pass, and no new one', async () => {
  const cwd = folderWith(APP);
  const options = { cwd, accept: 'accepted.json' };
  expect((await cacheLint('src', { ...options, updateAccepted: true })).failed).toBe(false);

  writeFiles(cwd, { 'src/a.graphql': '\n\nquery Renamed { box { a } }' });
  expect((await cacheLint('src', options)).failed).toBe(false);

  writeFiles(cwd, { 'src/c.graphql': 'query C { lid { a } } query D { lid { b } }' });
  expect((await cacheLint('src', options)).failed).toBe(true);
});

test('the policies file is never run', async () => {
  const source = "throw new Error('ran'); new InMemoryCache({ typePolicies: { Box: { merge: true } } });";
  const cwd = folderWith({ ...APP, 'cache.js': source });
  expect(await cacheLint('src', { cwd, policies: 'cache.js' })).toMatchObject({
    findings: [],
    failed: false,
  });
});

test('what is left out is said', async () => {
  const cwd = folderWith({
    ...APP,
    'src/b.graphql': 'query B { box { ...Lost } }',
    'src/c.graphql': 'query C {',
  });
  const warnings = [];
  const { summary } = await cacheLint('src', {
    cwd,
    onWarning: ({ code, file }) => warnings.push(`${code} ${file}`),
  });
  expect(summary.operations).toBe(1);
  expect(warnings.sort()).toEqual([
    'document-not-checked src/b.graphql',
    'document-not-checked src/c.graphql',
  ]);
});

test('a client schema vouches for local types', async () => {
  const cwd = folderWith({
    ...APP,
    'local.graphql': 'type Draft { text: String }',
    'p.json': '{"Box": {"merge": true}, "Draft": {"keyFields": []}}',
  });
  const codesWith = async (options) =>
    (await cacheLint('src', { cwd, schema: 'schema.graphql', policies: 'p.json', ...options })).findings.map(
      ({ code }) => code,
    );
  expect(await codesWith({})).toEqual(['policy-unknown-type']);
  expect(await codesWith({ clientSchema: 'local.graphql' })).toEqual([]);
});

test('with no operations, the policies are for the whole schema; a path that has none is an error', async () => {
  const cwd = folderWith({ 'schema.graphql': APP['schema.graphql'] });
  expect(await cachePolicies(undefined, { cwd })).toContain('merge: true');
  await expect(cachePolicies('schema.graphql', { cwd })).rejects.toThrow('No documents were found');
});
