import { expect, test } from 'vitest';
import { ServerDocumentBuilder } from '../../src/documents/clients/sent.js';
import { FieldCollector } from '../../src/documents/selections/collect.js';
import { readModule } from '../../src/javascript/modules.js';
import { validateDocuments } from '../../src/validation/validate.js';
import { documentsOf, inputOf } from '../support/documents.js';
import { schemaOf } from '../support/schema.js';

const schema = schemaOf('type Query { a(x: Int): Query, b: Query, id: ID }');
const repeat = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('\n');
const chain = (count, body) =>
  `query ($v: Boolean!) { id @skip(if: $v) ...F0 } fragment F${count} on Query { id }
  ${repeat(count, (index) => `fragment F${index} on Query { ${body(`...F${index + 1}`)} }`)}`;

const codesOf = async (text) =>
  validateDocuments({ schema }, await documentsOf(text), { maxDepth: 1e6 }).map(({ code }) => code);

test.each([
  ['one field 20,000 times', `{ ${repeat(20_000, () => 'a(x: 1) { id }')} }`],
  ['30 fragments that each spread the next twice', chain(30, (next) => `${next} @skip(if: $v) ${next}`)],
  ['the same under fields', chain(30, (next) => `a { ${next} } b { ${next} } a { ${next} }`)],
  ['a chain of 8,000 fragments', chain(8000, (next) => `id ${next}`)],
])('%s is valid, and can be sent and collected', async (_, text) => {
  const documents = await documentsOf(text);
  const [operation] = documents.operations;

  expect(validateDocuments({ schema }, documents, { maxDepth: 40 })).toEqual([]);
  expect(new ServerDocumentBuilder(documents).documentOf(operation).definitions).toHaveLength(
    documents.fragments.length + 1,
  );
  expect(
    new FieldCollector(schema, documents.lookup).fields('Query', operation.node.selectionSet),
  ).not.toEqual([]);
});

test('one odd field among 20,000 is one conflict', async () => {
  expect(await codesOf(`{ ${repeat(20_000, () => 'a { id }')} a { id: __typename } }`)).toEqual([
    'field-conflict',
  ]);
});

test('a definition with thousands of errors stops at 200', async () => {
  expect(await codesOf(`{ ${repeat(5000, () => 'nope')} }`)).toHaveLength(200);
});

test.each([
  ['a.graphql', '{a'.repeat(100_000)],
  ['a.ts', `gql\`${'{a'.repeat(100_000)}\``],
  ['a.graphql', `query ($a: ${'['.repeat(100_000)}`],
])('%s nested 100,000 deep is refused', async (path, text) => {
  await expect(documentsOf({ [path]: text })).rejects.toThrow('nesting limit');
});

test.each(['(', '[', '!', 'a+', 'a=>', 'a?b:', '<a>', 'new ', '`${', 'if(a)b;\nelse ', 'a.b().'])(
  'a script with %j 100,000 times never reaches the native parser',
  async (step) => {
    const files = { 'a.tsx': `x = [gql\`{ id }\`, () => { ${step.repeat(100_000)}a }]` };
    const documents = await documentsOf(files);

    expect([documents.operations.length, documents.findings[0].message]).toEqual([
      1,
      expect.stringContaining('limit'),
    ]);
    await expect(readModule(inputOf(files, 'a.tsx'))).rejects.toThrow('limit');
  },
);

test('a constant is not filled in where that would blow the text up', async () => {
  const code = `const A = "${'id '.repeat(600)}"; gql\`{ ${repeat(1000, () => `\${A},`)} }\``;
  expect((await documentsOf({ 'a.ts': code })).findings).toMatchObject([{ code: 'computed-document' }]);
});

test('a long flat script is no deep one', async () => {
  const code = `function f() { gql\`{ id }\`\n${repeat(6000, (index) => `const a${index} = b.c(1) ? 2 : 3`)} }`;
  expect((await documentsOf({ 'a.ts': code })).findings).toEqual([]);
});
