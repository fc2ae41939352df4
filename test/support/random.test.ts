import { readFileSync } from 'node:fs';
import { buildSchema, getVariableValues, parse, validate, validateSchema } from 'graphql';
import { expect, test } from 'vitest';
import { seededRandom, seeds } from './random.js';
import { randomOperation } from './random-operation.js';
import { randomSdl } from './random-schema.js';
import { GITHUB_14 } from './schema.js';

function expectValidOperations(schema, seed, count) {
  const random = seededRandom(seed);
  for (let index = 0; index < count; index += 1) {
    const { text, variables } = randomOperation(schema, random);
    const document = parse(text);
    const coerced = getVariableValues(schema, document.definitions[0].variableDefinitions ?? [], variables);
    expect([...validate(schema, document), ...(coerced.errors ?? [])].map(String), text).toEqual([]);
  }
}

test('random schemas and their operations are valid', () => {
  for (const seed of seeds(60)) {
    const schema = buildSchema(randomSdl(seed));
    expect(validateSchema(schema).map(String), `seed ${seed}`).toEqual([]);
    expectValidOperations(schema, seed, 5);
  }
});

test("random operations on GitHub's schema are valid", () => {
  expectValidOperations(buildSchema(readFileSync(GITHUB_14, 'utf8'), { assumeValid: true }), 1, 50);
});

test('a seed decides the schema', () => {
  expect(randomSdl(1)).toBe(randomSdl(1));
  expect(randomSdl(1)).not.toBe(randomSdl(2));
});
