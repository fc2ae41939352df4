import { isDeepStrictEqual } from 'node:util';
import {
  buildSchema,
  executeSync,
  getNullableType,
  getVariableValues,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  isObjectType,
  parse,
  parseType,
  print,
  validate,
  validateSchema,
  visit,
} from 'graphql';
import { expect, onTestFinished, test, vi } from 'vitest';
import { seededRandom, seeds } from '../../support/random.js';
import { randomOperation } from '../../support/random-operation.js';
import { randomSdl } from '../../support/random-schema.js';
import { APOLLOS, check, served, store } from './harness.js';

const SCALARS = { Int: 7, Float: 1.5, String: 'some text', ID: 'id-1', Boolean: true };

/** A value for a type that depends only on its path, so that two aliases of a field agree. */
function valueAt(schema, declared, path) {
  const random = seededRandom(
    [...path].reduce((sum, letter) => Math.imul(sum, 31) + letter.charCodeAt(0), 0),
  );
  if (!isNonNullType(declared) && random.chance(0.25)) return null;
  const type = getNullableType(declared);
  if (isListType(type)) return [0, 1].map((index) => valueAt(schema, type.ofType, `${path}/${index}`));
  if (isEnumType(type)) return random.pick(type.getValues()).name;
  if (isObjectType(type)) return { __typename: type.name, path };
  if (isAbstractType(type)) return { __typename: random.pick(schema.getPossibleTypes(type))?.name, path };
  return SCALARS[type.name] ?? { __typename: 'Custom', list: [null] };
}

function answer(schema, document, variableValues) {
  const fieldResolver = (parent, _, __, info) =>
    valueAt(schema, info.returnType, `${parent?.path}/${info.fieldName}`);
  return executeSync({ schema, document, variableValues, fieldResolver }).data;
}

/** graphql-js as the judge: data fits if a server that resolves to it sends it unchanged. */
function fits(schema, document, variableValues, rootValue) {
  const fieldResolver = (parent, _, __, info) => parent[info.path.key];
  const { data, errors } = executeSync({ schema, document, variableValues, rootValue, fieldResolver });
  return !errors && isDeepStrictEqual(asJson(data), asJson(rootValue));
}

const asJson = (value) => JSON.parse(JSON.stringify(value));

/** Each edits one node of an SDL document, or returns nothing. */
const EDITS = [
  (node) => node.kind === 'EnumTypeDefinition' && { ...node, values: node.values.slice(1) },
  (node) => node.kind === 'UnionTypeDefinition' && { ...node, types: node.types.slice(1) },
  (node) =>
    node.kind === 'FieldDefinition' && { ...node, type: parseType(print(node.type).replace(/!?$/, '!')) },
  (node) =>
    node.kind === 'FieldDefinition' && { ...node, type: parseType(print(node.type).replace(/!?\]/, '!]')) },
  (node) => node.kind === 'FieldDefinition' && { ...node, type: parseType(`[${print(node.type)}]`) },
  (node) =>
    node.kind === 'FieldDefinition' && {
      ...node,
      type: parseType(print(node.type).replace('String', 'Int')),
    },
];

function changed(sdl, random) {
  if (random.chance(0.2)) return sdl.replaceAll(`Object${random.pick(['A', 'B', 'C'])}`, 'Renamed');
  const edit = random.pick(EDITS);
  return print(visit(parse(sdl), { leave: (node) => (random.chance(0.5) && edit(node)) || undefined }));
}

let nextId = 0;

function cacheFor(InMemoryCache, schema, snapshot = {}) {
  const abstract = Object.values(schema.getTypeMap()).filter(isAbstractType);
  const members = abstract.map((type) => [type.name, schema.getPossibleTypes(type).map(String)]);
  const cache = new InMemoryCache({
    possibleTypes: Object.fromEntries(members),
    typePolicies: { [schema.getQueryType().name]: { queryType: true } },
    // Some types are records and the others are embedded.
    dataIdFromObject: ({ __typename }) =>
      /[ACE]$/.test(__typename) ? `${__typename}:${nextId++}` : undefined,
  });
  return cache.restore(asJson(snapshot));
}

function tryToBuild(sdl) {
  try {
    const schema = buildSchema(sdl);
    return validateSchema(schema).length === 0 ? schema : undefined;
  } catch {
    return undefined;
  }
}

function canStillBeSent(schema, { query, variables }) {
  const declared = query.definitions[0].variableDefinitions ?? [];
  return validate(schema, query).length === 0 && !getVariableValues(schema, declared, variables).errors;
}

/** Runs some random queries into a cache. */
function fill(cache, schema, random) {
  return seeds(4).flatMap(() => {
    const { text, variables } = randomOperation(schema, random, {
      kinds: ['query'],
      directives: false,
      depth: 2,
    });
    const query = cache.transformDocument(parse(text));
    const data = answer(schema, query, variables);
    if (!data) return [];
    store(cache, query, asJson(data), variables);
    return [{ query, variables }];
  });
}

/** Holds one query to the promises of pruning, and says which of them was put to the test. */
function judge(restore, schema, { query, variables }, snapshot, pruned) {
  const stale = served(restore(snapshot), query, variables);
  const restored = restore(pruned);
  const kept = served(restored, query, variables);
  if (kept) {
    expect(kept).toEqual(stale);
    expect(fits(schema, query, variables, kept)).toBe(true);
    return 'kept';
  }
  const fresh = answer(schema, query, variables);
  if (!stale || !fresh) return 'missing';
  const empty = restore({});
  for (const cache of [restored, empty]) store(cache, query, asJson(fresh), variables);
  expect(served(restored, query, variables)).toEqual(served(empty, query, variables));
  return fits(schema, query, variables, stale) ? 'refetched' : 'cured';
}

function outcomesOf(InMemoryCache, seed) {
  const random = seededRandom(seed);
  const sdl = randomSdl(seed, { appliedDirectives: false });
  const before = buildSchema(sdl);
  const cache = cacheFor(InMemoryCache, before);
  const operations = fill(cache, before, random);
  const snapshot = asJson(cache.extract());
  expect(check(sdl, snapshot)).toMatchObject({ findings: [], pruned: snapshot });

  const newSdl = changed(sdl, random);
  const after = tryToBuild(newSdl);
  if (!after) return [];
  const { pruned, failed } = check(newSdl, snapshot);
  expect(check(newSdl, pruned).failed).toBe(false);
  const restore = (stored) => cacheFor(InMemoryCache, after, stored);
  return operations
    .filter((operation) => canStillBeSent(after, operation))
    .map((operation) => judge(restore, after, operation, snapshot, pruned))
    .filter(() => failed);
}

test.each(APOLLOS)(
  '%s serves only what fits after pruning, and a request cures the rest',
  (_, { InMemoryCache }) => {
    // Random queries overwrite each other, and Apollo warns of each loss.
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const outcomes = seeds(120).flatMap((seed) => {
      try {
        return outcomesOf(InMemoryCache, seed);
      } catch (cause) {
        throw new Error(`Seed ${seed} fails.`, { cause });
      }
    });
    expect(outcomes.filter((outcome) => outcome === 'cured').length).toBeGreaterThan(15);
    expect(outcomes.filter((outcome) => outcome === 'kept').length).toBeGreaterThan(15);
  },
);
