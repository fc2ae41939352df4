import { Kind, parse, print, visit } from 'graphql';

// Built on graphql-js alone, so that it can judge gqlt's own printer and merger.

const byName = (a, b) => (a.name.value < b.name.value ? -1 : 1);

const isDefaultReason = ({ name, value }) => name.value === 'reason' && value.value === 'No longer supported';

function normalized(sdl) {
  return visit(parse(sdl, { noLocation: true }), {
    StringValue: (node) => (node.block ? { ...node, block: false } : undefined),
    ObjectValue: { leave: (node) => ({ ...node, fields: node.fields.toSorted(byName) }) },
    Directive: {
      leave: (node) => ({
        ...node,
        arguments: (node.arguments ?? []).filter((each) => !isDefaultReason(each)).sort(byName),
      }),
    },
  });
}

function* factsAbout(node, path) {
  if (node.name) yield `${path} is ${node.kind}`;
  if (node.description?.value) yield `${path} says ${JSON.stringify(node.description.value)}`;
  if (node.type) yield `${path} has type ${print(node.type)}`;
  if (node.defaultValue) yield `${path} defaults to ${print(node.defaultValue)}`;
  if (node.repeatable) yield `${path} repeats`;
  const listed = [node.directives, node.interfaces, node.types, node.locations].flatMap((list) => list ?? []);
  for (const item of listed) yield `${path} lists ${print(item)}`;
  for (const member of node.fields ?? node.values ?? node.arguments ?? []) {
    yield* factsAbout(member, `${path}.${member.name.value}`);
  }
}

function rootFacts(definitions) {
  const roots = new Map();
  if (!definitions.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION)) {
    for (const { name } of definitions) {
      if (/^(?:Query|Mutation|Subscription)$/.test(name?.value))
        roots.set(name.value.toLowerCase(), name.value);
    }
  }
  for (const { operation, type } of definitions.flatMap((node) => node.operationTypes ?? [])) {
    roots.set(operation, type.name.value);
  }
  return [...roots].map(([operation, name]) => `the ${operation} root is ${name}`);
}

/** Everything that SDL states, a sorted line for each fact, so that order and layout do not count. */
export function schemaFacts(sdl) {
  const { definitions } = normalized(sdl);
  const facts = definitions.flatMap((node) => {
    const prefix = node.kind === Kind.DIRECTIVE_DEFINITION ? '@' : '';
    return [...factsAbout(node, prefix + (node.name?.value ?? 'schema'))];
  });
  return [...facts, ...rootFacts(definitions)].sort();
}
