import { join } from 'node:path';
import { gql, InMemoryCache } from '@apollo/client';
import { expect, test } from 'vitest';
import { possibleTypes } from '../../src/index.js';
import { gqlt } from '../support/cli.js';
import { folderWith, readIn, writeFiles } from '../support/folder.js';

const SDL = `
  type Query { pet: Pet }
  union Found = Dog | Cat
  interface Pet { name: String }
  interface Wild implements Pet { name: String }
  type Dog implements Pet { name: String }
  type Cat implements Pet { name: String }`;

const MAP = { Found: ['Cat', 'Dog'], Pet: ['Cat', 'Dog'], Wild: [] };

const withSchema = (files = {}) => folderWith({ 'schema.graphql': SDL, ...files });

test("the map is sorted, lists only object types, and lets Apollo's cache match a fragment", async () => {
  const map = await possibleTypes(undefined, { cwd: withSchema() });
  expect(JSON.stringify(map)).toBe(JSON.stringify(MAP));

  const query = gql`{ pet { __typename ... on Pet { name } } }`;
  const data = { pet: { __typename: 'Cat', name: 'Tom' } };
  const cache = new InMemoryCache({ possibleTypes: map });
  cache.writeQuery({ query, data });
  expect(cache.readQuery({ query })).toEqual(data);
});

test.each([
  ['json', 'types.json'],
  ['codegen', 'types.json'],
  ['apollo2', 'types.json'],
  ['ts', 'types.ts'],
])('--check reads a file in the %s format, and names what changed', async (format, file) => {
  const cwd = withSchema();
  await gqlt(['possible-types', '--format', format, '-o', file], { cwd });
  expect((await gqlt(['possible-types', '-o', file, '--check'], { cwd })).status).toBe(0);

  writeFiles(cwd, { 'schema.graphql': SDL.replace('Dog | Cat', 'Cat | Query') });
  const { status, stderr } = await gqlt(['possible-types', '-o', file, '--check', '--report', 'json'], {
    cwd,
  });
  expect(status).toBe(1);
  expect(JSON.parse(stderr).findings).toMatchObject([
    { code: 'possible-type-missing', coordinate: 'Found', message: expect.stringContaining('Query') },
    { code: 'possible-type-extra', coordinate: 'Found', message: expect.stringContaining('Dog') },
  ]);
});

test("--check reads another generator's module, as a formatter left it", async () => {
  const module = `
    export interface Data { possibleTypes: { [key: string]: string[] } }
    const result: Data = { possibleTypes: { Pet: ['Dog', 'Cat'], /* none */ Wild: [], Found: ['Cat', 'Dog',], } } as const;
    export default result;`;
  const cwd = withSchema({ 'types.ts': module });
  expect((await gqlt(['possible-types', '-o', 'types.ts', '--check'], { cwd })).status).toBe(0);
});

test('the module can be imported', async () => {
  const cwd = withSchema();
  await gqlt(['possible-types', '-o', 'types.mjs'], { cwd });
  expect({ ...(await import(join(cwd, 'types.mjs'))) }).toEqual({ default: MAP, possibleTypes: MAP });
});

test("Apollo 2's shape is a source too, for this command alone", async () => {
  const cwd = withSchema();
  await gqlt(['possible-types', '--format', 'apollo2', '-o', 'old.json'], { cwd });
  expect(JSON.parse(readIn(cwd, 'old.json')).__schema.types[0]).toEqual({
    kind: 'UNION',
    name: 'Found',
    possibleTypes: [{ name: 'Cat' }, { name: 'Dog' }],
  });
  expect(await possibleTypes('old.json', { cwd })).toEqual(MAP);
  expect((await gqlt(['introspect', 'old.json'], { cwd })).status).toBe(2);
});

test('--check refuses a file that is no map', async () => {
  const cwd = withSchema({ 'types.json': '{ "name": "app" }' });
  const run = await gqlt(['possible-types', '-o', 'types.json', '--check'], { cwd });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('holds no possibleTypes map') });
});

test('--check refuses a map that its module changes before it exports it', async () => {
  const cwd = withSchema();
  const { stdout } = await gqlt(['possible-types'], { cwd });
  const check = async (change) => {
    writeFiles(cwd, { 'map.ts': `const map = ${stdout}; ${change}; export default map;` });
    return (await gqlt(['possible-types', '-o', 'map.ts', '--check'], { cwd })).status;
  };
  expect([await check(''), await check('delete map.Pet')]).toEqual([0, 2]);
});
