import { Kind } from 'graphql';
import { PluginInputs } from '../../codegen/plugins/inputs.js';
import { unsupported } from '../../codegen/plugins/options.js';
import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { Documents } from '../../documents/model.js';
import { findFile } from '../../load/files/input-file.js';
import { schemaOf } from '../../load/schema/index.js';
import { readSources } from '../../load/schema/parts.js';
import type { Workspace } from '../../load/workspace.js';
import { documentFilesOf } from '../../project/document-files.js';
import { LoadedProject } from '../../project/loaded.js';
import type { Project } from '../../project/model.js';
import type { CodegenConfig, CodegenOutput } from '../../project/tools/codegen-outputs.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';

const NO_DOCUMENTS = new Documents([], { fragmentOf: () => undefined, fileCount: 0 });

/** `onFieldTypeConflict: (existing, other) => other`, the one such function that is known without running it. */
const LATER_FIELD_WINS = /\bonFieldTypeConflict\s*:\s*\([^,()]+,\s*([\w$]+)[^()]*\)\s*=>\s*\1\s*[,}\n]/;

/** Drops each field that a later part defines again. */
function withLastFields(parts: readonly SchemaPart[]): SchemaPart[] {
  const later = new Set<string>();
  const isLast = (coordinate: string): boolean => !later.has(coordinate) && Boolean(later.add(coordinate));
  const kept = parts.toReversed().map((part) => {
    const definitions = part.definitions.map((definition) => {
      if (definition.kind === Kind.ENUM_TYPE_DEFINITION || !('fields' in definition)) return definition;
      const fields = definition.fields?.filter((field) =>
        isLast(memberCoordinate(nameOf(definition), nameOf(field))),
      );
      // Each field stays with the kind of type that it came from.
      return { ...definition, fields } as typeof definition;
    });
    return { ...part, definitions };
  });
  return kept.reverse();
}

/** Loads the schema and the documents of each output of one config, and each of them once. */
export class OutputInputs {
  readonly #workspace: Workspace;
  readonly #config: CodegenConfig;
  readonly #schemas = new Map<string, Promise<Schema>>();
  readonly #projects = new Map<string, Promise<LoadedProject>>();
  readonly #inputs = new WeakMap<Schema, WeakMap<Documents, PluginInputs>>();

  constructor(workspace: Workspace, config: CodegenConfig) {
    this.#workspace = workspace;
    this.#config = config;
  }

  async of(output: CodegenOutput, needsDocuments: boolean): Promise<PluginInputs> {
    const schema = await this.#schemaOf(output);
    const project = needsDocuments ? await this.projectOf(output) : undefined;
    const mayHaveNone = this.#config.entry.get('ignoreNoDocuments').value === true;
    const documents =
      (await (mayHaveNone ? project?.documentsIfAny() : project?.documents())) ?? NO_DOCUMENTS;
    const ofSchema = cached(this.#inputs, schema, () => new WeakMap());
    return cached(ofSchema, documents, () => new PluginInputs(schema, documents));
  }

  /** A schema that was read from a file which is about to be replaced must be read again. */
  forgetSchemas(): void {
    this.#schemas.clear();
  }

  /** The project of an output's documents, if it lists any. */
  async projectOf(output: CodegenOutput): Promise<LoadedProject | undefined> {
    const documents = output.documents();
    if (documents.length === 0) return undefined;
    const tags = this.#tagsOf(output);
    return cached(this.#projects, JSON.stringify([documents, tags]), async () => {
      const { root, file } = this.#config;
      const project: Project = {
        name: 'default',
        root,
        origin: { file },
        schema: output.schema,
        documents: () => documents,
        exclude: () => [],
        endpoint: () => undefined,
        settings: () => ({ tags }),
      };
      const files = await documentFilesOf(this.#workspace, project, {});
      return new LoadedProject(this.#workspace, {}, { project, files });
    });
  }

  #tagsOf({ presetConfig }: CodegenOutput): string[] {
    const pluck = this.#config.entry.get('pluckConfig');
    const ofModules = pluck
      .get('modules')
      .items()
      .map((module) => module.get('identifier'));
    const named = [...pluck.get('globalGqlIdentifierName').items(), ...ofModules].map(({ value }) => value);
    return [presetConfig.gqlTagName, ...named].filter((tag) => typeof tag === 'string');
  }

  #schemaOf(output: CodegenOutput): Promise<Schema> {
    const workspace = this.#workspace;
    const sources = output.schema();
    if (sources.length === 0) throw new GqltError('It has no `schema`.');
    const lastWins = this.#lastFieldWins(output);
    const key = JSON.stringify([sources.map(({ source, headers }) => [source, headers]), lastWins]);
    return cached(this.#schemas, key, async () => {
      const parts = (await readSources(workspace, sources)).flat();
      return schemaOf(workspace, [lastWins ? withLastFields(parts) : parts], { unite: true });
    });
  }

  #lastFieldWins({ config }: CodegenOutput): boolean {
    if (config.onFieldTypeConflict === undefined) return false;
    const text = findFile(this.#workspace, this.#config.file)?.decode().file.text ?? '';
    if (LATER_FIELD_WINS.test(text)) return true;
    throw unsupported('this `onFieldTypeConflict`, only `(existing, other) => other`');
  }
}
