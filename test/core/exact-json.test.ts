import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  markNumbers,
  replaceTokens,
  stringifyExactly,
  withPlainNumbers,
} from '../../src/core/json/exact-numbers.js';

test('any number comes back as it was written', () => {
  const numbers = fc.stringMatching(/^-?(0|[1-9]\d{0,30})(\.\d{1,30})?([eE][+-]?\d{1,3})?$/);
  const property = fc.property(numbers, fc.string(), (number, text) => {
    const json = `{"text":${JSON.stringify(`${text}\\" 1.0`)},"list":[${number}]}`;
    const marked = JSON.parse(markNumbers(json));
    expect(stringifyExactly(marked)).toBe(json);
    expect(withPlainNumbers(marked)).toEqual(JSON.parse(json));
  });
  fc.assert(property, { seed: 1 });
});

test('tokens are told apart', () => {
  const json = '{"a\\\\": ["b: true", -1.5e3, null]}';
  expect(replaceTokens(json, ({ kind }) => kind)).toBe('{key: [string, number, word]}');
});
