import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GITHUB_14, GITHUB_15 } from '../support/schema.js';
import { sidesOf } from './examples.js';
import { expectTrueWitness, findingsOf, judgeOf } from './harness.js';

const witnessIn = (marked, coordinate) =>
  findingsOf(...sidesOf(marked)).find((finding) => finding.coordinate === coordinate).witness;

test('takes the short way and fills required arguments', () => {
  const marked = `type Query { shelf: Shelf book(id: ID!, in: Place!, note: String): Book }
    type Shelf { book: Book } input Place { room: Int! floor: Int } type Book { id: ID «isbn: ID→» }`;
  expect(witnessIn(marked, 'Book.isbn')).toEqual({
    operation: 'query { book(id: "1", in: {room: 1}) { isbn } }',
    fails: 'validation',
  });
});

test('goes around a field that changed, and takes a query before a mutation', () => {
  const marked = `type Query { «book: Book→» shelf: Shelf } type Mutation { lend: Book }
    type Shelf { book: Book } type Book { title: String«!→» }`;
  expect(witnessIn(marked, 'Book.title')).toEqual({
    operation: 'query { shelf { book { title } } }',
    fails: 'response',
  });
});

test('claims no weaker response where the only way now leads to another type', () => {
  const marked = 'type Query { a: «Book→Film» } type Book { title: String«!→» } type Film { title: String! }';
  expect(witnessIn(marked, 'Book.title')).toEqual({
    operation: 'query { a { ... on Book { title } } }',
    fails: 'validation',
  });
});

test('fails in execution when a root is gone or the router hides a field', () => {
  expect(witnessIn('type Query { a: Int } «type Mutation { lend: Int }→»', 'Mutation')).toEqual({
    operation: 'mutation { lend }',
    fails: 'execution',
  });
  const subgraph = 'type Query { a: Book } type Book @key(fields: "id") { id: ID b: ID «→@inaccessible» }';
  expect(witnessIn(subgraph, 'Book.b')).toEqual({ operation: 'query { a { b } }', fails: 'execution' });
});

test('is left out where no valid operation gets there', () => {
  const marked = 'type Query { a(x: Loop!): Book } input Loop { x: Loop! } type Book { id: ID «isbn: ID→» }';
  expect(witnessIn(marked, 'Book.isbn')).toBeUndefined();
});

test('long chains and doubling inputs end, with small witnesses or none', () => {
  const chain = Array.from({ length: 3000 }, (_, n) => `type T${n} { next: T${n + 1} «gone: Int→» }`);
  const doubling = Array.from({ length: 40 }, (_, n) => `input I${n} { a: I${n + 1}! b: I${n + 1}! }`);
  const marked = `type Query { first: T0 «big(i: I0!): Int→» } type T3000 { id: ID } input I40 { id: ID }
    ${chain.join('\n')} ${doubling.join('\n')}`;
  const findings = findingsOf(...sidesOf(marked));
  expect(findings).toHaveLength(3001);
  expect(Math.max(...findings.map(({ witness }) => witness?.operation.length ?? 0))).toBeLessThan(1000);
});

test("GitHub's schema, taken back from 15 to 14, has true witnesses for 98% of what breaks", () => {
  const sides = [GITHUB_15, GITHUB_14].map((path) => readFileSync(path, 'utf8'));
  const breaking = findingsOf(...sides).filter(({ severity }) => severity === 'breaking');
  const proven = breaking.filter(({ witness }) => witness);
  expect(breaking.length).toBeGreaterThan(450);
  expect(proven.length / breaking.length).toBeGreaterThanOrEqual(0.98);
  const [before, after] = sides.map(judgeOf);
  for (const finding of proven) expectTrueWitness(before, after, finding);
});
