import { buildSchema, isAbstractType, parse, printSchema, validate } from 'graphql';
import { expect, test } from 'vitest';
import { buildGraphQLSchema, toGraphQLSchema } from '../../src/schema/build.js';
import { findSpecViolations } from '../../src/schema/conformance.js';
import { seeds } from '../support/random.js';
import { randomSdl } from '../support/random-schema.js';
import { schemaOf } from '../support/schema.js';

function portraitOf(schema) {
  const types = Object.values(schema.getTypeMap());
  return {
    sdl: printSchema(schema),
    names: types.map(String).sort(),
    possible: types.filter(isAbstractType).map((type) => `${type}: ${schema.getPossibleTypes(type)}`),
  };
}

test.each([buildGraphQLSchema, toGraphQLSchema])('%o builds what graphql-js builds', (build) => {
  for (const sdl of ['type Query { a: String }', ...seeds(60).map((seed) => randomSdl(seed))]) {
    expect(portraitOf(build(schemaOf(sdl)))).toEqual(portraitOf(buildSchema(sdl)));
  }
});

test.each([
  [
    'a default of its own type',
    'input In { size: Int not: In = { size: 1 } } type Query { a(b: In = {}): Int }',
    1,
  ],
  [
    'defaults that hold each other',
    'input In { size: Int o: O = {} } input O { i: In = { o: null } } type Query { a(b: In): Int }',
    0,
  ],
  [
    'a malformed @deprecated',
    'input In { size: Int } type Query { a(b: In): Int @deprecated(reason: 1) }',
    1,
  ],
])('a schema with %s can be used and judged', (_, sdl, breaches) => {
  const schema = schemaOf(sdl);
  expect(validate(toGraphQLSchema(schema), parse('{ a(b: { size: "big" }) }'))).toHaveLength(1);
  expect(findSpecViolations(schema)).toHaveLength(breaches);
});
