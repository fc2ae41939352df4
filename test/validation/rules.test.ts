import { readdirSync } from 'node:fs';
import { buildSchema, getVariableValues, parse } from 'graphql';
import { expect, test } from 'vitest';
import { defineCode } from '../../src/core/codes.js';
import * as codes from '../../src/validation/codes.js';
import { ALL_RULES, checkDocuments } from '../../src/validation/index.js';
import { defineRule } from '../../src/validation/rule.js';
import { checkVariableValues } from '../../src/validation/variable-values.js';
import { documentsOf, NURSERY_SDL } from '../support/documents.js';
import { schemaOf } from '../support/schema.js';

const nursery = schemaOf(NURSERY_SDL);
const check = async (text, options) => checkDocuments(nursery, await documentsOf(text), options);

test('each file in rules/ is run, and its code is in the table', () => {
  const expected = readdirSync(new URL('../../src/validation/rules', import.meta.url))
    .map((file) => file.replace('.ts', ''))
    .filter((name) => name !== 'index' && name !== 'graphql-js');
  for (const list of [ALL_RULES, Object.values(codes)]) {
    expect(list.map(({ code }) => code)).toEqual(expect.arrayContaining(expected));
  }
});

test('a rule gets the typed walk, its options and its severity, and runs without the others', async () => {
  const banned = defineRule(defineCode('banned', 'warning', 'A field has a banned type.'), {
    visitor: ({ options, report }, position) => ({
      Field(node) {
        const { definition, coordinates, typeInfo } = position;
        if (String(typeInfo.getType()) === options.type)
          report({ message: 'No.', node, definition, coordinates });
      },
    }),
  });
  const text = 'query Q { plants { ...F nope @defer } } fragment F on Plant { id }';
  const run = (severity) =>
    check(text, { rules: [banned], settings: { banned: { severity, options: { type: 'ID!' } } } });

  expect(await run()).toMatchObject([
    { code: 'banned', severity: 'warning', coordinate: 'Plant.id', operations: ['Q'] },
  ]);
  expect(await run('error')).toMatchObject([{ severity: 'error' }]);
  expect(await run('off')).toEqual([]);
});

test("graphql-js's suggestion becomes the help", async () => {
  expect(await check('{ plants { nam } }')).toMatchObject([
    { message: 'Cannot query field "nam" on type "Plant".', help: 'Did you mean "name"?' },
  ]);
});

test('a variable may have a directive', async () => {
  const findings = await check('query ($n: Int @skip(if: true)) { plants(first: $n) { id } }');
  expect(findings).toMatchObject([{ message: 'Directive "@skip" may not be used on VARIABLE_DEFINITION.' }]);
});

test('errors far into a large file keep their places', async () => {
  const operations = Array.from(
    { length: 2000 },
    (_, index) => `query Q${index} { plants(first: 1, first: 2) { id { a } } }`,
  );
  const findings = await check(operations.join('\n'));
  expect(findings.map(({ code, line, related }) => [code, line, related?.[0].line])).toEqual(
    operations.flatMap((_, index) => [
      ['duplicate-argument', index + 1, index + 1],
      ['wrong-selection', index + 1, undefined],
    ]),
  );
});

const INPUTS = `type Query { a(id: ID, n: Float): Int } enum E { A } scalar Any
  input In { need: Int!, given: Int! = 1, list: [In!] } input One @oneOf { a: Int, b: Int }`;
const VALUES = [
  null,
  1,
  1.5,
  2 ** 31,
  'A',
  'B',
  true,
  [],
  [1, null],
  [[1]],
  {},
  { need: 1 },
  { need: 1, given: null },
  { need: 1, list: { need: 'x' } },
  { need: 1, other: 1 },
  { a: 1 },
  { a: null },
  { a: 1, b: 1 },
];

test.each(['Int', 'Float!', 'ID', 'String', 'Boolean', 'E', 'Any', '[Int!]', '[[Int]]', 'In', '[In]', 'One'])(
  'a value for %s is refused exactly when graphql-js refuses it',
  (type) => {
    const [operation] = parse(`query ($v: ${type}) { a }`).definitions;
    const [model, built] = [schemaOf(INPUTS), buildSchema(INPUTS)];
    for (const v of VALUES) {
      const { errors } = getVariableValues(built, operation.variableDefinitions, { v });
      expect(checkVariableValues(model, operation, { v }).length > 0, JSON.stringify(v)).toBe(
        Boolean(errors),
      );
    }
  },
);
