// Inputs in which two sizes grow together, so that a cost of one times the other would grow a hundredfold.

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** A project with these documents, one fault for `cache lint`, and a `new.graphql` that lacks `Query.gone`. */
function sharingProject(name, size, documents) {
  const fields = lines(size, (index) => `f${index}(n: Int): Int`);
  const schema = `
    type Query { kiln(n: Int): Kiln, shelf: Shelf, oven: Oven, gone: Int }
    type Mutation { fire: Kiln }
    type Subscription { fired: Kiln }
    type Kiln { id: ID!, ${fields} }
    type Shelf { ${fields} }
    type Oven { heat: Int, door: Boolean }`;
  const masked = { plugins: ['typescript-operations'], config: { inlineFragmentTypes: 'mask' } };
  const config = { schema: 'schema.graphql', documents: 'operations.graphql' };
  return {
    [`${name}/.graphqlrc.json`]: JSON.stringify(config),
    [`${name}/masked.json`]: JSON.stringify({ ...config, generates: { 'masked.ts': masked } }),
    [`${name}/.gitignore`]: 'masked.*\nnew.graphql',
    [`${name}/schema.graphql`]: schema,
    [`${name}/new.graphql`]: schema.replace(', gone: Int', ''),
    [`${name}/operations.graphql`]: `${documents}
      query Heat { oven { heat } }
      query Door { oven { door } }
      query Gone { gone kiln { id } oven { heat } }`,
  };
}

/** As many operations as there are selections in the fragments that they share. */
function sharingFiles(size) {
  const each = (line) => lines(size, line);
  const chain = `
    ${each((index) => `fragment C${index} on Kiln { f${index}(n: $n) ...C${index + 1} }`)}
    fragment C${size} on Kiln { id }`;
  const documents = {
    fragment: `
      ${each((index) => `query Q${index}($n: Int) { kiln(n: ${index}) { own: f${index} ...All } }`)}
      fragment All on Kiln { id ${each((index) => `f${index}(n: $n)`)} }`,
    keyless: `
      ${each((index) => `query Q${index} { shelf { ...All } }`)}
      fragment All on Shelf { ${each((index) => `f${index}`)} }`,
    chain: `
      ${each((index) => `query Q${index}($n: Int) { kiln { ...C${index} } }`)}
      ${chain}`,
    undeclared: `
      ${each((index) => `query Q${index} { kiln { ...C${index} } }`)}
      ${chain}`,
    subscriptions: `
      ${each((index) => `subscription S${index} { ...All }`)}
      fragment All on Subscription { ${each((index) => `fired { f${index} }`)} }`,
    mutations: `
      ${each((index) => `mutation M${index} { ...All }`)}
      fragment All on Mutation { ${each((index) => `fire { ... @defer(label: "f${index}") { f${index} } }`)} }`,
  };
  const projects = Object.entries(documents).map(([name, text]) => sharingProject(name, size, text));
  return Object.assign({}, ...projects);
}

/** Every operation reaches a spread that fits as many fragments, each in a file of its own. */
function namesakeFiles(size) {
  const fragments = Array.from({ length: size }, (_, index) => [
    `namesakes/f${index}.graphql`,
    `fragment Part on Kiln { f${index} }`,
  ]);
  const documents = `
    ${lines(size, (index) => `query Q${index} { kiln { ...Shared } }`)}
    fragment Shared on Kiln { ...Part }`;
  return { ...sharingProject('namesakes', size, documents), ...Object.fromEntries(fragments) };
}

/** The files of each input, by path, at a scale of 1 or 10. */
export function stressFiles(scale) {
  const [names, types] = [500 * scale, 300 * scale];
  const root = (name) => `type Query {\n${lines(names, (index) => `  ${name}${index}: Int`)}\n}`;
  const comments = '#\n'.repeat(1_200_000 * scale);
  return {
    ...sharingFiles(names),
    ...namesakeFiles(names),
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
