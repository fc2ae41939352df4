import { expect, test } from 'vitest';
import { init, validate } from '../../src/index.js';
import { isInlineDocument } from '../../src/project/inline-documents.js';
import { APP } from './other-tools-support.js';
import { check, topWith } from './support.js';

const codegen = (documents, schema = 'api/shop.graphql') =>
  JSON.stringify({ schema, documents, generates: { 'o.ts': {} } });

test.each([
  ['query { jars }', true],
  ['query A($id: ID) { jars }', true],
  ['# First\nfragment F on Query {\n  jars\n}\n', true],
  ['{ jars }', true],
  ['{shop{jars}}', true],
  ['query { jars', true],
  ['query', false],
  ['query files', false],
  ['query files/*.{ts,tsx}', false],
  ['query/*.{gql,graphql}', false],
  ['query{A,B}.graphql', false],
  ['{src,lib}/**/*.{ts,tsx}', false],
  ['{src,lib}', false],
])('whether %j is a document: %s', (entry, expected) => {
  expect(isInlineDocument(entry)).toBe(expected);
});

test('a document in a config is checked, alone or beside paths', async () => {
  const inline = 'query B { pots }';
  const alone = topWith({ ...APP, 'codegen.json': codegen(inline) });
  expect((await check(alone)).errors).toEqual(['<document 1 in codegen.json> Query.pots']);
  const beside = topWith({ ...APP, 'codegen.json': codegen(['src', inline]) });
  expect((await check(beside)).errors).toHaveLength(2);
});

test('a named file may spread a fragment that stands in the config', async () => {
  const config = codegen(['src', 'fragment F on Query { jars }']);
  const cwd = topWith({ ...APP, 'src/b.graphql': 'query B { ...F }', 'codegen.json': config });
  expect(await validate('src/b.graphql', { cwd })).toMatchObject({ findings: [] });
});

test('init keeps the document of a package as it is', async () => {
  const cwd = topWith({ ...APP, 'web/codegen.json': codegen('query B { pots }', '../api/shop.graphql') });
  expect((await check(cwd)).errors).toEqual(['<document 1 in web/codegen.json> Query.pots']);
  await init(undefined, { cwd });
  expect((await check(cwd)).errors).toEqual(['<document 1 in graphql.config.yml> Query.pots']);
});
