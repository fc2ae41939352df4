import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findJsonFault } from '../../src/core/json/fault.js';
import { jsonPlaces } from '../../src/core/json/places.js';
import { TextFile } from '../../src/core/text-file.js';

const TEXT = String.raw` {"a\\": [1, {"b\"": "}", "c" : []}, "x"], "d": 1, "d": {"e": null}}`;

test.each([
  [[], '{'],
  [['a\\'], String.raw`"a\\"`],
  [['a\\', 2], '"x"'],
  [['a\\', 1, 'b"'], String.raw`"b\""`],
  [['a\\', 1, 'c', 0], '"c"'],
  [['d', 'e'], '"e"'],
  [['missing', 'd'], '{'],
])('the path %j is marked at %s', (path, marked) => {
  const { column, endColumn } = jsonPlaces(new TextFile(TEXT, { path: 'a.json' }))(path);
  expect(TEXT.slice(column - 1, endColumn - 1)).toBe(marked);
});

test.each([
  ['{"a": 1,}', '}'],
  ['{a: 1}', 'a'],
  ['{"a" "b"}', '"b"'],
  ['[1}', '}'],
  ['[01]', '01'],
  ['[tru]', 'tru'],
  ['{} []', '['],
  ['["a\n"]', '\n'],
  ['["\\\\ \\x"]', '\\'],
  [`${'['.repeat(100_000)}?`, '?'],
])('the fault in text %# is found', (json, marked) => {
  const { start, end } = findJsonFault(json);
  expect([start, json.slice(start, end)]).toEqual([json.lastIndexOf(marked), marked]);
});

test('valid JSON that is cut off anywhere has no fault', () => {
  const property = fc.property(fc.json({ stringUnit: 'binary' }), fc.nat(), (json, cut) => {
    expect(findJsonFault(json.slice(0, cut % (json.length + 1)))).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a list with one stray character has a fault exactly when JSON.parse refuses it', () => {
  const stray = fc.constantFrom(...',:0-.eux \t\u00a0');
  const property = fc.property(fc.json(), fc.nat(), stray, (value, position, character) => {
    const at = position % value.length;
    const json = `[${value.slice(0, at)}${character}${value.slice(at)}]`;
    if (findJsonFault(json)) expect(() => JSON.parse(json)).toThrow();
    else expect(() => JSON.parse(json)).not.toThrow();
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
