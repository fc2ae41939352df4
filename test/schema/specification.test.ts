import { versionInfo } from 'graphql';
import * as judge from 'graphql-17';
import { expect, test } from 'vitest';
import { assembleSchema } from '../../src/schema/assemble.js';
import { findSpecViolations } from '../../src/schema/conformance.js';
import { findWrittenRepeats } from '../../src/schema/written-repeats.js';
import { stitchSources } from '../../src/stitch/index.js';
import { partOf } from '../support/schema.js';

function strictFindings(sdl) {
  const parts = [partOf(sdl)];
  const { schema, errors, warnings } = assembleSchema(parts);
  return [...errors, ...warnings, ...findWrittenRepeats(schema, parts), ...findSpecViolations(schema)];
}

function isRefusedByJudge(sdl) {
  try {
    return judge.validateSchema(judge.buildSchema(sdl)).length > 0;
  } catch {
    return true;
  }
}

const QUERY = 'type Query { a: Int }';

test.each([
  [true, 'schema { query: Query mutation: Query }'],
  [true, 'schema { query: Query } extend schema { query: Query }'],
  [false, 'schema { query: Query } extend schema { mutation: M } type M { a: Int }'],
  [true, 'interface I { a: Int } type T implements I { a: Int @deprecated }'],
  [true, 'interface I { a: Int } interface J implements I { a: Int @deprecated }'],
  [false, 'interface I { a: Int @deprecated } type T implements I { a: Int @deprecated }'],
  [false, 'interface I { a: Int @deprecated } type T implements I { a: Int }'],
  [true, 'interface I { a: Int } type T implements I { a: Int } extend type T implements I'],
  [true, 'union U = Query extend union U = Query'],
  [true, 'enum E { A } extend enum E { A }'],
  [true, 'extend type Query { a: Int }'],
  [true, 'directive @d on OBJECT extend type Query @d extend type Query @d'],
  [true, 'directive @d on SCHEMA schema @d { query: Query } extend schema @d'],
  [false, 'directive @d repeatable on OBJECT extend type Query @d extend type Query @d'],
  [true, 'input A { a: A = {} }'],
  [true, 'input A { b: [B] = [{}] } input B { a: A = {} }'],
  [true, 'input A { a: A = { a: {} } }'],
  [true, 'input A { size: Int, a: A = { size: 1 } }'],
  [false, 'input A { a: A = { a: null } }'],
  [false, 'input A { a: [A] = [] }'],
  [true, 'input A @oneOf { a: A }'],
  [true, 'input A @oneOf { b: B } input B { a: A! }'],
  [false, 'input A @oneOf { a: A, b: B } input B { a: A }'],
  [false, 'input A @oneOf { a: [A] }'],
  [true, 'input A @oneOf { a: Int! }'],
  [true, 'input A @oneOf { a: Int = 1 }'],
  [true, 'type T { a(b: Int = "x"): Int }'],
  [true, 'input A { a: Int } type T { a(b: [A] = [{ z: 1 }]): Int }'],
  [true, 'type T { a(b: Int! @deprecated): Int }'],
  [true, 'type T { a: Int @deprecated(reason: null) }'],
  [true, 'scalar S @specifiedBy(url: 1)'],
])('--strict refuses (%s), as graphql 17 does: %s', (isRefused, text) => {
  const sdl = `${QUERY} ${text}`;
  expect(isRefusedByJudge(sdl)).toBe(isRefused);
  expect(strictFindings(sdl).length > 0).toBe(isRefused);
});

test.each([
  ['scalar Int', 'Int'],
  ['directive @d(a: Int @d) on ARGUMENT_DEFINITION', '@d'],
  ['directive @d(a: A) on INPUT_FIELD_DEFINITION input A { b: Int @d }', '@d'],
])('--strict refuses what only the text of the specification forbids: %s', (text, coordinate) => {
  expect(strictFindings(`${QUERY} ${text}`)).toMatchObject([{ code: 'invalid-schema', coordinate }]);
});

test('stitch refuses a wrong value only where no schema can be built with it', () => {
  const counts = (text) => {
    const { errors, warnings } = stitchSources([[partOf(`${QUERY} ${text}`)]]);
    return [errors.length, warnings.length];
  };
  expect(counts('type T { a: Int @deprecated(reason: 1) }')).toEqual([1, 0]);
  expect(counts('scalar S @specifiedBy(url: null)')).toEqual([1, 0]);
  expect(counts('directive @d(a: Int) on SCALAR scalar S @d(a: "x")')).toEqual([0, 1]);
  // graphql 17 refuses this one itself.
  const errors = versionInfo.major >= 17 ? 1 : 0;
  expect(counts('interface I { a: Int } type T implements I { a: Int @deprecated }')).toEqual([errors, 1]);
});

test('a database supplies its types only to a schema that has its directives', () => {
  const load = (sdl) => assembleSchema([partOf(sdl)]);
  const dgraph = load('type T { a: MultiPolygon @search, b: Int64 @id }');
  expect([dgraph.errors, dgraph.warnings]).toEqual([[], []]);
  expect([...dgraph.schema.impliedTypes]).toEqual(['MultiPolygon', 'Int64', 'Polygon', 'PointList', 'Point']);
  expect(load('type T @node { a: Duration }').errors).toEqual([]);
  expect(load('type T @node { a: Int64 }').errors).toMatchObject([{ code: 'unknown-type' }]);
  expect(load('type T { a: DateTime @id }').errors).toMatchObject([{ code: 'unknown-type' }]);
});
