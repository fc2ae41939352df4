import { describe, expect, test } from 'vitest';
import { checkDocuments, findErrors } from '../../src/validation/index.js';
import { findDeprecatedUses } from '../../src/validation/validate.js';
import { documentsOf, NURSERY_SDL } from '../support/documents.js';
import { schemaOf } from '../support/schema.js';

const nursery = schemaOf(NURSERY_SDL);
const check = async (text, schema = nursery, options = {}) =>
  checkDocuments(schema, await documentsOf(text), options);
const codesOf = async (...given) => (await check(...given)).map(({ code }) => code);

test.each([
  ['{ plants { colour } }', 'unknown-field', 'Plant.colour'],
  ['{ plants(last: 1) { id } }', 'unknown-argument', 'Query.plants(last:)'],
  ['{ plant { id } }', 'missing-argument', 'Query.plant(id:)'],
  ['{ plants(light: DIM) { id } }', 'invalid-value', 'Light.DIM'],
  ['{ plants(filter: {}) { id } }', 'invalid-value', 'Filter.name'],
  ['{ plants(filter: { name: "a", size: 1 }) { id } }', 'invalid-value', 'Filter.size'],
  ['{ plants }', 'wrong-selection', 'Query.plants'],
  ['{ node { ... on Pot { id } } }', 'unknown-type', 'Pot'],
  ['{ plants { ... on Grower { id } } }', 'impossible-spread', 'Plant'],
  ['{ plants @cached { id } }', 'unknown-directive', '@cached'],
  ['query ($n: String) { plants(first: $n) { id } }', 'variable-type-mismatch', 'Query.plants(first:)'],
  ['query ($id: ID) { node(by: { id: $id }) { id } }', 'variable-type-mismatch', 'Key.id'],
  ['{ search { ... on Plant { name } ... on Grower { name } } }', 'field-conflict', 'Plant.name'],
  ['subscription { watered { id } sold { id } }', 'subscription-root', 'Subscription'],
  ['mutation { water }', 'missing-root-type', undefined],
  [
    '{ __schema { types { fields { type { fields { type { fields { name } } } } } } } }',
    'introspection-too-deep',
    undefined,
  ],
])('%s', async (text, code, coordinate) => {
  expect((await check(text)).map((finding) => [finding.code, finding.coordinate])).toEqual([
    [code, coordinate],
  ]);
});

describe('an error in a shared fragment is reported once, with the operations that it affects', () => {
  const affected = async (text) => (await check(text)).map(({ code, operations }) => [code, operations]);

  test('an unknown field affects all that reach it', async () => {
    const text =
      'query A { ...F } query B { ...G } query C { __typename } fragment G on Query { ...F } fragment F on Query { no }';
    expect(await affected(text)).toEqual([['unknown-field', ['A', 'B']]]);
  });

  test('an undefined variable affects those that lack it', async () => {
    const text =
      'query A { ...F } query B { ...F } query C($n: Int) { ...F } fragment F on Query { plants(first: $n) { id } }';
    expect(await affected(text)).toEqual([['undefined-variable', ['A', 'B']]]);
  });

  test('a conflict affects those in which the fields meet', async () => {
    const text = `query A { plants { ...F ...G } } query B { a: plants { ...F } b: plants { ...G } }
      fragment F on Plant { photo(width: 1) } fragment G on Plant { photo(width: 2) }`;
    expect(await affected(text)).toEqual([['field-conflict', ['A']]]);
  });
});

describe('a conflict hides no place', () => {
  const linesOf = async (...lines) =>
    (await check(lines.join('\n'))).map((finding) => [finding, ...finding.related].map(({ line }) => line));

  test('of a field that agrees with the first', async () => {
    expect(await linesOf('{ plants { photo', 'photo', 'photo(width: 1) } }')).toEqual([[1, 3, 2]]);
  });

  test('among many', async () => {
    const fields = [2, 3, 4, 5, 6, 7, 8].map((width) => `photo(width: ${width})`);
    expect(await linesOf('{ plants { photo', ...fields, '} }')).toEqual([[1, 2, 3, 4, 5, 6, 7, 8]]);
  });

  test('below the fields that agree', async () => {
    const lines = ['{ plant(id: 1) { id }', 'plant(id: 2) { a: id }', 'plant(id: 2) { a: name } }'];
    expect(await linesOf(...lines)).toEqual([
      [1, 2, 3],
      [2, 3],
    ]);
  });

  test('on another type, where only the shape differs', async () => {
    const lines = ['{ search { ... on Grower { a: town', 'a: name }', '... on Plant { a: name } } }'];
    expect(await linesOf(...lines)).toEqual([
      [1, 2],
      [1, 3, 2],
    ]);
  });
});

test('fragments that no operation reaches can be left out', async () => {
  const text = '{ __typename } fragment F on Plant { colour ...Gone }';
  expect(await codesOf(text)).toEqual(['unknown-field', 'unknown-fragment']);
  expect(await codesOf(text, nursery, { reachedOnly: true })).toEqual([]);
});

test('an error has the same node against two schemas', async () => {
  const documents = await documentsOf('{ plants { colour } }');
  const [[first], [second]] = [nursery, schemaOf(NURSERY_SDL)].map((schema) => findErrors(schema, documents));
  expect(first.node.name.value).toBe('colour');
  expect(second.node).toBe(first.node);
});

