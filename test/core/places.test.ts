import { visit } from 'graphql';
import { expect, test } from 'vitest';
import { parseSource } from '../../src/core/parser.js';
import { FileSource, placeOf, placeOfName } from '../../src/core/source.js';
import { TextFile } from '../../src/core/text-file.js';
import { decodeLiteral } from '../../src/documents/extract/literal-text.js';

const fileOf = (text) => new TextFile(text, { path: 'a.graphql' });
const sourceOf = (text) => new FileSource(fileOf(text));
const markedText = ({ excerpt, column, endColumn }) => excerpt.slice(column - 1, endColumn - 1);

function nodesOf(source, kind) {
  const nodes = [];
  visit(parseSource(source).document, { [kind]: (node) => void nodes.push(node) });
  return nodes;
}

test.each([
  ['Field', '{ mine: books(first: 1) { id } }', 'mine: books'],
  ['Argument', '{ books(first: 1) }', 'first'],
  ['ObjectValue', '{ books(where: { a: [1] }) }', '{ a: [1] }'],
  ['Directive', '{ a @skip(if: true) }', '@skip'],
  ['FragmentSpread', '{ ...Parts @skip(if: true) }', '...Parts'],
  ['InlineFragment', '{ ... on Book { id } }', '... on Book'],
  ['InlineFragment', '{ ... { id } }', '...'],
  ['VariableDefinition', 'query ($id: ID = 1) { a }', '$id'],
  ['NonNullType', 'query ($id: [ID]!) { a }', '[ID]!'],
  ['OperationDefinition', 'query Shelf($id: ID) { a }', 'query Shelf'],
  ['OperationDefinition', 'mutation { a }', 'mutation'],
  ['SelectionSet', '{ a }', '{'],
  ['SchemaDefinition', 'schema { query: Q }', 'schema'],
])('the %s in `%s` is marked as `%s`', (kind, text, marked) => {
  expect(markedText(placeOf(nodesOf(sourceOf(text), kind)[0]))).toBe(marked);
});

test("a definition's name is marked without its description", () => {
  const [node] = nodesOf(sourceOf('"A book"\r\ntype Book { id: ID }'), 'ObjectTypeDefinition');
  expect(placeOfName(node)).toMatchObject({ line: 2, column: 6, endLine: 2, endColumn: 10 });
});

test('a value may end on a later line', () => {
  const [node] = nodesOf(sourceOf('{ a(b: [\n  1\n]) }'), 'ListValue');
  expect(placeOf(node)).toMatchObject({ line: 1, column: 8, endLine: 3, endColumn: 2 });
});

test('in a script, a place covers the text as it is written there', () => {
  const text = String.raw`x = "{\n t\u0069tle(a: \"b\") id" + " }"`;
  const pieces = [
    { start: 5, end: text.indexOf('" +') },
    { start: text.length - 3, end: text.length - 1 },
  ];
  const { source } = decodeLiteral(fileOf(text), pieces);
  const nodes = [...nodesOf(source, 'Field'), ...nodesOf(source, 'StringValue')];
  expect(nodes.map(placeOf).map(markedText)).toEqual([String.raw`t\u0069tle`, 'id', String.raw`\"b\"`]);
});

test('a syntax error marks the unexpected token, if there is one', () => {
  expect(markedText(parseSource(sourceOf('qeury { a }')).problem.place)).toBe('qeury');
  expect(parseSource(sourceOf('{ a')).problem.place).not.toHaveProperty('endColumn');
  expect(parseSource(sourceOf('{ a ? }')).problem.place).not.toHaveProperty('endColumn');
});
