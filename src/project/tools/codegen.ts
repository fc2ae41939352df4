import { basename, posix, resolve } from 'node:path';
import { groupBy } from '../../core/collections.js';
import { hasExtension, SCRIPT_EXTENSIONS } from '../../load/files/extensions.js';
import { findFile, type InputFile } from '../../load/files/input-file.js';
import { isUrl, type SchemaPointer, splitNegations } from '../../load/pointer.js';
import type { Workspace } from '../../load/workspace.js';
import { readPluckConfig } from '../graphql-config/pluck.js';
import type { Project } from '../model.js';
import { errorOf } from '../problem.js';
import { CODEGEN_NAMES, readCodegenEntry, readScriptConfigs } from './codegen-find.js';
import { type CodegenConfig, type CodegenOutput, readCodegenOutputs } from './codegen-outputs.js';
import { required, type Tool, toolProject } from './tool.js';

const SCHEMA_PLUGIN = /(?:^|\/)(?:schema-ast|introspection)$/;
const TYPE_DEFINITION = /\btype\s+\w+\s*(?:[{@]|implements\b)/;

/** What a part comes to, as text to compare. A part that cannot be read is told apart by its error. */
function keyOf(read: () => unknown): string {
  return errorOf(read)?.message ?? JSON.stringify(read());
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

/** A module that builds its schema, where one with `typeDefs` would have them in its text. */
function isBuiltInCode(workspace: Workspace, { source, base = '' }: SchemaPointer): boolean {
  const file = hasExtension(source, SCRIPT_EXTENSIONS) && findFile(workspace, resolve(base, source));
  return file ? !TYPE_DEFINITION.test(file.decode().file.text) : false;
}

/** The schema of some outputs. Where gqlt would have to call or run something, a copy that another output has saved stands in. */
function schemaOf(workspace: Workspace, config: CodegenConfig, output: CodegenOutput): SchemaPointer[] {
  const own = (): SchemaPointer[] => required(output.schema(), config.entry.get('schema'));
  const mayCall = workspace.options.config !== undefined;
  const isReadable = (pointer: SchemaPointer): boolean =>
    isUrl(pointer.source) ? mayCall : !isBuiltInCode(workspace, pointer);
  if (!errorOf(own) && own().every(isReadable)) return own();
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
      pluck: () => (config.entry.has('pluckConfig') ? readPluckConfig(config.entry.get('pluckConfig')) : {}),
      retypesFields: outputs.some(
        ({ config: options }) => 'onFieldTypeConflict' in options || options.ignoreFieldConflicts === true,
      ),
      isSchemaOnly: withDocuments.length === 0,
    });
  });
}

/** The projects of the configs that a package's scripts name. */
async function projectsOfScripts(manifest: InputFile): Promise<Project[]> {
  const { workspace } = manifest;
  const found: [name: string, project: Project][] = [];
  for (const [file, config] of await readScriptConfigs(manifest)) {
    for (const project of codegenProjects(workspace, config))
      found.push([project.name === 'default' ? file : project.name, project]);
  }
  // Beside the config that generates from documents, there is often one that only downloads the schema.
  const withDocuments = found.filter(([, { isSchemaOnly }]) => !isSchemaOnly);
  const kept = withDocuments.length > 0 ? withDocuments : found;
  return kept.map(([name, project]) => (kept.length > 1 ? { ...project, name } : project));
}

/** GraphQL Code Generator. */
export const codegen: Tool = {
  fileNames: CODEGEN_NAMES,
  async read(input) {
    const entry = await readCodegenEntry(input);
    if (entry) return codegenProjects(input.workspace, readCodegenOutputs(input.workspace, entry));
    return basename(input.path) === 'package.json' ? projectsOfScripts(input) : [];
  },
};
