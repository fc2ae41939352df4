import { posix } from 'node:path';
import { decodeText } from '../../src/core/decode.js';
import { TextFile } from '../../src/core/text-file.js';
import { readDocuments } from '../../src/documents/resolve/index.js';

/** One of some files that exist only in memory. */
export function inputOf(files, path) {
  if (!Object.hasOwn(files, path)) return undefined;
  return {
    label: path,
    path,
    readBytes: () => Buffer.from(files[path]),
    readText: () => new TextFile(decodeText(Buffer.from(files[path])).text, { path }),
    sibling: (relative) => inputOf(files, posix.join(posix.dirname(path), relative)),
  };
}

/** The documents in some text, or in files by path. With `only`, the other files can just be imported. */
export function documentsOf(textOrFiles, { only = undefined, ...options } = {}) {
  const files = typeof textOrFiles === 'string' ? { 'document.graphql': textOrFiles } : textOrFiles;
  const inputs = (only ?? Object.keys(files)).map((path) => inputOf(files, path));
  return readDocuments(inputs, options);
}

/** Findings in short: `file:line:column code`. */
export const brief = (findings) =>
  findings.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);

export const NURSERY_SDL = `
  type Query {
    plant(id: ID!): Plant
    plants(first: Int, light: Light, filter: Filter, page: Int @deprecated(reason: "Use first.")): [Plant!]!
    node(by: Key): Node
    search: [Found]
  }
  type Subscription { watered: Plant, sold: Plant }
  interface Node { id: ID! }
  type Plant implements Node {
    id: ID!
    name: String!
    latin: String @deprecated(reason: "Use name.")
    photo(width: Int): String
    grower: Grower
  }
  type Grower implements Node { id: ID!, name: String, town: String, plants: [Plant!]! }
  union Found = Plant | Grower
  enum Light { SUN SHADE DARK @deprecated }
  input Filter { name: String!, light: Light, code: String @deprecated(reason: "Gone.") }
  input Key @oneOf { id: ID, name: String }
`;
