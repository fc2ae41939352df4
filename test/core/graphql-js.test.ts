// What gqlt assumes of the parts of graphql-js that are not public. A failure here means that graphql-js changed.
import fc from 'fast-check';
import { GraphQLError, Kind, Lexer, parse, print, Source, visit } from 'graphql';
import { expect, test } from 'vitest';
import { QuickLexer } from '../../src/core/graphql-js/lexer.js';
import { BoundedParser, QueryDocumentKeys } from '../../src/core/graphql-js/parser.js';
import { TolerantSdlParser } from '../../src/core/graphql-js/sdl-parser.js';
import {
  isPrintableAsBlockString,
  printBlockString,
  suggestionList,
} from '../../src/core/graphql-js/text.js';
import { validateSDL } from '../../src/core/graphql-js/validate-sdl.js';
import { MAX_NESTING } from '../../src/core/limits.js';

const TEXT = `query Q($a: [Int!] = [1]) { b(c: { d: $a }) @e { ...F } }
"Text" type T implements I & J { f(g: Int = 1): [T!] } enum E { A } input N { h: E }`;

function spansOf(document) {
  const spans = [];
  visit(document, { enter: ({ kind, loc }) => void spans.push([kind, loc.start, loc.end]) });
  return spans;
}

test.each([BoundedParser, TolerantSdlParser])(
  '%o gives the tree and the places that parse gives',
  (Parser) => {
    const document = new Parser(TEXT).parseDocument();
    expect(print(document)).toBe(print(parse(TEXT)));
    expect(spansOf(document)).toEqual(spansOf(parse(TEXT)));
  },
);

test.each([
  '# a\r\n#\n\t, # 😀\r{ b # c\n\ufeff# d\n e(f: "# g") } #',
  '{ a } # b\n# half of a pair: \ud83d\n',
  '{ a # b\n# c\n',
])('runs of comments are read as parse reads them: %j', (text) => {
  const outcome = (read) => {
    try {
      return spansOf(read());
    } catch ({ message, locations }) {
      return { message, locations };
    }
  };
  expect(outcome(() => new BoundedParser(text).parseDocument())).toEqual(outcome(() => parse(text)));
});

test('a run of comments is one token', () => {
  const lexer = new QuickLexer(new Source('# a\n# b\n# c\nd'));
  expect(lexer.advance().prev).toMatchObject({ kind: 'Comment', start: 0, end: 11 });
});

test("the lexer gives graphql-js's tokens and errors for any text", () => {
  const tokensOf = (lexer) => {
    const tokens = [];
    try {
      for (let token = lexer.advance(); token.kind !== '<EOF>'; token = lexer.advance()) {
        tokens.push([token.kind, token.start, token.end, token.value, lexer.lookahead().kind]);
      }
    } catch (error) {
      tokens.push([error.message, error.positions]);
    }
    return tokens;
  };
  const inString = [
    'a',
    'b c',
    ' ',
    '  ',
    '\t',
    '\n',
    '\n  ',
    '\r',
    '\r\n',
    '\\',
    '"',
    '\\"""',
    '#',
    'é',
    '😀',
    '\ud800',
    '\u2028',
    '\0',
  ];
  const block = fc
    .array(fc.constantFrom(...inString), { maxLength: 8 })
    .map((parts) => `"""${parts.join('')}"""`);
  const piece = fc.constantFrom(...inString, ...'!$&():=@[]{|},.-_1', '...', '"""', '\ufeff', '1.5', 'A_9');
  const text = fc.array(fc.oneof(block, piece, piece), { maxLength: 6 }).map((parts) => parts.join(''));
  const agree = (body) => {
    expect(tokensOf(new QuickLexer(new Source(body)))).toEqual(tokensOf(new Lexer(new Source(body))));
  };
  fc.assert(fc.property(text, agree), { seed: 1, numRuns: 20_000 });
});

test('a location holds no token, and an error can still be placed by it', () => {
  const [, type] = new BoundedParser(new Source(TEXT)).parseDocument().definitions;
  expect(Object.keys(type.loc)).toEqual(['start', 'end', 'source']);
  expect(new GraphQLError('', { nodes: type }).locations).toEqual([{ line: 2, column: 1 }]);
});

test.each([
  ['selections', '{ a '.repeat(MAX_NESTING + 1)],
  ['values', `{ a(b: ${'['.repeat(MAX_NESTING + 1)}`],
  ['types', `type T { a: ${'['.repeat(MAX_NESTING + 1)}`],
])('the parser reaches nested %s through the method that counts them', (_, text) => {
  expect(() => new BoundedParser(text).parseDocument()).toThrow('nesting limit');
});

test('the parser reaches the old forms of SDL through the methods that allow them', () => {
  const parser = new TolerantSdlParser('type T implements I, J {} input N {} enum E {}');
  expect(print(parser.parseDocument())).toBe('type T implements I & J\n\ninput N\n\nenum E');
  expect(parser.oldForms.map(({ offset }) => offset)).toEqual([21, 23, 34, 44]);
});

test('the children of each kind of node are listed', () => {
  expect(Object.keys(QueryDocumentKeys).sort()).toEqual(Object.values(Kind).sort());
  expect(QueryDocumentKeys.Field).toEqual(['alias', 'name', 'arguments', 'directives', 'selectionSet']);
});

test('suggestions come closest first', () => {
  expect(suggestionList('shema', ['other', 'schemas', 'schema'])).toEqual(['schema', 'schemas']);
});

test('block strings are printed, and refused where they would change the text', () => {
  expect(printBlockString('a\nb')).toBe('"""\na\nb\n"""');
  expect(['a\nb', '\na'].map(isPrintableAsBlockString)).toEqual([true, false]);
});

test('SDL is validated without a schema', () => {
  expect(validateSDL(parse('type T { a: Int }'))).toEqual([]);
  expect(validateSDL(parse('type T { a: Int a: Int }'))).toEqual([expect.any(GraphQLError)]);
});
