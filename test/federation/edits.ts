import { parse } from 'graphql';

const TYPES = [
  'Int',
  'Int!',
  'String',
  'String!',
  '[String]',
  'ID',
  'Size',
  'Format',
  'Author',
  'Filter',
  'Item',
];
const ON_MEMBERS = [
  '@shareable',
  '@external',
  '@inaccessible',
  '@inaccessible',
  '@deprecated',
  '@authenticated',
  '@tag(name: "a")',
  '@override(from: "books")',
  '@override(from: "loans")',
  '@requires(fields: "title")',
  '@provides(fields: "name")',
];
const ON_TYPES = [
  '@shareable',
  '@inaccessible',
  '@key(fields: "id")',
  '@key(fields: "title")',
  '@interfaceObject',
];
const MEMBERS = [
  'extra: Int',
  'extra: Int!',
  'title: String',
  'name: String!',
  'pages: Int',
  'stars: Int',
  'EBOOK',
];

/** Each gives a line with one change, of the kind that people make. */
const EDITS = [
  (line) => (line.startsWith('  ') ? '' : line),
  (line) => line.replace(/ @\w+(?:\([^)]*\))?/, ''),
  (line, pick) => line.replace(/(?<=^ {2}\w+(?:\(.*\))?: )[\w[\]!]+/, pick(TYPES)),
  (line, pick) => line.replace(/(?<=\(\w+: )[A-Z]\w*!?/, pick(TYPES)),
  (line, pick) => line.replace(/(?<=^ {2}\w+)(?=:)/, `(first: ${pick(['Int', 'Int!'])})`),
  (line, pick) => line.replace(/ = (?:10|"mm"|PAPER)/, pick(['', ' = 20', ' = "cm"', ' = AUDIO'])),
  (line, pick) => (line.startsWith('  ') ? `${line} ${pick(ON_MEMBERS)}` : line),
  (line, pick) => line.replace(/ \{$/, ` ${pick(ON_TYPES)} {`),
  (line, pick) => line.replace(/\{$/, `{\n  ${pick(MEMBERS)}`),
  (line, pick) =>
    line.replace(/fields: "\w+"/, `fields: "${pick(['title', 'id title', 'sku', 'size { height }'])}"`),
  (line) => line.replace('@key(fields: "id")', '@key(fields: "id", resolvable: false)'),
  (line, pick) => line.replace(/^type(?= (?!Query))/, pick(['interface', 'extend type', 'input'])),
  (line) => line.replace(' implements Item', ''),
];

function parses(sdl) {
  try {
    return Boolean(parse(sdl));
  } catch {
    return false;
  }
}

/** The graph with one line of one subgraph changed, and that change in words. */
export function randomEdit(graph, pick) {
  for (;;) {
    const name = pick(Object.keys(graph));
    const lines = graph[name].split('\n');
    const index = pick([...lines.keys()].slice(1));
    const line = pick(EDITS)(lines[index], pick);
    const sdl = lines.with(index, line).join('\n');
    if (line === lines[index] || !parses(sdl)) continue;
    return {
      graph: { ...graph, [name]: sdl },
      edit: `${name}:${index + 1} ${lines[index].trim()} => ${line.trim()}`,
    };
  }
}
