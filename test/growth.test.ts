// Faults that made the cost grow faster than the input, each shown by a count. The benchmark measures the time.
import { expect, test, vi } from 'vitest';
import { DEFAULT_CONFIG } from '../src/cache/config/model.js';
import { lintCache } from '../src/cache/lint/index.js';
import { simulateOperations } from '../src/cache/store/operations.js';
import { Policies } from '../src/cache/store/policies.js';
import { closestWord } from '../src/core/suggest.js';
import { loadSchema, stitch, validate } from '../src/index.js';
import { parseScript } from '../src/javascript/parse.js';
import { checkDocuments } from '../src/validation/index.js';
import { documentsOf } from './support/documents.js';
import { folderWith } from './support/folder.js';
import { schemaOf } from './support/schema.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

// Names this long are passed over at once, and still count in full against the limit.
const LONG = 'x'.repeat(900);
const known = (line) => lines(100, (index) => line(`${LONG}${LONG}${LONG}${index}`));

test.each([
  ['fields', `type Query { color: Int ${known((name) => `${name}: Int`)} }`, (name) => name],
  [
    'types',
    `type Query { a: Int } scalar color ${known((name) => `scalar ${name}`)}`,
    (name) => `... on ${name} { a }`,
  ],
  [
    'arguments',
    `type Query { a(color: Int ${known((name) => `${name}: Int`)}): Int }`,
    (name) => `a(${name}: 1)`,
  ],
  ['enum values', `type Query { a(b: E): Int } enum E { color ${known(String)} }`, (name) => `a(b: ${name})`],
  [
    'input fields',
    `type Query { a(b: I): Int } input I { color: Int ${known((name) => `${name}: Int`)} }`,
    (name) => `a(b: { ${name}: 1 })`,
  ],
])('all unknown %s are reported, and the search for similar names ends', async (_, schema, select) => {
  const operations = lines(300, (index) => `query Q${index} { ${select('colour')} }`);
  const cwd = folderWith({ 'schema.graphql': schema, 'operations.graphql': operations });
  const { findings } = await validate('operations.graphql', { schema: 'schema.graphql', cwd });
  expect(findings).toHaveLength(300);
  expect(findings[100].help).toMatch(/^Did you mean .*"color"\?$/);
  expect(findings[299].help).toBeUndefined();
});

test.each([
  ['at the root', '...F', (count) => lines(count, (index) => `a${index}: a(b: $b)`)],
  ['below a field', 'me { a } ...F', (count) => `me { ${lines(count, (index) => `a${index}: a(b: $b)`)} }`],
  ['in many fields', 'me { a } ...F', (count) => lines(count, (index) => `me { a${index}: a(b: $b) }`)],
])('a large fragment %s is not read again for each operation', async (_, selection, body) => {
  const documents = await documentsOf(`
    ${lines(500, (index) => `query Q${index}($b: Int) { ${selection} }`)}
    query Late { me { a7: me { a } } a7: me { a } ...F }
    fragment F on Query { ${body(500)} }`);
  // Each reading of a selection asks this.
  const isRest = vi.spyOn(documents.clients, 'isRest');
  const findings = checkDocuments(schemaOf('type Query { a(b: Int): Int, me: Query }'), documents);
  expect(isRest.mock.calls.length).toBeLessThan(20_000);
  expect(findings.filter(({ code }) => code === 'field-conflict')).toMatchObject([{ operations: ['Late'] }]);
  expect(findings.filter(({ code }) => code === 'undefined-variable')).toHaveLength(500);
});

test.each([
  ['backslashes', '\\'.repeat(40_000)],
  ['bad escapes', `"${'\\u{'.repeat(20_000)}"`],
  ['bad statements', 'const a;'.repeat(20_000)],
])('a line that is full of %s is not parsed whole', async (_, code) => {
  expect(await parseScript(code, 'a.ts')).toMatchObject({
    problem: { message: 'It has more than 500 syntax errors' },
  });
});

test.each([
  ['backslashes', `"${'\\\\'.repeat(20_000)}"`],
  ['a regular expression', `/${'\\d'.repeat(20_000)}/`],
  ['a comment', `1 // ${'\\d'.repeat(20_000)}`],
  ['statements', 'f("a;b");'.repeat(20_000)],
])('a long line of good code with %s is parsed', async (_, code) => {
  expect(await parseScript(`a = ${code}`, 'a.ts')).toMatchObject({ hasErrors: false });
});

test('two huge names are not compared', () => {
  const name = 'x'.repeat(20_000);
  expect(closestWord(`${name}a`, [`${name}b`])).toBeUndefined();
});

const implementers = (body, count = 100) =>
  `type Query { a: Int }\n${lines(count, (index) => `type T${index} implements Wide { ${body} }`)}`;

test.each([
  ['fields', `interface Wide { ${lines(100, (index) => `f${index}: Int`)} }`, 'Wide.f0, Wide.f1, Wide.f2'],
  [
    'arguments',
    `interface Wide { a(${lines(100, (index) => `b${index}: Int`)}): Int }`,
    'Wide.a(b0:), Wide.a(b1:), Wide.a(b2:)',
  ],
])('past 1,000 missing %s of interfaces, each type gets one error', async (_, wide, named) => {
  const cwd = folderWith({ 'schema.graphql': `${implementers('a: Int')}\n${wide}` });
  const { findings } = await stitch('schema.graphql', { cwd }).catch((error) => error);
  expect(findings).toHaveLength(1000 + 90);
  expect(findings.at(-1)).toMatchObject({
    message: `T99 lacks what its interfaces require: ${named} and more.`,
    line: 101,
  });
});

test('a warning counts the missing fields that it does not name', async () => {
  const wide = `interface Wide { ${lines(30, (index) => `f${index}: Int`)} }`;
  const cwd = folderWith({ 'schema.graphql': `${implementers('f1: Int f29: Int own: Int', 1)}\n${wide}` });
  const warnings = [];
  await loadSchema('schema.graphql', { cwd, onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([
    'T0 implements Wide but lacks its fields f0, f2, f3, f4, f5, f6, f7, f8, f9, f10 and 18 more.',
  ]);
});

test('lookups through a wide interface are sampled, and late faults are still found', async () => {
  const schema = schemaOf(`
    type Query { node(id: ID!): Node }
    interface Node { id: ID! }
    type Size { width: Int, height: Int }
    ${lines(500, (index) => `type T${index} implements Node { id: ID!, a: Int, size: Size }`)}`);
  const lookup = (name, selection) => `query ${name}($id: ID!) { node(id: $id) { ${selection} } }`;
  const documents = await documentsOf(`
    ${lines(400, (index) => lookup(`Q${index}`, `id ... on T${index} { a }`))}
    ${lookup('Width', 'id ... on T450 { size { width } }')}
    ${lookup('Height', 'id ... on T450 { size { height } }')}
    ${lookup('NoId', '... on T499 { a }')}`);
  const policies = new Policies(schema, DEFAULT_CONFIG);
  const { variants } = simulateOperations(documents, policies);
  expect(variants.flatMap(({ shapes }) => shapes).length).toBeLessThan(60_000);
  const errors = lintCache(policies, variants).filter(({ severity }) => severity === 'error');
  expect(errors.map(({ coordinate }) => coordinate).sort()).toEqual(['Query.node', 'T450.size']);
});
