import { expect, test } from 'vitest';
import { errorsIn, lint, warningsIn } from './harness.js';
import { expectErrors, shop } from './shop.js';

const posts = (first, second) => `query A { posts${first} { id } }\nquery B { posts${second} { id } }`;
const onPosts = (policy) => `Query: { fields: { posts: ${policy} } }`;
const TOPICS = posts('(topic: "a")', '(topic: "b")');
const FILTERS = posts('(filter: { tag: "a", sort: "x" })', '(filter: { tag: "a", sort: "y" })');
const CLASH = ['arguments-share-slot Query.posts'];

test.each([
  ['keyArgs: false', TOPICS, 'keyArgs: false', CLASH],
  ['keyArgs that name another argument', TOPICS, "keyArgs: ['offset']", CLASH],
  ['keyArgs that name the argument', TOPICS, "keyArgs: ['topic']", []],
  ['read with merge, which implies keyArgs: false', TOPICS, 'read: (stored) => stored, merge: false', CLASH],
  ['nested keyArgs that name another input field', FILTERS, "keyArgs: ['filter', ['tag']]", CLASH],
  ['nested keyArgs that name the input field', FILTERS, "keyArgs: ['filter', ['sort']]", []],
  ['a helper with no keyArgs', TOPICS, '...offsetLimitPagination()', CLASH],
  ['a helper with keyArgs', TOPICS, "...offsetLimitPagination(['topic'])", []],
  ['equal literals', posts('(topic: "a")', '(topic: "a")'), 'keyArgs: false', []],
  [
    'two aliases in one query',
    'query A { a: posts(topic: "a") { id } b: posts(topic: "b") { id } }',
    'keyArgs: false',
    CLASH,
  ],
  [
    'a filter that holds the argument',
    posts(
      '(topic: "a") @connection(key: "k", filter: ["topic"])',
      '(topic: "b") @connection(key: "k", filter: ["topic"])',
    ),
    '',
    [],
  ],
  [
    '@connection with the name of the field',
    posts('(topic: "a") @connection(key: "posts")', '(topic: "b") @connection(key: "posts")'),
    '',
    CLASH,
  ],
  [
    'keyArgs switch @connection off',
    posts('(topic: "a") @connection(key: "k")', '(topic: "b") @connection(key: "l")'),
    "keyArgs: ['offset']",
    CLASH,
  ],
  [
    'unless they name it',
    posts('(topic: "a") @connection(key: "k")', '(topic: "b") @connection(key: "l")'),
    "keyArgs: ['@connection', ['key']]",
    [],
  ],
])('%s', (_, operations, policy, expected) =>
  expectErrors(shop(operations, onPosts(`{ ${policy} }`)), expected),
);

test('a leaf can be overwritten too', async () => {
  const operations = 'query A { report { total(year: 1) } } query B { report { total(year: 2) } }';
  const policies = 'Report: { merge: true, fields: { total: { keyArgs: false } } }';
  await expectErrors(shop(operations, policies), ['arguments-share-slot Report.total']);
});

test('a field that gives the one record of its type gives it for any arguments', async () => {
  const operations =
    'query A { report(year: 1) { visits } r: report(year: 1) { sales } } query B { report(year: 2) { sales } }';
  const app = shop(
    operations,
    'Report: { keyFields: [] }, Query: { fields: { report: { keyArgs: false } } }',
  );
  await expectErrors({ ...app, keys: { Report: [] } }, []);
});

test('relayStylePagination needs the arguments that choose the list, and the fix keeps the helper', async () => {
  const operations =
    'query A { feed(topic: "a") { edges { node { id } } } } query B { feed(topic: "b") { edges { node { id } } } }';
  const findings = await lint(shop(operations, 'Query: { fields: { feed: relayStylePagination() } }'));
  expect(errorsIn(findings)).toEqual(['arguments-share-slot Query.feed']);
  expect(findings[0].help).toContain("feed: relayStylePagination(['topic'])");
});

test.each([
  ['a variable', 'query A($t: String) { posts(topic: $t) @connection(key: "k") { id } }', '{}'],
  ['an argument that one selection leaves out', posts('(topic: "a")', ''), '{ keyArgs: false }'],
  ['concatPagination, which keeps the old rows', TOPICS, 'concatPagination()'],
])('%s is no proof, and only a warning', async (_, operations, policy) => {
  const findings = await lint(shop(operations, onPosts(policy)));
  expect([errorsIn(findings), warningsIn(findings)]).toEqual([[], ['argument-not-in-key Query.posts']]);
});

test.each([
  ['pages under a helper', posts('(offset: 0)', '(offset: 2)'), 'offsetLimitPagination()'],
  ['pages under @connection', 'query A($o: Int) { posts(offset: $o) @connection(key: "k") { id } }', '{}'],
  ['a merge function', TOPICS, '{ keyArgs: false, merge() {} }'],
  [
    'a read function that sees the arguments',
    TOPICS,
    '{ keyArgs: false, read: (all, { args }) => all[args.topic] }',
  ],
])('there is nothing to say about %s', async (_, operations, policy) => {
  expect(await lint(shop(operations, onPosts(policy)))).toEqual([]);
});
