import { print, stripIgnoredCharacters } from 'graphql';
import { expect, test } from 'vitest';
import { ServerDocumentBuilder } from '../../src/documents/clients/sent.js';
import { documentsOf, NURSERY_SDL } from '../support/documents.js';
import { schemaOf } from '../support/schema.js';

async function sent(textOrFiles, schema = undefined) {
  const documents = await documentsOf(textOrFiles);
  const document = new ServerDocumentBuilder(documents, schema).documentOf(documents.operations[0]);
  return document && stripIgnoredCharacters(print(document));
}

test.each([
  ['{ a ...F } fragment F on T { b } fragment Other on T { c }', '{a ...F}fragment F on T{b}'],
  ['{ a b @client { ...F } } fragment F on T { c }', '{a}'],
  ['{ a { b @client } }', '{a{__typename}}'],
  ['{ a ...F ... on T { c @client } } fragment F on T { ...G } fragment G on T { b @client }', '{a}'],
  ['query ($x: Int, $y: Int) { a(x: $x) b(y: $y) @client }', 'query($x:Int){a(x:$x)}'],
  [
    '{ a @connection(key: "k") @cached { __id b } ... @defer @nonreactive { c } }',
    '{a@cached{b}...@defer{c}}',
  ],
  ['{ a @client }', undefined],
])('%s', async (text, expected) => {
  expect(await sent(text)).toBe(expected);
});

test('a directive that the schema defines is sent', async () => {
  const schema = schemaOf(`${NURSERY_SDL} directive @connection on FIELD directive @client on FIELD`);
  expect(await sent('{ a @connection b @client }', schema)).toBe('{a@connection}');
});

test('equal fragments from two files are sent once', async () => {
  const row = 'fragment Row on T { a }';
  const files = { 'a.graphql': `{ ...Row ...F } ${row}`, 'b.graphql': `fragment F on T { ...Row } ${row}` };
  expect((await sent(files)).match(/fragment Row/g)).toHaveLength(1);
});

test("each set of Relay's fragment arguments gets its own fragment", async () => {
  const text = `query ($w: Int) { a { ...F @arguments(w: $w) } b { ...F } c { ...F } }
    fragment F on T @argumentDefinitions(w: { type: "Int", defaultValue: 4 }, h: { type: "Int" }) { p(w: $w, h: $h) }`;
  expect(await sent(text)).toBe(
    'query($w:Int){a{...F}b{...F__2}c{...F__2}}fragment F on T{p(w:$w)}fragment F__2 on T{p(w:4)}',
  );
});
