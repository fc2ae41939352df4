import { composeServices } from '@apollo/composition';
import { parse } from 'graphql';

export const link = (imports, version = 'v2.9') =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/${version}", import: ${JSON.stringify(imports)})\n`;

export const LINK = link(
  'key shareable external requires provides override inaccessible tag interfaceObject authenticated requiresScopes policy'
    .split(' ')
    .map((name) => `@${name}`),
);

/** A graph with most of what federation has. `reviews` is a Federation 1 subgraph. */
export const GRAPH = {
  books: `${LINK}
type Query {
  book(id: ID!): Book
  search(filter: Filter, format: Format = PAPER): [Hit!]!
  items: [Item!]!
}
interface Item @key(fields: "id") {
  id: ID!
  title: String
}
type Book implements Item @key(fields: "id") {
  id: ID!
  title: String @shareable
  pages: Int
  size: Size
  format: Format
  author: Author
}
type Film implements Item @key(fields: "id") {
  id: ID!
  title: String
  minutes: Int
}
type Author @key(fields: "id") {
  id: ID!
  name: String! @shareable
}
type Size @shareable {
  width(unit: String = "mm"): Int
  height: Int
}
union Hit = Book | Author
enum Format {
  PAPER
  AUDIO
}
input Filter {
  word: String
  limit: Int = 10
}
`,
  loans: `${LINK}
type Query {
  loans(filter: Filter, format: Format): [Loan!]!
}
type Mutation {
  lend(book: ID!, days: Int): Loan
}
type Loan @key(fields: "id") {
  id: ID!
  due: Day
  book: Book @provides(fields: "title")
  box: Size
  favourite: Author
}
type Book @key(fields: "id") {
  id: ID!
  title: String @external
  pages: Int @external
  days: Int @requires(fields: "pages")
}
type Author @key(fields: "id") {
  id: ID!
  name: String! @shareable
}
type Size @shareable {
  width(unit: String = "mm"): Int
  height: Int
}
scalar Day
enum Format {
  PAPER
  AUDIO
}
input Filter {
  word: String
  limit: Int = 10
}
`,
  ratings: `${LINK}
type Query {
  best: Item
}
type Item @key(fields: "id") @interfaceObject {
  id: ID!
  stars: Int
}
`,
  reviews: `
extend type Query {
  reviews: [Review]
}
type Review @key(fields: "id") {
  id: ID!
  text: String
  by: Author
}
extend type Author @key(fields: "id") {
  id: ID! @external
  reviews: [Review]
}
`,
};

/** The files of a graph: an SDL file for each subgraph, and the `supergraph.yaml` that lists them. */
export function filesOf(subgraphs, folder = '') {
  const entries = Object.keys(subgraphs).map(
    (name) =>
      `  ${name}:\n    routing_url: http://${name}.invalid/\n    schema:\n      file: ${name}.graphql\n`,
  );
  return {
    [`${folder}supergraph.yaml`]: `subgraphs:\n${entries.join('')}`,
    ...Object.fromEntries(Object.entries(subgraphs).map(([name, sdl]) => [`${folder}${name}.graphql`, sdl])),
  };
}

/** The graph with one text of a subgraph replaced. */
export function edited(name, from, to, graph = GRAPH) {
  if (!graph[name].includes(from)) throw new Error(`${name} does not hold ${from}`);
  return { ...graph, [name]: graph[name].replace(from, to) };
}

export function composeWithApollo(subgraphs) {
  return composeServices(
    Object.entries(subgraphs).map(([name, sdl]) => ({
      name,
      url: `http://${name}.invalid/`,
      typeDefs: parse(String(sdl)),
    })),
  );
}
