import { describe, expect, test } from 'vitest';
import { errorsIn, lint } from './harness.js';
import { expectErrors, PRICES, pair, shop, THEMES } from './shop.js';

describe('loses data', () => {
  test.each([
    [
      'a record replaces an object and lacks one of its fields',
      pair('{ me { email } }', '{ me { id name } }'),
      '',
      'Query.me',
    ],
    ['a list of objects with no id', PRICES, '', 'Order.lines'],
    ['merge: true on the items of a list', PRICES, 'Line: { merge: true }', 'Order.lines'],
    ['merge: true below a list', PRICES, 'Money: { merge: true }', 'Order.lines'],
    [
      'merge: false on the field beats merge: true on its type',
      pair('{ settings { zone } }', '{ settings { locale } }'),
      'Settings: { merge: true }, Query: { fields: { settings: { merge: false } } }',
      'Query.settings',
    ],
    [
      'keyFields: false ignores the id',
      pair('{ me { id name } }', '{ me { id email } }'),
      'User: { keyFields: false }',
      'Query.me',
    ],
    [
      'a mutation writes into a record',
      'query A { me { id address { city } } } mutation B { update { user { id address { street } } } }',
      '',
      'User.address',
    ],
    [
      'a nested Query is the root record',
      'query A { settings { zone } } mutation B { update { query { settings { locale } } } }',
      '',
      'Query.settings',
    ],
    [
      'a variable can equal a literal',
      pair('{ report(year: 1) { visits } }', '($y: Int!) { report(year: $y) { sales } }'),
      '',
      'Query.report',
    ],
    [
      'a variable inside an input object can too',
      pair(
        '{ report(filter: { tag: "x" }) { visits } }',
        '($t: String!) { report(filter: { tag: $t }) { sales } }',
      ),
      '',
      'Query.report',
    ],
    [
      'an unset variable leaves its argument out',
      pair(
        '{ report(filter: { sort: "x" }) { visits } }',
        '($t: String) { report(filter: { sort: "x", tag: $t }) { sales } }',
      ),
      '',
      'Query.report',
    ],
    [
      'an @include is turned off',
      'query A($all: Boolean!) { settings { zone locale @include(if: $all) } }',
      '',
      'Query.settings',
    ],
    ['the id is skipped', 'query A($bare: Boolean!) { me { id @skip(if: $bare) name } }', '', 'Query.me'],
    ['an aliased id serves only its own selection', 'query A { me { key: id } me { name } }', '', 'Query.me'],
    [
      'merge: true does not join two paths of one query',
      'query A { me { id friend { id friend { email } } } }',
      'User: { merge: true }',
      'User.friend',
    ],
    [
      'merge: true does not join two aliases',
      'query A { a: me { id } b: me { name } }',
      'User: { merge: true }',
      'Query.me',
    ],
    [
      'two aliases inside an object',
      'query A { x: settings { owner { id } } y: settings { owner { name } } }',
      '',
      'Settings.owner',
    ],
    [
      'a second run reaches the record of the first by another path',
      'query A($id: ID!) { user(id: $id) { id address { city } friend { id address { street } } } }',
      '',
      'User.address',
    ],
    [
      'merge: true lets a bare object write into the record',
      pair('{ me { id address { city } } }', '{ me { address { street } } }'),
      'User: { merge: true }',
      'User.address',
    ],
    [
      'a read function that returns what is stored',
      THEMES,
      'Query: { fields: { settings: (stored) => stored } }',
      'Query.settings',
    ],
  ])('%s', (_, operations, policies, coordinate) =>
    expectErrors(shop(operations, policies), [`field-overwritten ${coordinate}`]),
  );
});

