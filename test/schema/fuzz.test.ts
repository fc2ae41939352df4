import fc from 'fast-check';
import { expect, test } from 'vitest';
import { printSchemaAs } from '../../src/api/introspect.js';
import { decodeText } from '../../src/core/decode.js';
import { GqltError } from '../../src/core/errors.js';
import { TextFile } from '../../src/core/text-file.js';
import { assembleSchema } from '../../src/schema/assemble.js';
import { findSpecViolations } from '../../src/schema/conformance.js';
import { readSchemaText } from '../../src/schema/read-text.js';
import { randomSdl } from '../support/random-schema.js';
import { schemaOf } from '../support/schema.js';

const SETTINGS = { seed: 1, numRuns: 300 };

const SDL = [1, 2, 3].map((seed) => randomSdl(seed));
const JSON_TEXTS = SDL.map((sdl) => printSchemaAs(schemaOf(sdl), 'response'));

function read(bytes) {
  try {
    return assembleSchema([readSchemaText(new TextFile(decodeText(bytes).text, { path: 'input' }))]);
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    return { errors: [{ message: error.message, ...error.place }] };
  }
}

/** Any bytes give an error that names the file, or a schema that prints as something that loads again. */
function expectResultOrClearError(content) {
  const { schema, errors } = read(Buffer.from(content));
  for (const error of errors)
    expect(error).toMatchObject({ file: 'input', message: expect.stringMatching(/\w/) });
  if (errors.length > 0 || schema.types.size === 0) return;
  findSpecViolations(schema);
  for (const format of ['sdl', 'json'])
    expect(read(Buffer.from(printSchemaAs(schema, format))).errors).toEqual([]);
}

test('random bytes', () => {
  fc.assert(fc.property(fc.uint8Array({ maxLength: 200 }), expectResultOrClearError), SETTINGS);
});

test('SDL with words replaced, dropped and repeated', () => {
  const oddWords = [
    '',
    'extend type',
    '{}',
    ',',
    '"""',
    '@key(fields: "id")',
    '__proto__',
    'Int',
    '__Type',
    '@deprecated(reason: 1)',
  ];
  const edit = fc.tuple(fc.nat(), fc.oneof(fc.nat(), fc.constantFrom(...oddWords)));
  const damaged = fc.tuple(fc.constantFrom(...SDL), fc.array(edit, { maxLength: 3 })).map(([sdl, edits]) => {
    const words = sdl.split(' ');
    for (const [at, word] of edits)
      words[at % words.length] = typeof word === 'string' ? word : words[word % words.length];
    return words.join(' ');
  });
  fc.assert(fc.property(damaged, expectResultOrClearError), SETTINGS);
});

test('introspection with values replaced', () => {
  const oddValue = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom('LIST', 'NON_NULL', 'UNION', 'Query', '{a: $b}'),
  );
  const damaged = fc.tuple(fc.constantFrom(...JSON_TEXTS), fc.nat(2500), oddValue).map(([text, at, odd]) => {
    let index = 0;
    return JSON.stringify(JSON.parse(text), (_, value) => (index++ === at ? odd : value));
  });
  fc.assert(fc.property(damaged, expectResultOrClearError), SETTINGS);
});

test('files that are cut off', () => {
  const cut = fc
    .tuple(fc.constantFrom(...SDL, ...JSON_TEXTS), fc.nat(5000))
    .map(([text, length]) => text.slice(0, length));
  fc.assert(fc.property(cut, expectResultOrClearError), SETTINGS);
});
