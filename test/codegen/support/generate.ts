import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { generate, generateRootFields } from '../../../src/codegen/index.js';
import { toGraphQLSchema } from '../../../src/schema/build.js';
import { documentsOf } from '../../support/documents.js';
import { seededRandom, seeds } from '../../support/random.js';
import { randomOperation } from '../../support/random-operation.js';
import { randomSdl } from '../../support/random-schema.js';
import { GITHUB_15, schemaOf } from '../../support/schema.js';
import { fixture, randomReply } from './server.js';

/** `{ text, warnings }` for SDL or a schema, and a document or documents by path. */
export async function generated(language, schema, documents, options = {}) {
  const model = typeof schema === 'string' ? schemaOf(schema) : schema;
  return generate(model, await documentsOf(documents), { language, ...options });
}

export const codeOf = async (...given) => (await generated(...given)).text;

export const rootFieldsOf = (sdl, options = {}) => generateRootFields(schemaOf(sdl), options).text;

/** The code for the fixtures' schema and documents. */
export function petCode(language, options = {}) {
  const documents = {
    'operations.graphql': fixture('operations.graphql'),
    'fragments.graphql': fixture('fragments.graphql'),
  };
  return codeOf(language, fixture('schema.graphql'), documents, options);
}

export function cornerCode(language, options = {}) {
  const document = `query Corners($given: Defaults = {least: 1}, $blob: Blob! = {a: "x"}, $n: Int = null) {
    flags(given: $given, blob: $blob, grid: [[$n]])
    holder { held { id ... on Person { name } } ... on Chair { count held { name } } }
    empty { __typename }
    lonely { id }
  }`;
  return codeOf(language, fixture('corners.graphql'), document, options);
}

/** Scalars in lower case, as Hasura has them, mapped to a library that is named like one of them. */
export function hidingCode(language, scalars, options = {}) {
  const sdl = 'scalar date scalar time type Query { day: date, hour: time }';
  return codeOf(language, sdl, 'query Now { day hour }', { scalars, ...options });
}

/** What generated code sends for the input `Defaults` when nothing is set, less its nulls. */
export const DEFAULTS = {
  flags: [true],
  grid: [[1, null], null],
  blobs: [[1]],
  words: ['a', 'b'],
  large: 1e30,
  least: -2147483648,
  id: '4',
  sizes: ['SMALL'],
  more: [],
  sort: { by: 'name', limit: 7, pick: { size: 'SMALL' }, next: { by: 'age', next: null } },
  turns: [{ degrees: 90, blob: [1] }],
};

/** Random operations, each in a file of its own, with `replyTo(operation, text)` for the text that is generated. */
function randomProject(schema, server, count, seed) {
  const random = seededRandom(seed);
  const operations = seeds(count).map((number) => {
    const operation = randomOperation(server, random, { name: `Op${number}` });
    return { ...operation, file: `${operation.name}.graphql` };
  });
  const documents = Object.fromEntries(operations.map(({ file, text }) => [file, text]));
  const replyTo = ({ variables }, text) => randomReply(server, text, variables, random);
  return { schema, operations, documents, replyTo };
}

export function githubProject(count, seed = 1) {
  const schema = schemaOf(readFileSync(GITHUB_15, 'utf8'));
  return randomProject(schema, toGraphQLSchema(schema), count, seed);
}

export function inventedProject(count, seed) {
  const sdl = randomSdl(seed);
  return { sdl, ...randomProject(schemaOf(sdl), buildSchema(sdl), count, seed) };
}

/** Each operation with a reply of random data to what generated code sends for it. */
export async function withReplies({ schema, documents, operations, replyTo }) {
  const code = await codeOf('ts', schema, documents);
  return operations
    .map((operation) => {
      const [, text] = new RegExp(`const ${operation.name}Text: string = \`((?:[^\`\\\\]|\\\\.)*)\``).exec(
        code,
      );
      return { ...operation, data: replyTo(operation, text.replace(/\\(.)/g, '$1')) };
    })
    .filter(({ data }) => data !== null);
}
