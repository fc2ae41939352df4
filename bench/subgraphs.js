// The shape follows a real graph of 191 subgraphs. That has 93 entities and 15 uses of @requires; the median entity
// is in 2 subgraphs, and the most shared one in 22. How widely entities are shared decides the time to compose.

const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable", "@external", "@requires"])';
const SCALARS = ['String', 'Int', 'Boolean', 'Float', 'ID!'];
const VALUE_TYPES = 14;

const fields = (count, prefix) =>
  Array.from({ length: count }, (_, index) => `  ${prefix}${index}: ${SCALARS[index % SCALARS.length]}`).join(
    '\n',
  );

/** Every second subgraph adds a field to the entity of an earlier one, and every tenth does so with `@requires`. */
function extensionOf(index) {
  const related = `related${index}: [Thing${index}!]!`;
  const added =
    index % 10 === 0 ? `field1: Int @external\n  ${related} @requires(fields: "field1")` : related;
  return `type Thing${index / 2} @key(fields: "id") {\n  id: ID!\n  ${added}\n}`;
}

/** The main type of a subgraph is an entity if another subgraph extends it. Every ninth subgraph shares `Account`. */
function subgraphOf(index, count) {
  const own = `Thing${index}`;
  const details = Array.from({ length: VALUE_TYPES }, (_, each) => `${own}Detail${each}`);
  const key = index > 0 && index * 2 < count ? ' @key(fields: "id")' : '';
  const account = `type Account @key(fields: "id") {\n  id: ID!\n  things${index}: ${own}Page\n}`;
  const hasAccount = index % 9 === 0;
  return [
    LINK,
    `type Query {\n  thing${index}(id: ID!): ${own}\n  search${index}(filter: ${own}Filter): ${own}Page\n}`,
    `type Mutation {\n  save${index}(input: ${own}Input!): ${own}Result\n}`,
    `type ${own}${key} {\n  id: ID!\n  owner: ${hasAccount ? 'Account' : 'ID'}\n  state: ${own}State\n${fields(4, 'field')}
${details.map((name, each) => `  detail${each}: ${name}`).join('\n')}\n}`,
    ...(hasAccount ? [account] : []),
    `type ${own}Page {\n  nodes: [${own}!]!\n  pageInfo: PageInfo!\n}`,
    'type PageInfo @shareable {\n  hasNextPage: Boolean!\n  endCursor: String\n}',
    `union ${own}Result = ${own} | ${own}Error`,
    `type ${own}Error {\n  message: String!\n}`,
    `enum ${own}State {\n  DRAFT\n  LIVE\n}`,
    `input ${own}Filter {\n  state: ${own}State\n${fields(2, 'by')}\n}`,
    `input ${own}Input {\n${fields(4, 'field')}\n}`,
    ...details.map((name) => `type ${name} {\n${fields(3, 'value')}\n}`),
    ...(index > 0 && index % 2 === 0 ? [extensionOf(index)] : []),
  ].join('\n\n');
}

/** The files of a graph with this many subgraphs, by path. */
export function subgraphFiles(count) {
  const names = Array.from({ length: count }, (_, index) => `service${index}`);
  const entries = names.map(
    (name) =>
      `  ${name}:\n    routing_url: http://${name}.invalid/\n    schema:\n      file: ${name}.graphql\n`,
  );
  return {
    'supergraph.yaml': `subgraphs:\n${entries.join('')}`,
    ...Object.fromEntries(names.map((name, index) => [`${name}.graphql`, subgraphOf(index, count)])),
  };
}
