import { createRequire } from 'node:module';
import { checkSnapshot } from '../../../src/cache/snapshot/index.js';
import { readSnapshot } from '../../../src/cache/snapshot/read.js';
import { TextFile } from '../../../src/core/text-file.js';
import { schemaOf } from '../../support/schema.js';

const require = createRequire(import.meta.url);

/** `InMemoryCache` and the pagination helpers of each major version. */
export const APOLLOS = [
  ['Apollo Client 3', 'apollo-client-3'],
  ['Apollo Client 4', '@apollo/client'],
].map(([name, path]) => [name, { ...require(`${path}/cache`), ...require(`${path}/utilities`) }]);

export const readText = (text) => readSnapshot(new TextFile(text, { path: 'snapshot.json' }));

/** Checks and prunes a snapshot after a trip through JSON, as storage would give it back. */
export function check(sdl, snapshot) {
  return checkSnapshot(schemaOf(sdl), readText(JSON.stringify(snapshot, null, 2)), { prune: true });
}

export const codesOf = ({ findings }) => findings.map(({ code, coordinate }) => `${code} ${coordinate}`);

/** What the cache would serve without a request, or `undefined` if it would send one. */
export function served(cache, query, variables = {}) {
  const options = {
    query: cache.transformDocument(query),
    variables,
    optimistic: false,
    returnPartialData: true,
  };
  const { complete, result } = cache.diff(options);
  return complete ? result : undefined;
}

export function store(cache, query, data, variables = {}) {
  cache.writeQuery({ query: cache.transformDocument(query), data, variables });
}
