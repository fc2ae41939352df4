import { posix, resolve } from 'node:path';
import { groupBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { findFile } from '../../load/files/input-file.js';
import { isUrl, type SchemaPointer, splitNegations } from '../../load/pointer.js';
import type { Workspace } from '../../load/workspace.js';
import type { Project } from '../model.js';
import { CODEGEN_NAMES, readCodegenEntry } from './codegen-find.js';
import { type CodegenConfig, type CodegenOutput, readCodegenOutputs } from './codegen-outputs.js';
import { required, type Tool, toolProject } from './tool.js';

const SCHEMA_PLUGIN = /(?:^|\/)(?:schema-ast|introspection)$/;

/** What a part comes to, as text to compare. A part that cannot be read is told apart by its error. */
function keyOf(read: () => unknown): string {
  try {
    return JSON.stringify(read());
  } catch (error) {
    if (error instanceof GqltError) return error.message;
    throw error;
  }
}

const schemaKeyOf = (output: CodegenOutput): string =>
  keyOf(() => output.schema().map(({ source }) => source));

const hasDocuments = (output: CodegenOutput): boolean => keyOf(output.documents) !== '[]';

/** `externalDocuments` are read for their fragments, though nothing is generated from them. */
function documentsOf({ entry }: CodegenConfig, output: CodegenOutput): string[] {
  const parts = [entry, entry.get('generates').get(output.path)];
  const external = parts.filter((part) => part.has('externalDocuments'));
  return [...output.documents(), ...external.flatMap((part) => part.get('externalDocuments').texts())];
}

/** The generated files, which repeat the documents. Most presets write among the sources, under names of their own. */
function generatedBy({ path, preset }: CodegenOutput): string[] {
  const isClient = /^(?:client|gql-tag-operations)/.test(preset ?? '');
  if (isClient) return ['gql.ts', 'graphql.ts'].map((name) => `./${posix.join(path, name)}`);
  return /\.[cm]?[jt]sx?$/.test(path) ? [`./${path}`] : [];
}

/** The schema of some outputs. Where it is a server's, a copy that another output has saved stands in for it. */
function schemaOf(workspace: Workspace, config: CodegenConfig, output: CodegenOutput): SchemaPointer[] {
  const own = (): SchemaPointer[] => required(output.schema(), config.entry.get('schema'));
  const isLocal = keyOf(() => own().some(({ source }) => isUrl(source))) === 'false';
  if (isLocal || workspace.options.config !== undefined) return own();
  const saved = config.outputs.find(
    (other) =>
      other.plugins.some(({ name }) => SCHEMA_PLUGIN.test(name)) &&
      schemaKeyOf(other) === schemaKeyOf(output) &&
      findFile(workspace, resolve(config.root, other.path)),
  );
  return saved ? [{ source: saved.path, base: config.root, place: saved.place }] : own();
}

/** Outputs with one schema make one project, unless one leaves out files that another may list. */
export function codegenProjects(workspace: Workspace, config: CodegenConfig): Project[] {
  const withDocuments = config.outputs.filter(hasDocuments);
  const groups = groupBy(
    withDocuments.length > 0 ? withDocuments : config.outputs,
    (output) => schemaKeyOf(output) + keyOf(() => splitNegations(output.documents()).unwanted),
  );
  return [...groups.values()].map((outputs) => {
    const [first] = outputs;
    const tags = outputs.flatMap(({ presetConfig: { gqlTagName } }) =>
      typeof gqlTagName === 'string' ? gqlTagName : [],
    );
    return toolProject(config.entry, {
      name: groups.size === 1 ? 'default' : posix.normalize(first.path),
      root: config.root,
      schema: () => schemaOf(workspace, config, first),
      documents: () => [...new Set(outputs.flatMap((output) => documentsOf(config, output)))],
      exclude: () => config.outputs.flatMap(generatedBy),
      settings: () => (tags.length > 0 ? { tags } : {}),
      retypesFields: outputs.some(
        ({ config: options }) => 'onFieldTypeConflict' in options || options.ignoreFieldConflicts === true,
      ),
      isSchemaOnly: withDocuments.length === 0,
    });
  });
}

/** GraphQL Code Generator. */
export const codegen: Tool = {
  fileNames: CODEGEN_NAMES,
  async read(input) {
    const entry = await readCodegenEntry(input);
    return entry ? codegenProjects(input.workspace, readCodegenOutputs(input.workspace, entry)) : [];
  },
};