test('a variable is not called unused while a fragment is missing', async () => {
  expect(await codesOf('query ($n: Int) { ...Gone }')).toEqual(['unknown-fragment']);
});

describe('Apollo', () => {
  const local = schemaOf(
    `${NURSERY_SDL} extend type Query { basket(in: Money): Basket } type Basket { size: Int } enum Money { EUR }`,
  );

  test.each([
    'query ($in: Money) { basket(in: $in) @client { ...B } } fragment B on Basket { size }',
    'query ($spare: Int) { plants { id } basket @client { size } }',
    'mutation { empty @client }',
    'fragment Own on Basket { size @client }',
    '{ ...L } fragment L on Query @client { basket { size } }',
    'query ($d: Boolean) { plants @stream(initialCount: 1) { ... @defer(if: $d) { id } } }',
    'subscription { watered { id } basket @client { size } }',
  ])('%s is fine', async (text) => {
    expect(await codesOf(text)).toEqual([]);
  });

  test('a variable that only @connection uses is still sent', async () => {
    const [finding] = await check('query ($k: String) { plants @connection(key: $k) { id } }');
    expect(finding).toMatchObject({ code: 'unused-variable', help: expect.stringContaining('@connection') });
  });

  test.each(['{ plants { name @defer } }', '{ ... @stream { __typename } }'])(
    '%s has its directive in the wrong place',
    async (text) => {
      expect(await codesOf(text)).toEqual(['unknown-directive']);
    },
  );

  test('the arguments of @defer are checked', async () => {
    expect(await codesOf('{ ... @defer(lable: "a", if: 1) { __typename } }')).toEqual([
      'unknown-argument',
      'invalid-value',
    ]);
  });

  test("a schema's own directive comes first, unless it is not for documents", async () => {
    const text = '{ plants @connection(key: "a") { id } }';
    expect(
      await codesOf(text, schemaOf(`${NURSERY_SDL} directive @connection(name: String) on FIELD`)),
    ).toEqual(['unknown-argument']);
    expect(await codesOf(text, schemaOf(`${NURSERY_SDL} directive @connection on FIELD_DEFINITION`))).toEqual(
      [],
    );
  });

  test('with a client schema, local parts are checked and each error still comes once', async () => {
    const text =
      '{ basket(in: USD) @client { ...B } plants { colour } } fragment B on Basket { sise } fragment Own on Basket { size }';
    expect(await codesOf(text, nursery, { clientSchema: local })).toEqual([
      'invalid-value',
      'unknown-field',
      'unknown-field',
    ]);
  });

  test('a local field without @client goes to the server', async () => {
    const findings = await check('{ basket { size } }', nursery, { clientSchema: local });
    expect(findings).toMatchObject([{ code: 'unknown-field', help: expect.stringContaining('@client') }]);
  });
});

describe("Relay's fragment arguments", () => {
  const fragment = (type) =>
    `fragment F on Plant @argumentDefinitions(w: { type: "${type}" }) { __id photo(width: $w) }`;

  test.each([
    ['{ plants { ...F } }', 'Int', []],
    ['query ($n: Int!) { plants { ...F @arguments(w: $n) } }', 'Int!', []],
    ['{ plants { ...F } }', 'Int!', ['missing-argument']],
    ['{ plants { ...F @arguments(v: 1) } }', 'Int', ['unknown-argument']],
    ['{ plants { ...F @arguments(w: "wide") } }', 'Int', ['invalid-value']],
    ['{ plants { ...F @arguments(w: $n) } }', 'Int', ['undefined-variable']],
    ['query ($n: ID) { plants { ...F @arguments(w: $n) } }', 'Int', ['variable-type-mismatch']],
    ['{ plants { ...F } }', 'String', ['variable-type-mismatch']],
    ['{ plants { ...F } }', '[Size', ['unknown-type']],
  ])('%s with an argument of %s', async (operation, type, codes) => {
    expect(await codesOf(`${operation} ${fragment(type)}`)).toEqual(codes);
  });
});

test('Relay supplies the `supported` argument of a field with @match', async () => {
  const schema = schemaOf(`${NURSERY_SDL} extend type Query { hit(supported: [String!]!, id: ID!): Found }`);
  expect(await codesOf('{ hit(id: 1) @match { __typename } }', schema)).toEqual([]);
  expect(await codesOf('{ hit @match { __typename } }', schema)).toEqual(['missing-argument']);
  expect(await codesOf('{ hit(id: 1) { __typename } }', schema)).toEqual(['missing-argument']);
});

test('each kind of deprecated member is found, with its reason', async () => {
  const documents = await documentsOf(
    'query ($l: Light = DARK) { plants(page: 1, light: $l, filter: { name: "a", code: "b" }) { latin local @client { latin } } }',
  );
  expect(findDeprecatedUses(nursery, documents).map(({ message }) => message)).toEqual([
    'The enum value Light.DARK is deprecated: No longer supported',
    'The argument Query.plants(page:) is deprecated: Use first.',
    'The input field Filter.code is deprecated: Gone.',
    'The field Plant.latin is deprecated: Use name.',
  ]);
});
