import { buildSchema, Lexer, parse, parseValue, Source } from 'graphql';
import { expect, test } from 'vitest';
import {
  readBlock,
  readEnumValues,
  readFields,
  readInputFields,
  readSelectionSet,
} from '../../src/core/graphql-js/blocks/index.js';
import { blockStringValueOf } from '../../src/core/graphql-js/lexer.js';
import { BoundedParser } from '../../src/core/graphql-js/parser.js';
import { TolerantSdlParser } from '../../src/core/graphql-js/sdl-parser.js';
import { seededRandom, seeds } from '../support/random.js';
import { randomOperation } from '../support/random-operation.js';
import { randomSdl } from '../support/random-schema.js';

const VALUES = `a: 1, b: -1.5e3 c: "" d: "\\u00e9\\n" e: """ x \\""" """ f: [[], {}] g: { h: [true false null E] }`;
const BLOCKS = [
  [
    '',
    readSelectionSet,
    `{ a: b(${VALUES} v: $ v) @c @d(e: [$f]) { ...F @g ... on T { on } ... @h { i } ... { j } } }`,
  ],
  [
    'type T ',
    readFields,
    `{ "A" a("""\n  B\n\n   C\n""" b: [[I!]]! = [1] @c): T! @d(${VALUES}) # e\n f: [G] }`,
  ],
  ['input T ', readInputFields, `{ """A""" a: I = { ${VALUES} } @b\r\n\ufeffc: [D!] }`],
  ['enum T ', readEnumValues, '{ "😀" A @b(c: "d"), on }'],
];

const PIECES = [
  ...'!$&():=@[]{|},.-_1"\\# \n\r\0é',
  '...',
  '"""',
  'on',
  'true',
  'null',
  '0x',
  '\ud800',
  '\u00a0',
];

function damaged(text, random) {
  const at = random.int(0, text.length - 1);
  const inserted = random.chance(0.7) ? random.pick(PIECES) : '';
  return text.slice(0, at) + inserted + text.slice(at + random.int(0, 2));
}

/** The tree as text, so that the order of keys counts too, or else the error. */
function outcomeOf(read) {
  const spans = (key, value) => (key === 'loc' ? [value.start, value.end] : (value ?? null));
  try {
    return JSON.stringify(read().definitions, spans);
  } catch ({ message, positions }) {
    return JSON.stringify([message, positions]);
  }
}

class PlainSdlParser extends TolerantSdlParser {
  plainBlock() {}
}

test.each(BLOCKS)('a block is read without graphql-js: %s%o', (_, read, block) => {
  const lexer = new Lexer(new Source(`${block} next`));
  lexer.advance();
  expect(readBlock(lexer, read)).toBeDefined();
  expect(lexer.token.value).toBe('next');
});

test.each(BLOCKS)(
  'a damaged block gives the tree or the error that graphql-js gives: %s%o',
  (head, _, block) => {
    const random = seededRandom(1);
    const texts = [head + block, ...seeds(4000).map(() => head + damaged(`${block} scalar S`, random))];
    const outcomes = texts.map((text) => outcomeOf(() => new TolerantSdlParser(text).parseDocument()));
    expect(outcomes).toEqual(texts.map((text) => outcomeOf(() => new PlainSdlParser(text).parseDocument())));
    expect(outcomes.filter((outcome) => outcome.includes('Syntax Error')).length).toBeGreaterThan(1000);
    expect(outcomes.filter((outcome) => outcome.includes('"kind"')).length).toBeGreaterThan(300);
  },
);

test.each(seeds(10))('a random schema and operation are read as parse reads them: %i', (seed) => {
  const sdl = randomSdl(seed);
  const { text: operation } = randomOperation(buildSchema(sdl), seededRandom(seed));
  expect(outcomeOf(() => new TolerantSdlParser(sdl).parseDocument())).toBe(outcomeOf(() => parse(sdl)));
  expect(outcomeOf(() => new BoundedParser(operation).parseDocument())).toBe(
    outcomeOf(() => parse(operation)),
  );
  expect(parse(operation).definitions).not.toEqual([]);
});

test('a block string has the value that graphql-js gives it', () => {
  const random = seededRandom(2);
  const pieces = ['\n', '\n', '\n  ', '\n  ', ' ', '\t', 'a', 'a', '$&', '\r', '\u00a0'];
  for (const _ of seeds(20_000)) {
    const inner = seeds(random.int(0, 7)).map(() => random.pick(pieces));
    const raw = random.pick(['', '\n', '\n  a']) + inner.join('') + random.pick(['', '\n', '\n  ']);
    expect(blockStringValueOf(raw), JSON.stringify(raw)).toBe(parseValue(`"""${raw}"""`).value);
  }
});
