import { expect, test } from 'vitest';
import { stitch } from '../../src/index.js';
import { folderWith } from '../support/folder.js';

const link = (version, imports) =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/${version}", import: [${imports}])`;

const stitched = (a, b, options = {}) =>
  stitch(['a.graphql', 'b.graphql'], { cwd: folderWith({ 'a.graphql': a, 'b.graphql': b }), ...options });

test('links of one specification fold into the later version, with the imports of both', async () => {
  const sdl = await stitched(
    `${link('v2.3', '"@key"')} type Query { a: Int }`,
    link('v2.10', '"@tag", "@key"'),
  );
  expect(sdl.split('\n')[0]).toBe(link('v2.10', '"@key", "@tag"'));
});

test('links that give one import two names conflict', async () => {
  const result = stitched(
    `${link('v2.3', '"@key"')} type Query { a: Int }`,
    link('v2.3', '{ name: "@key", as: "@id" }'),
  );
  await expect(result).rejects.toMatchObject({
    findings: [{ code: 'applied-directive-conflict', file: 'b.graphql' }],
  });
});

test('@external on a type stays only on the fields that no source owns', async () => {
  const sdl = await stitched(
    'type Query { a: Book } type Book @key(fields: "id") { id: ID }',
    'extend type Book @external { id: ID pages: Int }',
    { mergeTypes: true },
  );
  expect(sdl).toContain('type Book @key(fields: "id") {\n  id: ID\n  pages: Int @external\n}');
});

test('sources that share an entity are pointed to compose, whether or not they stitch', async () => {
  const sources = [
    'type Query { a: Book } type Book @key(fields: "id") { id: ID }',
    'type Book @key(fields: "id") { id: ID b: Int }',
  ];
  for (const mergeTypes of [true, false]) {
    const warnings = [];
    await stitched(...sources, { mergeTypes, onWarning: (warning) => warnings.push(warning) }).catch(
      () => undefined,
    );
    expect(warnings).toMatchObject([
      { code: 'subgraphs-stitched', help: expect.stringContaining('gqlt compose') },
    ]);
  }
});
