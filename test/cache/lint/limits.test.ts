import { expect, test } from 'vitest';
import { errorsIn, lint } from './harness.js';

const sdl = 'type Query { box: Box } type Box { a: Int b: Int at(n: Int): Int left: Box right: Box }';
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
const errorsOf = async (operations, options = '') => errorsIn(await lint({ sdl, operations, options }));

const chain = (name, length, body, last) =>
  `query ${name} { box { ...${name}0 } }
  ${times(length, (index) => `fragment ${name}${index} on Box { ${body(`...${name}${index + 1}`)} }`)}
  fragment ${name}${length} on Box { ${last} }`;

test('finds the one difference at the bottom of a fragment bomb', async () => {
  const body = (next) => `left { ${next} } right { ${next} }`;
  const operations = chain('A', 40, body, 'a') + chain('B', 40, body, 'b');
  expect(await errorsOf(operations)).toEqual(['field-overwritten Query.box']);
  expect(await errorsOf(operations, 'typePolicies: { Box: { merge: true } }')).toEqual([]);
});

test('follows a chain of fragments that is deeper than the stack', async () => {
  const body = (next) => `left { ${next} }`;
  expect(await errorsOf(chain('A', 6000, body, 'a') + chain('B', 6000, body, 'b'))).toEqual([
    'field-overwritten Query.box',
  ]);
});

test('takes a field that is repeated 20,000 times', async () => {
  expect(await errorsOf(`query A { ${times(20_000, () => 'box { a }')} } query B { box { a } }`)).toEqual([]);
});

test('finds the one operation of a thousand that disagrees', async () => {
  const operations = times(1000, (index) => `query Q${index} { box { a ${index === 700 ? '' : 'b'} } }`);
  const [finding] = await lint({ sdl, operations });
  expect(finding).toMatchObject({ coordinate: 'Query.box', line: 701 });
});

test('takes names of Object.prototype for ordinary names', async () => {
  const app = {
    sdl: 'type Query { constructor: toString } type toString { valueOf: Int, hasOwnProperty: Int }',
    operations: 'query A { constructor { valueOf } } query B { __proto__: constructor { hasOwnProperty } }',
  };
  expect(errorsIn(await lint(app))).toEqual(['field-overwritten Query.constructor']);
});

test('a cycle in possibleTypes ends', async () => {
  const options = "possibleTypes: { X: ['Y', 'Box'], Y: ['X'] }, typePolicies: { Y: { merge: true } }";
  expect(await errorsOf('query A { box { a } } query B { box { b } }', options)).toEqual([]);
});
