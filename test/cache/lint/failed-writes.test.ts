import { describe, expect, test } from 'vitest';
import { errorsIn, lint, warningsIn } from './harness.js';
import { expectErrors, shop } from './shop.js';

describe('key fields', () => {
  const BY_SKU = "Product: { keyFields: ['sku'] }";
  const BY_MAKER = "Product: { keyFields: ['sku', 'maker', ['name']] }";
  const MISSING = ['key-field-missing Product'];

  test.each([
    ['under an alias', '{ product { code: sku } }', BY_SKU, []],
    ['another field under its name', '{ product { sku: name } }', BY_SKU, []],
    ['skipped', '($on: Boolean!) { product { name sku @include(if: $on) } }', BY_SKU, MISSING],
    [
      'aliased in another part of the response key',
      '{ product { code: sku } product { name } }',
      BY_SKU,
      MISSING,
    ],
    ['in another alias of the parent', '{ a: product { sku } b: product { name } }', BY_SKU, MISSING],
    [
      'supplied by a read function',
      '{ product { name } }',
      "Product: { keyFields: ['sku'], fields: { sku: () => 1 } }",
      [],
    ],
    ['nested and selected', '{ product { sku maker { name } } }', BY_MAKER, []],
    ['nested and not selected', '{ product { sku maker { email } } }', BY_MAKER, MISSING],
    ['inherited', '{ me { name } }', "Node: { keyFields: ['id'] }", ['key-field-missing User']],
    ['overridden', '{ me { name } }', "Node: { keyFields: ['id'] }, User: { keyFields: false }", []],
    [
      'of a union member with no fragment',
      '{ search { ... on Post { id } } }',
      "User: { keyFields: ['id'] }",
      ['key-field-missing User'],
    ],
  ])('%s', (_, operation, policies, expected) =>
    expectErrors(shop(`query A ${operation}`, policies), expected),
  );

  test('a mutation throws too', () =>
    expectErrors(shop('mutation A { update { user { name } } }', "User: { keyFields: ['id'] }"), [
      'key-field-missing User',
    ]));

  test('the finding names the condition and points at the policy', async () => {
    const [finding] = await lint(
      shop('query A($on: Boolean!) { product { name sku @include(if: $on) } }', BY_SKU),
    );
    expect(finding.message).toContain('`sku` when $on is false');
    expect(finding.related).toMatchObject([{ file: 'cache.ts', line: 2 }]);
  });
});

describe('merge: true on a list', () => {
  const ON_TAGS = 'User: { fields: { tags: { merge: true } } }';

  test('throws for scalars too', () =>
    expectErrors(shop('query A { me { id tags } }', ON_TAGS), ['merge-true-on-list User.tags']));

  test('is a warning while nothing selects the list', async () => {
    const findings = await lint(shop('query A { me { id } }', ON_TAGS));
    expect([errorsIn(findings), warningsIn(findings)]).toEqual([[], ['merge-true-on-list User.tags']]);
  });
});

describe('possibleTypes', () => {
  const ON_NODE = 'query A { me { name ... on Node { id } } }';

  test.each([
    ['no entry', ON_NODE, '{}', ['fragment-dropped Node']],
    ['an entry that lacks the member', ON_NODE, "{ Node: ['Post'] }", ['fragment-dropped Node']],
    ['an entry that lacks a member which cannot occur', ON_NODE, "{ Node: ['User', 'Gone'] }", []],
    ['a way through another entry', ON_NODE, "{ Node: ['Person'], Person: ['User'] }", []],
    ['a pattern', ON_NODE, "{ Node: ['U.*'] }", []],
    ['a fragment that adds nothing', 'query A { me { id ... on Node { id __typename } } }', '{}', []],
    [
      'a fragment that adds something further down',
      'query A { me { id address { city } ... on Hit { ... on User { address { street } } } } }',
      '{}',
      ['fragment-dropped Hit'],
    ],
  ])('%s', (_, operations, map, expected) =>
    expectErrors(shop(operations, '', `possibleTypes: ${map}`), expected),
  );

  test('a map that cannot be read drops nothing', async () => {
    expect(await lint(shop(ON_NODE, '', 'possibleTypes: generated'))).toEqual([]);
  });
});

describe('a root with another name', () => {
  const sdl = 'schema { query: query_root } type query_root { box: Box! } type Box { a: Int! b: Int! }';
  const app = (operations, policies) => ({ sdl, operations, options: `typePolicies: { ${policies} }` });
  const HALVES = 'query A { box { a } } query B { box { b } }';
  const MERGE = 'fields: { box: { merge: true } }';

  test.each([
    [HALVES, `query_root: { ${MERGE} }`, ['field-overwritten query_root.box']],
    [HALVES, `query_root: { queryType: true, ${MERGE} }`, []],
    [HALVES, `Query: { ${MERGE} }`, []],
    ['query A { ... on query_root { box { a } } }', '', ['fragment-dropped query_root']],
    ['query A { ... on query_root { box { a } } }', 'query_root: { queryType: true }', []],
  ])('%s with %s', (operations, policies, expected) => expectErrors(app(operations, policies), expected));

  test('has a warning for the policy that is ignored', async () => {
    expect(warningsIn(await lint(app(HALVES, `query_root: { ${MERGE} }`)))).toEqual([
      'policy-misplaced query_root',
    ]);
  });
});
