const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable", "@external", "@requires"])';
const SCALARS = ['String', 'Int', 'Boolean', 'Float', 'ID!'];
const VALUE_TYPES = 14;

const fields = (count, prefix) =>
  Array.from({ length: count }, (_, index) => `  ${prefix}${index}: ${SCALARS[index % SCALARS.length]}`).join(
    '\n',
  );

/** Each subgraph owns an entity, adds fields to an earlier one and to the shared `Account`, and has types of its own. */
function subgraphOf(index) {
  const [own, earlier] = [`Thing${index}`, `Thing${Math.floor(index / 2)}`];
  const details = Array.from({ length: VALUE_TYPES }, (_, each) => `${own}Detail${each}`);
  const extension = `type ${earlier} @key(fields: "id") {
  id: ID!
  field1: Int @external
  related${index}: [${own}!]! @requires(fields: "field1")
}`;
  return [
    LINK,
    `type Query {\n  thing${index}(id: ID!): ${own}\n  search${index}(filter: ${own}Filter): ${own}Page\n}`,
    `type Mutation {\n  save${index}(input: ${own}Input!): ${own}Result\n}`,
    `type ${own} @key(fields: "id") {\n  id: ID!\n  owner: Account\n  state: ${own}State\n${fields(4, 'field')}
${details.map((name, each) => `  detail${each}: ${name}`).join('\n')}\n}`,
    `type Account @key(fields: "id") {\n  id: ID!\n  things${index}: ${own}Page\n}`,
    `type ${own}Page {\n  nodes: [${own}!]!\n  pageInfo: PageInfo!\n}`,
    'type PageInfo @shareable {\n  hasNextPage: Boolean!\n  endCursor: String\n}',
    `union ${own}Result = ${own} | ${own}Error`,
    `type ${own}Error {\n  message: String!\n}`,
    `enum ${own}State {\n  DRAFT\n  LIVE\n}`,
    `input ${own}Filter {\n  state: ${own}State\n${fields(2, 'by')}\n}`,
    `input ${own}Input {\n${fields(4, 'field')}\n}`,
    ...details.map((name) => `type ${name} {\n${fields(3, 'value')}\n}`),
    ...(index > 0 ? [extension] : []),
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
    ...Object.fromEntries(names.map((name, index) => [`${name}.graphql`, subgraphOf(index)])),
  };
}
