import { readFileSync } from 'node:fs';
import {
  buildClientSchema,
  buildSchema,
  introspectionFromSchema,
  printSchema,
  validateSchema,
} from 'graphql';
import { expect, test } from 'vitest';
import { printSchemaAs } from '../../src/api/introspect.js';
import { TextFile } from '../../src/core/text-file.js';
import { assembleSchema } from '../../src/schema/assemble.js';
import { readSchemaText } from '../../src/schema/read-text.js';
import { sortSchema } from '../../src/schema/sort.js';
import { seeds } from '../support/random.js';
import { randomSdl } from '../support/random-schema.js';
import { GITHUB_14, schemaOf } from '../support/schema.js';
import { schemaFacts } from '../support/schema-facts.js';

const SEEDS = seeds(60);

function reprint(text, format) {
  const { schema, errors, warnings } = assembleSchema([
    readSchemaText(new TextFile(text, { path: 'saved' })),
  ]);
  expect([...errors, ...warnings]).toEqual([]);
  return printSchemaAs(schema, format);
}

test('printing as SDL keeps every fact, sorted or not, and printing again changes nothing', () => {
  for (const seed of SEEDS) {
    const sdl = randomSdl(seed);
    const printed = reprint(sdl, 'sdl');
    expect(schemaFacts(printed), `seed ${seed}`).toEqual(schemaFacts(sdl));
    expect(schemaFacts(printSchemaAs(sortSchema(schemaOf(sdl)), 'sdl')), `seed ${seed}`).toEqual(
      schemaFacts(sdl),
    );
    expect(reprint(printed, 'sdl'), `seed ${seed}`).toBe(printed);
  }
});

test('printing as JSON keeps every fact that introspection can show, and graphql-js agrees', () => {
  for (const seed of SEEDS) {
    const sdl = randomSdl(seed, { appliedDirectives: false });
    const json = reprint(sdl, 'json');
    expect(schemaFacts(reprint(json, 'sdl')), `seed ${seed}`).toEqual(schemaFacts(sdl));

    const client = buildClientSchema(JSON.parse(json));
    expect(validateSchema(client), `seed ${seed}`).toEqual([]);
    expect(schemaFacts(printSchema(client)), `seed ${seed}`).toEqual(
      schemaFacts(printSchema(buildSchema(sdl))),
    );
  }
});

test("graphql-js's introspection of GitHub prints as graphql-js prints it", () => {
  const built = buildSchema(readFileSync(GITHUB_14, 'utf8'));
  const printed = reprint(JSON.stringify(introspectionFromSchema(built)), 'sdl');
  expect(schemaFacts(printed)).toEqual(schemaFacts(printSchema(built)));
});

test.each([
  [
    'a deprecated argument and input field',
    'input In { a: Int @deprecated } type Query { a(b: In @deprecated(reason: "no")): Int }',
  ],
  [
    'an object default of a custom scalar',
    'scalar Json type Query { a(b: Json = {x: [1, "y", null]}): Int }',
  ],
  ['a number past what a double holds', 'scalar Big type Query { a(b: Big = 9007199254740993): Int }'],
  [
    'a Subscription that is no root',
    'schema { query: Query } type Query { a: Subscription } type Subscription { id: ID }',
  ],
  ['a deeply wrapped list', `type Query { a: ${'['.repeat(12)}Int${'!]'.repeat(12)} }`],
  ['an awkward description', '"  \\u001b[1m lead\\n\\n\\ttab \\"\\"\\" end\\"\\n" type Query { a: Int }'],
])('%s survives SDL and JSON', (_, sdl) => {
  expect(schemaFacts(reprint(sdl, 'sdl'))).toEqual(schemaFacts(sdl));
  expect(schemaFacts(reprint(reprint(sdl, 'response'), 'sdl'))).toEqual(schemaFacts(sdl));
});
