import { expect, test } from 'vitest';
import { sidesOf } from './examples.js';
import { impactOf } from './harness.js';

const ITEMS = 'type Query { item: Item book: Book } interface Item { id: ID }';
const DATED = `${ITEMS} interface Dated { at: ID } type Book implements Item «& Dated→» { id: ID at: ID } type Film implements Item & Dated { id: ID at: ID }`;
const SEND = 'query ($in: In) { a(in: $in) }';
const TAKES = 'type Query { a(in: In): Int }';

/** Two schemas, a document, and then each hit with its cause. */
// biome-ignore format: one example a line reads as the table that this is
const EXAMPLES = {
  'an error that it already had': ['type Query { a: Int «b: Int→» }', '{ a typo }'],
  'a new error beside an old one': ['type Query { a: Int «b: Int→» }', '{ b typo }', 'hit-validation field-removed Query.b'],
  'a second missing argument': ['type Query { a(x: ID! «→y: ID!»): Int }', '{ a }', 'hit-validation required-argument-added Query.a(y:)'],
  'a default that no longer fits': ['type Query { a(x: Size! = M): Int } enum Size { S «M→» }', '{ a }', 'hit-validation enum-value-removed Size.M'],
  'a directive that takes less': ['type Query { a: Int } directive @d«(x: Int) repeatable→» on FIELD', '{ a @d @d(x: 1) }', 'hit-validation directive-no-longer-repeatable @d', 'hit-validation argument-removed @d(x:)'],
  'a built-in scalar that goes with its last use': ['type Query { a«(x: ID)→»: Int }', 'query ($x: ID) { a(x: $x) }', 'hit-validation argument-removed Query.a(x:)', 'hit-validation argument-removed Query.a(x:)'],
  'a slip under a new field': ['type Query { a: Int «→next: Query» }', '{ next { typo } }'],
  'a local field': ['type Query { a: Int «b: Int→» }', '{ a b @client }'],
  'a fragment that no operation reaches': ['type Query { a: Int «b: Int→» }', '{ a } fragment F on Query { b }', 'hit-validation field-removed Query.b'],
  'a lost root': ['type Query { a: Int } «type Mutation { b: Int }→»', 'mutation { b }', 'hit-validation type-removed Mutation'],
  'a renamed root': ['schema { query: «Query→Root» } type «Query→Root» { a: Int «b: Int→» }', 'query A { a } query B { b }', 'hit-validation field-removed Query.b'],
  'a fragment on a renamed root': ['schema { query: «Query→Root» } type «Query→Root» { a: Int }', '{ ...F } fragment F on Query { a }', 'hit-validation root-changed schema'],
  'another root with the same field': ['schema { query: «A→B» } type A { a: Int! } type B { a: Int }', '{ a }', 'hit-response root-changed schema'],
  'an error below a field of another type': ['type Query { a: «A→B» } type A { a: Int } type B { b: Int }', '{ a { a } }', 'hit-validation field-type-changed Query.a'],
  'a spread between interfaces that no longer meet': [`${ITEMS} interface Print { id: ID } type Book implements Item «& Print→» { id: ID }`, '{ item { ... on Print { id } } }', 'hit-validation implementation-removed Book'],
  'a response of another type': ['type Query { a: «Int→Float» }', '{ a }', 'hit-response field-type-changed Query.a'],
  'a response of another kind': ['type Query { a: Size } «enum Size { S }→scalar Size»', '{ a }', 'hit-response type-kind-changed Size'],
  'a promise that the interface never made': [`${ITEMS} type Book implements Item { id: ID«!→» }`, '{ item { id } }'],
  'a stronger response and a new enum value': ['type Query { a: Size«→!» } enum Size { S «→M» }', '{ a }'],
  'a lost enum value deep in a variable': [`${TAKES} input In { and: [In] size: Size } enum Size { S «M→» }`, SEND, 'hit-variable enum-value-removed Size.M'],
  'a lost enum value that a literal does not use': ['type Query { a(size: Size): Int } enum Size { S «M→» }', '{ a(size: S) }'],
  'input fields that take all that they took': [`${TAKES} input In { a: «Int→Float» b: «ID→[ID!]» c: «Old→New» } input «Old→New» { d: Int }`, SEND],
  'an input field that takes less': [`${TAKES} input In { a: «Float→Int» }`, SEND, 'hit-variable input-field-type-changed In.a'],
  'a renamed input type that takes less': [`${TAKES} input In { c: «Old→New» } input «Old→New» { d: Int«→!» }`, SEND, 'hit-variable input-field-type-changed In.c'],
  'a nullable variable that a default lets through': ['type Query { a(x: Int«→!» = 1): Int }', 'query A($x: Int) { a(x: $x) } query B($x: Int!) { a(x: $x) }', 'hit-variable argument-type-changed Query.a(x:)'],
  'a nullable variable that no longer fits, told once': ['type Query { a(x: Int«→!»): Int }', 'query ($x: Int) { a(x: $x) }', 'hit-validation argument-type-changed Query.a(x:)'],
  'a fragment that no longer applies to one type': [DATED, '{ item { ...F } } fragment F on Item { ... on Dated { at } }', 'hit-response implementation-removed Book'],
  'a fragment that never met the type that left': [DATED, '{ item { id ... on Film { ... on Dated { at } } } }'],
  'a fragment that fits no type any more, told once': [DATED, '{ book { ...F } } fragment F on Book { ... on Dated { at } }', 'hit-validation implementation-removed Book'],
  'a fragment on a union that one type left': [`${ITEMS} union Loan = Film «| Book→» type Book implements Item { id: ID } type Film implements Item { id: ID }`, '{ item { ... on Loan { ... on Item { id } } } }', 'hit-response union-member-removed Loan'],
  'a server that drops @defer': ['type Query { a: Int } «directive @defer on INLINE_FRAGMENT→»', '{ ... @defer { a } }', 'hit-validation directive-removed @defer'],
  "a client's directive that only shares a name with the server's": ['type Query { a: Int } «directive @connection on FIELD_DEFINITION→»', '{ a @connection(key: "a") }'],
  'a variable of a built-in scalar that a custom one replaced': ['type Query { a(x: «Float→Money»): Int } «→scalar Money»', 'query ($x: Float) { ...F } fragment F on Query { a(x: $x) }', 'hit-validation argument-type-changed Query.a(x:)'],
  'a gained ! and a lost default, each with its own hit': ['type Query { a(x: «Int = 1→Int!»): Int }', 'query A { a } query B($x: Int) { a(x: $x) }', 'hit-validation argument-became-required Query.a(x:)', 'hit-validation argument-type-changed Query.a(x:)'],
  'a field that the router hides': ['type Query @key(fields: "a") { a: Int b: Int «→@inaccessible» }', '{ a b }', 'hit-validation became-inaccessible Query.b'],
};