describe('loses nothing', () => {
  test.each([
    ['merge: true on the inner type alone', THEMES, 'Theme: { merge: true }'],
    [
      'differences only inside records',
      pair('{ settings { owner { id name } } }', '{ settings { owner { id email } } }'),
    ],
    [
      'a mutation with more fields than the query',
      'query A { me { id address { city } } } mutation B { update { user { id address { city street } } } }',
    ],
    ['an id in one part of a response key', 'query A { me { id } me { name } } query B { me { id email } }'],
    [
      'another field under the alias id',
      pair('{ product { id: sku name } }', '{ product { id: sku maker { id } } }'),
    ],
    [
      'the variable is in the key of the outer slot too',
      'query A($y: Int!) { report(year: $y) { total(year: $y) } }',
    ],
    [
      'the variable names the record',
      'query A($id: ID!) { user(id: $id) { id stats { total(user: $id) } } }',
    ],
    [
      'two different ids',
      pair('{ user(id: 1) { id address { city } } }', '{ user(id: 2) { id address { street } } }'),
    ],
    [
      'two paths of a query with no variables',
      'query A { me { id address { city } friend { id address { street } } } }',
    ],
    [
      'a mutation takes the path of the query too',
      'query A { me { id address { city } } } mutation B { update { user { id address { street } } query { me { id address { city } } } } }',
    ],
    [
      'one variable cannot be two values',
      pair(
        '($t: String!) { report(filter: { tag: $t, sort: $t }) { visits } }',
        '{ report(filter: { tag: "x", sort: "y" }) { sales } }',
      ),
    ],
    [
      'a required variable cannot be left out',
      pair('($y: Int!) { report(year: $y) { visits } }', '{ report { sales } }'),
    ],
    [
      'a required variable cannot be null',
      pair('($y: Int!) { report(year: $y) { visits } }', '{ report(year: null) { sales } }'),
    ],
    [
      'an alias gives the record what a bare object needs',
      pair('{ x: me { id friend { id name } } y: me { id friend { name } } }', '{ me { id friend { id } } }'),
    ],
    [
      'the two paths need one object to be of two types',
      pair(
        '{ best { ... on User { id address { city } } ... on Settings { owner { id } } } }',
        '{ best { ... on User { id } ... on Settings { owner { id address { street } } } } }',
      ),
    ],
    [
      'a path leads through the slot as another type',
      'query A { me { id pinned { ... on Post { title } ... on User { id pinned { ... on Post { id } ... on User { id } } } } } }',
    ],
    ['a literal condition', pair('{ settings { zone locale @skip(if: true) } }', '{ settings { zone } }')],
    [
      'a condition around the whole object',
      'query A($on: Boolean!) { me { id } settings @include(if: $on) { zone } }',
    ],
    [
      'a condition that is in the key',
      'query A($on: Boolean!) { settings { zone locale @include(if: $on) } }',
      "Query: { fields: { settings: { keyArgs: ['$on'] } } }",
    ],
    [
      'a fragment that no operation reaches',
      'query A { settings { zone } } fragment F on Query { settings { locale } }',
    ],
  ])('%s', (_, operations, policies = '') => expectErrors(shop(operations, policies), []));
});

describe('is not provable', () => {
  test.each([
    ['a merge function', 'Query: { fields: { settings: { merge: (_, incoming) => incoming } } }'],
    ['a merge function on the type', 'Settings: { merge() {} }'],
    ['a keyFields function', 'Settings: { keyFields: () => undefined }'],
    ['a keyArgs function', 'Query: { fields: { settings: { keyArgs: () => false } } }'],
    [
      'a read function that may look elsewhere',
      "Query: { fields: { settings: (_, { toReference }) => toReference('S') } }",
    ],
    ['read functions for the lost fields', 'Theme: { fields: { accent: (a = 1) => a, size: (s = 1) => s } }'],
    ['policies that cannot be read', '...fromElsewhere'],
    ['dataIdFromObject', '', 'dataIdFromObject: (object) => object.key'],
  ])('%s', async (_, policies, more = '') => {
    expect(errorsIn(await lint(shop(THEMES, policies, more)))).toEqual([]);
  });

  test('an operation with a fragment that is not known', async () => {
    expect(await lint(shop(pair('{ me { id name } }', '{ me { email ...Elsewhere } }')))).toEqual([]);
  });

  test('a local field', async () => {
    expect(await lint(shop(pair('{ settings { zone open @client } }', '{ settings { zone } }')))).toEqual([]);
  });
});
