import { join } from 'node:path';
import { findFile } from '../../load/files/input-file.js';
import type { SchemaPointer } from '../../load/pointer.js';
import { readLiterals } from '../literals/read.js';
import { literalPartsOf, SCRIPT_CONFIG_EXTENSIONS, type Tool, toolProject } from './tool.js';

/** Where its versions keep the schema when `schemaPath` is left out. */
const DEFAULT_SCHEMAS = [
  'schema.graphql',
  '.houdini/schema.graphql',
  '$houdini/schema.graphql',
  'schema.json',
];

export const houdini: Tool = {
  fileNames: SCRIPT_CONFIG_EXTENSIONS.map((extension) => `houdini.config${extension}`),
  async read(input) {
    const top = await readLiterals(input);
    const { root } = top.config;
    // Its `url` and `watchSchema` name the server that the file is refreshed from, and are no source.
    const schema = (): SchemaPointer[] => {
      const given = top.get('schemaPath');
      if (given.isSet) return given.pointers();
      const source = DEFAULT_SCHEMAS.find((path) => findFile(input.workspace, join(root, path)));
      if (source) return [{ source, base: root }];
      throw given.refuse(
        'is not given, and no schema is saved yet',
        "Run Houdini's `generate`, or name the schema with --schema.",
      );
    };
    const include = top.get('include', 'sourceGlob');
    const project = toolProject(top, {
      schema,
      documents: () => (include.isSet ? include.texts() : ['src']),
      exclude: () => [...top.get('exclude').texts(), '$houdini', '.houdini'],
      client: () => ({ client: 'houdini', config: literalPartsOf(top) }),
    });
    return [project];
  },
};
