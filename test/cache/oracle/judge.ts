import { isDeepStrictEqual } from 'node:util';
import { buildSchema, isAbstractType, parse, separateOperations } from 'graphql';
import { APOLLOS } from '../snapshot/harness.js';
import { worldOf } from './world.js';

const HELPERS = ['concatPagination', 'offsetLimitPagination', 'relayStylePagination'];
const VALUES = { Boolean: [true, false], Int: [1, 2], ID: ['1', '2'], String: ['x', 'y'] };

export function completeMapOf(schema) {
  const abstract = Object.values(schema.getTypeMap()).filter(isAbstractType);
  return Object.fromEntries(
    abstract.map((type) => [type.name, schema.getPossibleTypes(type).map(({ name }) => name)]),
  );
}

/** The source of a cache's options, given the inside of the object. With no map of its own it gets a complete one. */
export const optionsSource = (schema, options) =>
  `{ possibleTypes: ${JSON.stringify(completeMapOf(schema))}, ${options} }`;

/** Two values for each variable, and none for one that can be left out. */
function assignmentsOf({ variableDefinitions = [] }) {
  return variableDefinitions.reduce(
    (assignments, { variable, type }) => {
      const isRequired = type.kind === 'NonNullType';
      const given = VALUES[(isRequired ? type.type : type).name.value].map((value) => ({
        [variable.name.value]: value,
      }));
      return assignments.flatMap((others) =>
        [...given, ...(isRequired ? [] : [{}])].map((one) => ({ ...others, ...one })),
      );
    },
    [{}],
  );
}

/** Each `Type.field`, at any depth, whose value has lost or changed something. */
export function damageOf(before, after, found = new Set()) {
  let isDamaged = false;
  for (const [key, value] of Object.entries(before)) {
    const now = after?.[key];
    const isLost = typeof value === 'object' && value ? damageOf(value, now, found).isDamaged : value !== now;
    if (isLost && before.__typename) found.add(`${before.__typename}.${/^\w+/.exec(key)}`);
    isDamaged ||= isLost;
  }
  return { isDamaged, found };
}

export function write(cache, { query, kind, variables, result }) {
  cache.write({ dataId: `ROOT_${kind.toUpperCase()}`, query, variables, result });
  // The client does not keep the payload of a mutation.
  if (kind === 'mutation') cache.evict({ id: 'ROOT_MUTATION' });
}

/** Being complete is not enough: a dropped fragment and a mixed-up list are complete too. */
export function readsBack(cache, { query, variables, result }) {
  const diff = cache.diff({ query, variables, optimistic: false, returnPartialData: true });
  // The cache does not give back the name of a root.
  const dataOf = (root) => JSON.parse(JSON.stringify({ ...root, __typename: undefined }));
  return diff.complete && isDeepStrictEqual(dataOf(diff.result), dataOf(result));
}

/** Whether a write throws, or a query is not read back whole after its own write or after any other. */
function failsIn(makeCache, runs) {
  const sound = [];
  for (const run of runs) {
    const cache = makeCache();
    try {
      write(cache, run);
    } catch {
      return true;
    }
    const isRead = run.kind === 'query' && readsBack(cache, run);
    if (run.kind === 'query' && !isRead) return true;
    sound.push({ ...run, stored: isRead ? cache.extract() : undefined });
  }
  for (const reader of sound.filter(({ stored }) => stored)) {
    for (const writer of sound.filter((other) => other !== reader)) {
      const cache = makeCache().restore(reader.stored);
      write(cache, writer);
      if (!readsBack(cache, reader)) return true;
    }
  }
  return false;
}

/**
 * For each of several servers: the result of every operation for every value of its variables, and a way to make
 * the app's real InMemoryCache. `keys` names the key fields of the types that have an identity other than `id`.
 */
export function* worldsOf(
  { sdl, operations, options = '', keys = {} },
  { worlds = 6, apollos = APOLLOS } = {},
) {
  const schema = buildSchema(sdl);
  const documents = Object.values(separateOperations(parse(operations)));
  const keysOf = (type) => keys[type.name] ?? ('id' in type.getFields() ? ['id'] : undefined);
  const makeOptions = new Function(...HELPERS, `return ${optionsSource(schema, options)}`);
  for (let seed = 0; seed < worlds; seed += 1) {
    const [, apollo] = apollos[seed % apollos.length];
    const settings = makeOptions(...HELPERS.map((name) => apollo[name]));
    const makeCache = () => new apollo.InMemoryCache({ ...settings, resultCaching: false });
    const server = worldOf(schema, { seed, keysOf });
    const runs = documents.flatMap((document) => {
      const query = makeCache().transformDocument(document);
      const operation = query.definitions.find(({ kind }) => kind === 'OperationDefinition');
      return assignmentsOf(operation).map((variables) => ({
        query,
        kind: operation.operation,
        variables,
        result: server(query, variables),
      }));
    });
    yield { schema, makeCache, runs };
  }
}

/** Whether anything goes wrong in the real InMemoryCache, in any world. */
export function fails(app, settings = {}) {
  for (const { makeCache, runs } of worldsOf(app, settings)) if (failsIn(makeCache, runs)) return true;
  return false;
}
