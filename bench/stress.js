// Inputs in which two sizes grow together, so that a cost of one times the other would grow a hundredfold.

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** The files of each input, by path, at a scale of 1 or 10. */
export function stressFiles(scale) {
  const [names, types] = [500 * scale, 300 * scale];
  const root = (name) => `type Query {\n${lines(names, (index) => `  ${name}${index}: Int`)}\n}`;
  const comments = '#\n'.repeat(1_200_000 * scale);
  return {
    'names/old.graphql': root('pottery_workshop_kiln_firing_report'),
    'names/new.graphql': root('potteryWorkshopKilnFiringReport'),
    'names/operations.graphql': lines(
      names,
      (index) => `query Q${index} { pottery_workshop_kiln_firing_report${index} }`,
    ),
    'lookups/schema.graphql': `
      type Query { node(id: ID!): Node, oven: Oven }
      type Oven { heat: Int, door: Boolean }
      interface Node { id: ID! }
      ${lines(types, (index) => `type T${index} implements Node { id: ID!, a: String }`)}`,
    'lookups/operations.graphql': `
      ${lines(types, (index) => `query Q${index}($id: ID!) { node(id: $id) { id ... on T${index} { a } } }`)}
      query Heat { oven { heat } }
      query Door { oven { door } }`,
    'spread/operations.graphql': `
      ${lines(names, (index) => `query Q${index} { __typename ...All }`)}
      fragment All on Query { ${lines(names, (index) => `pottery_workshop_kiln_firing_report${index}`)} oven }`,
    'spread/new.graphql': root('pottery_workshop_kiln_firing_report'),
    'spread/old.graphql': `${root('pottery_workshop_kiln_firing_report')}\nextend type Query { oven: Int }`,
    'lacking.graphql': `
      type Query { a: Int }
      interface Wide { ${lines(types, (index) => `f${index}: Int`)} }
      ${lines(types, (index) => `type T${index} implements Wide { a: Int }`)}`,
    'comments/schema.graphql': `${comments}type Query { kiln: Int }`,
    'comments/operation.graphql': `${comments}{ oven }`,
  };
}
