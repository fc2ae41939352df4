import { getNamedType, isLeafType, isObjectType, isRequiredArgument } from 'graphql';

/** A field that no schema has. One document of each set asks for it, and every tool must say so. */
export const PLANTED_FIELD = 'plantedMistake';

/** A linear congruential generator, so that every run gets the same documents. */
function seededPicker() {
  let state = 1;
  return (items) => {
    state = (state * 48_271) % 2_147_483_647;
    return items[state % items.length];
  };
}

function selections(pick, type, depth, indent) {
  const usable = Object.values(type.getFields()).filter(
    (field) => !field.deprecationReason && !field.args.some(isRequiredArgument),
  );
  const leaves = usable.filter((field) => isLeafType(getNamedType(field.type)));
  const objects = depth > 0 ? usable.filter((field) => isObjectType(getNamedType(field.type))) : [];
  const some = (fields, count) =>
    new Set(fields.length > 0 ? Array.from({ length: count }, () => pick(fields)) : []);

  const lines = [...some(leaves, 5)].map(({ name }) => indent + name);
  for (const field of some(objects, 2)) {
    const paging = field.args.some(({ name }) => name === 'first') ? '(first: 10)' : '';
    const inner = selections(pick, getNamedType(field.type), depth - 1, `${indent}  `);
    lines.push(`${indent}${field.name}${paging} {\n${inner}\n${indent}}`);
  }
  return lines.join('\n') || `${indent}__typename`;
}

/** Documents for a schema with `node(id:)`, each a query and its fragment, with about twenty-five fields. */
export function generateDocuments(schema, count) {
  const pick = seededPicker();
  const types = schema.getPossibleTypes(schema.getType('Node'));
  return Array.from({ length: count }, (_, index) => {
    const type = pick(types);
    const planted = index === count - 1 ? `  ${PLANTED_FIELD}\n` : '';
    return `query Page${index}($id: ID!) {
  node(id: $id) {
    id
    ...Details${index}
  }
}

fragment Details${index} on ${type.name} {
${planted}${selections(pick, type, 2, '  ')}
}
`;
  });
}

/** Documents that each ask one root field for about four of its own. */
export function generateSmallDocuments(schema, count) {
  const pick = seededPicker();
  const roots = Object.values(schema.getQueryType().getFields()).filter(
    (field) =>
      isObjectType(getNamedType(field.type)) &&
      !field.deprecationReason &&
      !field.args.some(isRequiredArgument),
  );
  return Array.from({ length: count }, (_, index) => {
    const { name, type } = pick(roots);
    const planted = index === count - 1 ? `  ${PLANTED_FIELD}\n` : '';
    return `query Page${index} {\n${planted}  ${name} {\n${selections(pick, getNamedType(type), 0, '    ')}\n  }\n}\n`;
  });
}

/** A React file of about 6 KB, which holds the document if there is one. */
export function generateComponent(index, document) {
  let text = "import { useMemo, useState } from 'react';\n";
  if (document)
    text += `import { gql } from '@apollo/client';\n\nexport const PAGE = gql\`\n${document}\`;\n`;
  for (let part = 0; text.length < 5800; part += 1) {
    text += `
interface Props${part} { title: string; rows: { id: string; label: string }[] }

// Shows the rows whose label holds the search text.
export function List${index}Part${part}({ title, rows }: Props${part}) {
  const [search, setSearch] = useState<string>('');
  const shown = useMemo(() => rows.filter((row) => row.label.includes(search)), [rows, search]);
  return (
    <section className={\`list list-\${shown.length}\`}>
      <input aria-label={title} value={search} onChange={(event) => setSearch(event.target.value)} />
      <ul>{shown.map((row) => <li key={row.id}>{row.label.replace(/\\s+/g, ' ')}</li>)}</ul>
    </section>
  );
}
`;
  }
  return text;
}
