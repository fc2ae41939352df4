import { expect } from 'vitest';
import { fails } from '../oracle/judge.js';
import { errorsIn, lint } from './harness.js';

export const SDL = `
  type Query {
    me: User!
    user(id: ID!): User!
    order(id: ID!): Order!
    settings: Settings!
    report(year: Int, filter: Filter): Report!
    posts(topic: String, offset: Int, filter: Filter): [Post!]!
    feed(topic: String, first: Int, after: String): PostConnection!
    product: Product!
    search: [Hit!]!
    best: Hit!
  }
  type Mutation { update: Payload! }
  type Payload { ok: Boolean! user: User! query: Query! }
  input Filter { tag: String, sort: String }
  interface Node { id: ID! }
  union Hit = User | Post | Settings
  type User implements Node { id: ID! name: String! email: String! address: Address! stats: Report! friend: User! pinned: Hit! tags: [String!]! }
  type Order implements Node { id: ID! buyer: User! lines: [Line!]! }
  type Post implements Node { id: ID! title: String! }
  type Line { amount: Int! price: Money! }
  type Money { cents: Int! currency: String! }
  type Address { city: String! street: String! }
  type Settings { locale: String! zone: String! theme: Theme! owner: User! }
  type Theme { accent: String! size: Int! }
  type Report { visits: Int! sales: Int! total(year: Int, user: ID): Int! }
  type Product { sku: String! name: String! maker: User! }
  type PostConnection { edges: [PostEdge!]! }
  type PostEdge { node: Post! }
`;

export const shop = (operations, policies = '', more = '') => ({
  sdl: SDL,
  operations,
  options: `typePolicies: { ${policies} }, ${more}`,
  keys: { Product: ['sku'] },
});

/** Holds both gqlt and the real cache to the expected errors. */
export async function expectErrors(app, expected) {
  expect(errorsIn(await lint(app))).toEqual(expected);
  expect(fails(app), 'the verdict of the real cache').toBe(expected.length > 0);
}

export const pair = (first, second) => `query A ${first}\nquery B ${second}`;
export const THEMES = pair('{ settings { theme { accent } } }', '{ settings { theme { size } } }');
export const PRICES = pair(
  '{ order(id: 1) { id lines { price { cents } } } }',
  '{ order(id: 1) { id lines { price { currency } } } }',
);
