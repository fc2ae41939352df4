import { expect, test } from 'vitest';
import { withoutKnownValid } from '../../src/validation/full-runs.js';
import { findErrors } from '../../src/validation/index.js';
import { ValidRoots } from '../../src/validation/valid-roots.js';
import { validateDocuments } from '../../src/validation/validate.js';
import { documentsOf } from '../support/documents.js';
import { seededRandom, seeds } from '../support/random.js';
import { schemaOf } from '../support/schema.js';

const SDL =
  'type Query { kiln(id: ID): Kiln }  type Kiln { id: ID  name: String  heat(at: Int): Int  next: Kiln }';
const SCHEMAS = [
  SDL,
  SDL.replace('name: String', 'name: String @deprecated'),
  SDL.replace('at: Int', 'at: Int!'),
].map((sdl) => schemaOf(sdl));
const LOCAL = schemaOf(`${SDL} extend type Kiln { isOpen: Boolean }`);

/** Each is sound alone or with some of the others, so that a save changes the verdict on files that it leaves alone. */
const SELECTIONS = [
  'id',
  'id',
  'name',
  'a: name',
  'a: id',
  'heat(at: $at)',
  'heat',
  'isOpen @client',
  'id @_optional',
  'next { id }',
];
const VARIABLES = ['', '', '($at: Int)', '($at: ID)'];

function randomFile(random, name) {
  const spreads = ['A', 'B', 'C']
    .filter((other) => other > name || name.startsWith('Q'))
    .map((other) => `...${other}`);
  const selections = `${random.pick(SELECTIONS)} ${random.pick(['', ...spreads])} ${random.pick(['', ...spreads])}`;
  if (name.startsWith('Q')) return `query ${name}${random.pick(VARIABLES)} { kiln { ${selections} } }`;
  return random.pick([0, 1, 1, 1, 1, 1]) ? `fragment ${name} on Kiln { ${selections} }` : '';
}

test.each(seeds(10))('a run that remembers says what a fresh one says, with the seed %i', async (seed) => {
  const random = seededRandom(seed);
  const names = ['Q1', 'Q2', 'Q3', 'A', 'B', 'C'];
  const files = Object.fromEntries(names.map((name) => [`${name}.graphql`, randomFile(random, name)]));
  const [memory, validRoots] = [new Map(), new ValidRoots()];
  const state = { schema: SCHEMAS[0], clientSchema: undefined, client: {}, checks: {} };
  const changes = [
    () => ({ schema: random.pick(SCHEMAS) }),
    () => ({ clientSchema: random.pick([LOCAL, undefined]) }),
    () => ({ client: { packages: [random.pick(['@apollo/client', 'urql', 'react-relay', 'vue'])] } }),
    () => ({ checks: { deprecated: random.pick(['allow', 'warn']), maxDepth: random.pick([2, undefined]) } }),
    ...Array(8).fill(() => {
      const name = random.pick(names);
      files[`${name}.graphql`] = randomFile(random, name);
    }),
  ];
  for (let step = 0; step < 60; step += 1) {
    Object.assign(state, random.pick(changes)());
    const documents = await documentsOf(files, { memory, client: state.client });
    expect(validateDocuments(state, documents, state.checks, validRoots)).toEqual(
      validateDocuments(state, documents, state.checks),
    );
  }
});

test('only what a change reaches is checked again', async () => {
  const files = {
    'a.graphql': 'query A { kiln { ...F } }',
    'b.graphql': 'query B { kiln { id } }',
    'f.graphql': 'fragment F on Kiln { id }',
  };
  const [memory, validRoots] = [new Map(), new ValidRoots()];
  const checked = async () => {
    const documents = await documentsOf(files, { memory });
    const seen = [];
    validRoots.check({ schema: SCHEMAS[0], documents }, documents.operations, (roots) => {
      seen.push(...roots.map(({ name }) => name));
      return [];
    });
    return seen;
  };
  expect([await checked(), await checked()]).toEqual([['A', 'B'], []]);
  files['f.graphql'] = 'fragment F on Kiln { name }';
  expect(await checked()).toEqual(['A']);
});

test.each(seeds(10))('the errors are the same after a full run as before, with the seed %i', async (seed) => {
  const random = seededRandom(seed);
  const names = ['Q1', 'Q2', 'Q3', 'A', 'B', 'C'];
  for (let step = 0; step < 20; step += 1) {
    const files = Object.fromEntries(names.map((name) => [`${name}.graphql`, randomFile(random, name)]));
    const client = { packages: [random.pick(['@apollo/client', 'urql', 'react-relay'])] };
    const documents = await documentsOf(files, { client });
    const schema = random.pick(SCHEMAS);
    const errors = () => findErrors(schema, documents).map(({ finding }) => finding);
    const before = errors();
    validateDocuments({ schema, clientSchema: random.pick([LOCAL, undefined]) }, documents);
    expect(errors()).toEqual(before);
  }
});

test('after a full run, only what reaches an error is left to check against that schema', async () => {
  const documents = await documentsOf({
    'a.graphql': 'query A { kiln { ...F } } fragment F on Kiln { heats }',
    'b.graphql': 'query B { kiln { name } }',
  });
  const left = (schema) => withoutKnownValid(schema, documents, documents.operations).map(({ name }) => name);
  validateDocuments({ schema: SCHEMAS[1] }, documents);
  expect([left(SCHEMAS[1]), left(SCHEMAS[0])]).toEqual([['A'], ['A', 'B']]);
});
