import { cacheReplay } from '../../src/api/cache-replay.js';
import { folderWith } from '../support/folder.js';

export const SDL = `
  type Query { shop: Shop home: Address work: Address jar(id: ID!): Jar lid(id: ID!): Lid now: Int
    jars(shelf: String, offset: Int, limit: Int): [Jar!]! feed(first: Int, after: String): Feed things: [Thing!]! }
  type Mutation { fill(id: ID!): Jar }
  type Shop { name: String town: String address: Address }
  type Address { street: String city: String }
  interface Thing { id: ID! }
  type Jar implements Thing { id: ID! code: String size: Size label: String lid: Lid maker: Shop }
  type Lid implements Thing { id: ID! colour: String }
  type Feed { edges: [Edge!]! pageInfo: PageInfo } type Edge { cursor: String node: Jar }
  type PageInfo { endCursor: String hasNextPage: Boolean }
  enum Size { S M L }`;

export const cacheWith = (options) => `
  import { InMemoryCache, makeVar } from '@apollo/client';
  import { offsetLimitPagination, relayStylePagination } from '@apollo/client/utilities';
  export const cache = new InMemoryCache({ possibleTypes: { Thing: ['Jar', 'Lid'] }, ${options} });`;
export const fields = (type, text) => `typePolicies: { ${type}: { fields: { ${text} } } }`;

export function replay(operations, files = {}, options = {}) {
  const cwd = folderWith({ 'schema.graphql': SDL, 'app.graphql': operations, ...files });
  const policies = Object.keys(files).find((name) => name.startsWith('cache.'));
  const runPolicies = policies !== undefined;
  return cacheReplay('app.graphql', {
    cwd,
    env: {},
    schema: 'schema.graphql',
    policies,
    runPolicies,
    ...options,
  });
}
export const inShort = ({ findings }) =>
  findings.map(({ severity, code, coordinate = '' }) => `${severity} ${code} ${coordinate}`.trim());

export const SHOP = 'query Name { shop { name } } query Town { shop { town } }';
