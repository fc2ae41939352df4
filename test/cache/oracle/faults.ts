import { isDeepStrictEqual } from 'node:util';
import { isAbstractType, visit } from 'graphql';
import { damageOf, readsBack, worldsOf, write } from './judge.js';

// Names each fault that the real cache shows, as the code and coordinate of the finding that should report it.

/**
 * Notes where a real cache throws or ignores a fragment. A throw would hide every later fault of the write, so the
 * cache then carries on as it would without the policy that threw.
 */
function watched(cache, schema) {
  const { policies } = cache;
  const thrown = new Set();
  const ignored = new Set();
  const wrap = (name, wrapper) => {
    const real = policies[name].bind(policies);
    policies[name] = (...args) => wrapper(() => real(...args), ...args);
  };
  wrap('identify', (real, object) => {
    try {
      return real();
    } catch {
      thrown.add(`key-field-missing ${object.__typename}`);
      return [];
    }
  });
  wrap('runMergeFunction', (real, _existing, incoming, { typename, field }) => {
    try {
      return real();
    } catch (error) {
      if (!Array.isArray(incoming)) throw error;
      thrown.add(`merge-true-on-list ${typename}.${field.name.value}`);
      return incoming;
    }
  });
  wrap('fragmentMatches', (real, { typeCondition }, typename) => {
    const matches = real();
    const condition = typeCondition && schema.getType(typeCondition.name.value);
    const serverApplies = isAbstractType(condition) && schema.isSubType(condition, schema.getType(typename));
    if (serverApplies && !matches) ignored.add(`fragment-dropped ${condition.name}`);
    return matches;
  });
  return { cache, thrown, ignored };
}

function read(cache, { query, variables }) {
  const { result, missing } = cache.diff({ query, variables, optimistic: false, returnPartialData: true });
  // Apollo Client 3 has a list of errors here, and 4 has one.
  return { result, missing: [missing].flat()[0]?.missing };
}

/**
 * Each `Type.responseKey` at or above a value that the cache reports as missing, and at or above one that it gives
 * back changed. What an ignored fragment selects is neither: it is just absent.
 */
function misreadIn(sent, got, missing, found = { missing: new Set(), changed: new Set() }) {
  const kinds = new Set();
  for (const [key, value] of Object.entries(sent)) {
    let own = [];
    if (typeof missing?.[key] === 'string') own = ['missing'];
    else if (got?.[key] === undefined) continue;
    else if (typeof value === 'object') own = misreadIn(value, got[key], missing?.[key], found).kinds;
    else if (value !== got[key]) own = ['changed'];
    for (const kind of own) {
      kinds.add(kind);
      if (!Array.isArray(sent)) found[kind].add(`${sent.__typename ?? 'Query'}.${key}`);
    }
  }
  return { kinds, found };
}

/** The faults of a query that is read back straight after its own write. */
function* ownFaults({ query, result }, reading) {
  const names = new Map();
  visit(query, { Field: ({ alias, name }) => void names.set((alias ?? name).value, name.value) });
  const coordinateOf = (place) => place.replace(/\w+$/, (key) => names.get(key));
  const { missing, changed } = misreadIn(result, reading.result, reading.missing).found;
  for (const place of missing) yield `field-overwritten ${coordinateOf(place)}`;
  for (const place of changed) yield `arguments-share-slot ${coordinateOf(place)}`;
}

/** The faults of a query that is read again after the write of another operation. */
function* laterFaults(reader, cache) {
  const now = read(cache, reader.run);
  if (isDeepStrictEqual(now, reader.reading)) return;
  const { kinds } = misreadIn(reader.run.result, now.result, now.missing);
  for (const coordinate of damageOf(reader.stored, cache.extract()).found) {
    if (kinds.has('missing')) yield `field-overwritten ${coordinate}`;
    if (kinds.has('changed')) yield `arguments-share-slot ${coordinate}`;
  }
}

export function* faultsOf(app, settings) {
  for (const { schema, makeCache, runs } of worldsOf(app, settings)) {
    const readers = [];
    for (const run of runs) {
      const { cache, thrown, ignored } = watched(makeCache(), schema);
      write(cache, run);
      yield* thrown;
      if (run.kind !== 'query') continue;
      if (!readsBack(cache, run)) yield* ignored;
      const reading = read(cache, run);
      yield* ownFaults(run, reading);
      readers.push({ run, reading, stored: cache.extract() });
    }
    for (const reader of readers) {
      for (const writer of runs.filter((run) => run !== reader.run)) {
        const { cache } = watched(makeCache().restore(reader.stored), schema);
        write(cache, writer);
        yield* laterFaults(reader, cache);
      }
    }
  }
}
