import { buildSchema, parse } from 'graphql';
import { afterEach, expect, test, vi } from 'vitest';
import { ALL_RULES, findErrors } from '../../src/validation/index.js';
import { PlainDefinitions } from '../../src/validation/plain-definitions.js';
import { documentsOf } from '../support/documents.js';
import { seededRandom, seeds } from '../support/random.js';
import { randomOperation } from '../support/random-operation.js';
import { randomSdl } from '../support/random-schema.js';
import { schemaOf } from '../support/schema.js';

afterEach(() => vi.restoreAllMocks());

const errorsOf = (schema, documents) =>
  findErrors(schema, documents, { rules: ALL_RULES }).map(({ finding, coordinates }) => [
    finding,
    coordinates,
  ]);

/** Returns whether the text has errors, and how many of its definitions were spared the rules. */
async function expectSameErrors(schema, text) {
  const documents = await documentsOf({ 'a.graphql': text });
  const read = vi.spyOn(PlainDefinitions.prototype, 'read');
  const errors = errorsOf(schema, documents);
  const spared = read.mock.results.filter(({ value }) => value).length;
  read.mockReturnValue(undefined);
  vi.spyOn(PlainDefinitions.prototype, 'isPlainVariable').mockReturnValue(false);
  expect(errors, text).toEqual(errorsOf(schema, documents));
  vi.restoreAllMocks();
  return { isInvalid: errors.some(([{ severity }]) => severity === 'error'), spared };
}

/** Replaces, drops or repeats a word, a value, a directive or an argument. */
function damaged(text, random) {
  const parts = [...text.matchAll(random.pick([/\$?\w+|!/g, /@\w+(?:\([^()]*\))?/g, /\$?\w+: [$\w!]+/g]))];
  if (parts.length === 0) return text;
  const { 0: part, index } = random.pick(parts);
  const other = random.pick([
    '',
    'null',
    `[${part}]`,
    `${part} ${part}`,
    random.pick(parts)[0],
    random.pick(parts)[0],
  ]);
  const result = text.slice(0, index) + other + text.slice(index + part.length);
  try {
    parse(result);
    return result;
  } catch {
    return text;
  }
}

test('sparing plain definitions changes no finding of random operations', async () => {
  const outcomes = [];
  for (const seed of seeds(40)) {
    const [sdl, random] = [randomSdl(seed), seededRandom(seed)];
    const [schema, built] = [schemaOf(sdl), buildSchema(sdl)];
    for (const round of seeds(25)) {
      const { text } = randomOperation(built, random, { directives: round % 2 === 0, depth: 2 });
      outcomes.push(await expectSameErrors(schema, damaged(text, random)));
    }
  }
  expect(outcomes.filter(({ isInvalid }) => isInvalid).length).toBeGreaterThan(200);
  expect(outcomes.filter(({ spared }) => spared > 0).length).toBeGreaterThan(400);
});

const ODD_SCHEMA = schemaOf(`
  type Query { a(n: Int! = "wrong"): Int, b(j: Json, one: One, in: [In!]): Int, c: Query, t: __Type, u: U }
  scalar Json
  input One @oneOf { x: Int }
  input In { x: Int! = 1, y: Int! }
  union U = Query
  directive @include(unless: Boolean) on FIELD`);

test.each([
  '{ a }',
  'query ($n: Int) { a(n: $n) }',
  '{ b(j: { x: 1, x: 2 }) }',
  '{ b(j: [$v]) }',
  'query ($j: Json = { x: 1, x: 2 }) { b(j: $j) }',
  'query ($x: Int) { b(one: { x: $x }) }',
  'query ($x: Int) { b(in: { x: $x, y: $x }) }',
  'query ($f: Float, $q: Query) { b(j: $f, in: $q) }',
  '{ t }',
  '{ u { c { b } } }',
  '{ c }',
  '{ b { c } }',
  '{ __typename(a: 1) }',
  '{ __typename { a } }',
  '{ b @include(if: true) }',
  '{ b @skip }',
  '{ ... on Json { b } }',
  'fragment F on In { x }',
  'mutation { b }',
])('the rules still see %s', async (text) => {
  expect(await expectSameErrors(ODD_SCHEMA, text)).toMatchObject({ isInvalid: true });
});
