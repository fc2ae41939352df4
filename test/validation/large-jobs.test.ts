// In a large job the rules skip what cannot matter. Each operation must still be judged as it is by itself.
import { expect, onTestFinished, test, vi } from 'vitest';
import { documentsOf as onlyOperation } from '../../src/documents/single.js';
import { findErrors } from '../../src/validation/index.js';
import { documentsOf } from '../support/documents.js';
import { seededRandom, seeds } from '../support/random.js';
import { schemaOf } from '../support/schema.js';
import { colliding, MERGING_SDL } from './colliding.js';

// Lowered, so that small documents count as a large job.
const limits = vi.hoisted(() => ({ unfiltered: 100_000, filtered: 5_000_000 }));
vi.mock('../../src/documents/selections/expansion.js', async (original) => ({
  ...(await original()),
  get MAX_UNFILTERED() {
    return limits.unfiltered;
  },
  maxSelectionsFor: () => limits.filtered,
}));

const ALWAYS = -1;

const schema = schemaOf(`${MERGING_SDL} type Mutation { next: I } type Subscription { next: I, other: I }`);
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

function findingsWith(unfiltered, documents) {
  limits.unfiltered = unfiltered;
  return findErrors(schema, documents).map(({ finding }) => finding);
}

const RUNS = Number(process.env.GQLT_FUZZ_RUNS ?? 80);

function collidingDocuments(seed, padding) {
  const random = seededRandom(seed);
  return documentsOf(`
    query First { ...Padding } query Second { ...Padding } fragment Padding on Query { ${padding} }
    ${lines(3, (index) => `query Q${index} { next ${colliding(random, 'I', 3, ['F', 'G', 'H'])} }`)}
    fragment F on I ${colliding(random, 'I', 2, ['G', 'H'])}
    fragment G on I ${colliding(random, 'I', 1, ['H'])}
    fragment H on I ${colliding(random, 'I', 2, [])}`);
}

test('large valid operations change no conflict of the others', async () => {
  let conflicts = 0;
  for (const seed of seeds(RUNS)) {
    const documents = await collidingDocuments(seed, '__typename '.repeat(501));
    const plain = findingsWith(100_000, documents);
    expect(findingsWith(500, documents), `seed ${seed}`).toEqual(plain);
    conflicts += plain.length;
  }
  expect(conflicts).toBeGreaterThan(RUNS / 3);
});

test('the search for conflicts is refused past its limit', async () => {
  const link = (index) =>
    `query Q${index} { ...F${index} } fragment F${index} on Query { key: __typename ...F${index + 1} }`;
  const documents = await documentsOf(
    `${lines(30, link)} fragment F30 on Query { key: next { __typename } }`,
  );
  expect(findingsWith(ALWAYS, documents)[0]).toMatchObject({ code: 'field-conflict' });

  limits.filtered = 200;
  onTestFinished(() => {
    limits.filtered = 5_000_000;
  });
  expect(() => findingsWith(ALWAYS, documents)).toThrow('the search for field conflicts');
});

/** The fields that are part of a conflict, and the operations that have one. */
function conflictingFields(findings) {
  const places = findings.flatMap((finding) => [finding, ...finding.related]);
  return {
    fields: new Set(places.map(({ line, column }) => `${line}:${column}`)),
    operations: new Set(findings.flatMap(({ operations = [] }) => operations)),
  };
}

test('where the faulty operations are large too, the same fields conflict', async () => {
  for (const seed of seeds(RUNS)) {
    const documents = await collidingDocuments(seed, '__typename');
    const plain = conflictingFields(findingsWith(100_000, documents));
    expect(conflictingFields(findingsWith(ALWAYS, documents)), `seed ${seed}`).toEqual(plain);
  }
});

function chainOf(random, root, length) {
  const rare = [
    'next { w: n(x: $w) }',
    'other: next { m }',
    'next @include(if: true) { m }',
    '... @defer { next { m } }',
    'next { ... @defer(label: "a") { m } }',
    'next { v: m }',
  ];
  const body = () => (random.chance(0.01) ? random.pick(rare) : 'next { v: n(x: $v) }');
  return `${lines(length, (index) => `fragment C${index} on ${root} { ${body()} ...C${index + 1} }`)}
    fragment C${length} on ${root} { next { m } }`;
}

test.each(['Query', 'Mutation', 'Subscription'])(
  'a chain on %s gives each operation its own errors',
  async (root) => {
    const codes = new Set();
    for (const seed of seeds(4)) {
      const random = seededRandom(seed);
      const variables = () => random.pick(['($v: Int)', '($v: Int, $w: Int)', '($v: Int, $w: String)']);
      const operation = (index) => `${root.toLowerCase()} Q${index}${variables()} { ...C${index * 50} }`;
      const documents = await documentsOf(`${lines(8, operation)} ${chainOf(random, root, 400)}`);
      const together = findingsWith(ALWAYS, documents);
      for (const each of documents.operations) {
        const own = together.filter(({ operations }) => operations?.includes(each.name));
        const alone = findingsWith(100_000, onlyOperation(documents, each));
        const inShort = (findings) =>
          new Set(findings.map(({ code, line }) => (code === 'field-conflict' ? code : `${code} ${line}`)));
        expect(inShort(own), `seed ${seed}, ${each.name}`).toEqual(inShort(alone));
      }
      for (const { code } of together) codes.add(code);
    }
    expect([...codes]).toEqual(
      expect.arrayContaining(['undefined-variable', 'variable-type-mismatch', 'field-conflict']),
    );
  },
);

test('every use of a variable along a chain is reported, and the second root field at its end', async () => {
  const documents = await documentsOf(`subscription A { ...C0 } subscription B { ...C900 }
    ${lines(1000, (index) => `fragment C${index} on Subscription { next { n(x: $v) } ...C${index + 1} }`)}
    fragment C1000 on Subscription { other { m } }`);
  const findings = findingsWith(100_000, documents);
  const lacking = findings.filter(({ code }) => code === 'undefined-variable');
  expect(lacking.map(({ operations }) => operations.join())).toEqual([
    ...Array(900).fill('A'),
    ...Array(100).fill('A,B'),
  ]);
  expect(findings.filter(({ code }) => code === 'subscription-root')).toMatchObject([
    { line: 1002 },
    { line: 1002 },
  ]);
});

test('a fault that many operations repeat in many places stops at a limit, and is named', async () => {
  const link = (index) => `fragment C${index} on I { n(x: $v) ...C${index + 1} }`;
  const documents = await documentsOf(`
    ${lines(600, (index) => `query Q${index} { next { ...C0 } }`)}
    ${lines(600, link)} fragment C600 on I { m }`);
  expect(() => findErrors(schema, documents)).toThrow(
    'limit of 250000. One is: Variable "$v" is not defined.',
  );
});