test.each(Object.entries(EXAMPLES))('%s', async (_title, [marked, document, ...expected]) => {
  const { hits } = await impactOf(...sidesOf(marked), document);
  expect(hits.map(({ code, cause }) => `${code} ${cause.code} ${cause.coordinate}`)).toEqual(expected);
});

test('a place in a shared fragment is one hit that names each operation', async () => {
  const impact = await impactOf(...sidesOf('type Query { a: Int «b: Int→» }'), {
    'operations.graphql': 'query A { ...F } query B { a ...F } query C { a }',
    'fragment.graphql': 'fragment F on Query {\n  b\n}',
  });
  expect(impact).toMatchObject({
    changes: [{ finding: { operations: ['A', 'B'] } }],
    hits: [{ severity: 'error', file: 'fragment.graphql', line: 2, column: 3, operations: ['A', 'B'] }],
    reach: { operations: 3, operationsHit: 2 },
  });
});

test('a fragment bomb and a field repeated 20,000 times end', async () => {
  const bomb = Array.from({ length: 30 }, (_, n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`);
  const document = `{ ...F0 } ${bomb.join(' ')} fragment F30 on Query { b ${'a '.repeat(20_000)}}`;
  const { hits } = await impactOf(...sidesOf('type Query { a: Int«!→» «b: Int→» }'), document);
  expect(hits).toHaveLength(20_001);
});
