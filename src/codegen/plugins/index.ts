import { posix } from 'node:path';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { oneLine } from '../../core/text.js';
import { skippedSetting } from '../target.js';
import { declareTypePolicies } from './cache-helpers.js';
import {
  type Namespace,
  OutputFile,
  type PlannedPlugin,
  type Plugin,
  type PluginContext,
} from './context.js';
import { declareTypedDocuments } from './documents.js';
import { declareHooks } from './hooks.js';
import type { PluginInputs } from './inputs.js';
import { Naming } from './naming.js';
import { declareOperationTypes } from './operation-types.js';
import { isKnownOption, isPluginName, PLUGIN_OPTIONS, type PluginName } from './option-table.js';
import { type ComputedPartFinder, mustBe, Options, type OptionValues, unsupported } from './options.js';
import { writeClientPreset } from './preset/index.js';
import { declareSchemaTypes } from './schema-types.js';
import { behaviourOf, type PackageRanges } from './versions.js';

/** One entry of `generates` in a config of GraphQL Code Generator. */
export interface OutputRequest {
  /** From the config's folder, with forward slashes. */
  readonly path: string;
  readonly plugins: readonly { name: string; config: unknown }[];
  readonly preset: string | undefined;
  readonly presetConfig: OptionValues;
  readonly config: OptionValues;
  readonly packages: PackageRanges;
  readonly findComputed: ComputedPartFinder;
}

function addText({ file, options }: PluginContext): void {
  const lines = [options.value('content')].flat();
  if (!lines.every((line) => typeof line === 'string'))
    throw mustBe('content', 'a string or a list of strings');
  const placement = options.choice('placement', ['prepend', 'content', 'append']);
  ({ prepend: file.before, content: file.body, append: file.after })[placement].push(...lines);
}

function leaveOutTime({ file }: PluginContext): void {
  const message = `${file.path} gets no line from the plugin time, since --check needs the same bytes on each run.`;
  file.warnings.push(skippedSetting({ message, help: 'Remove the plugin from the config.' }));
}

/** Loaded on demand, since it needs graphql-js's executor. */
const schemaFiles = (): Promise<typeof import('./schema-files.js')> => import('./schema-files.js');

const PLUGINS: Readonly<Record<PluginName, Plugin>> = {
  typescript: declareSchemaTypes,
  'typescript-operations': declareOperationTypes,
  'typed-document-node': declareTypedDocuments,
  'typescript-react-apollo': declareHooks,
  'typescript-apollo-client-helpers': declareTypePolicies,
  'fragment-matcher': async (context) => (await schemaFiles()).writePossibleTypes(context),
  'schema-ast': async (context) => (await schemaFiles()).writeSdl(context),
  introspection: async (context) => (await schemaFiles()).writeIntrospectionJson(context),
  add: addText,
  time: leaveOutTime,
};

const OF_CLIENT_PRESET: readonly PluginName[] = ['typescript-operations', 'typed-document-node'];
const FOR_DOCUMENTS: readonly PluginName[] = [...OF_CLIENT_PRESET, 'typescript-react-apollo'];

const withoutScope = (name: string): string => name.replace(/^@graphql-codegen\//, '');

/** An output that gqlt can make. The constructor refuses any other, before a schema is loaded for it. */
export class PlannedOutput {
  readonly #request: OutputRequest;
  readonly #options: Options;
  readonly #presetOptions: Options;
  readonly #preset: string | undefined;
  readonly #plugins: readonly PlannedPlugin[];

  constructor(request: OutputRequest) {
    this.#request = request;
    this.#options = new Options(request.config, request.findComputed);
    this.#presetOptions = new Options(request.presetConfig, request.findComputed);
    this.#preset = request.preset && withoutScope(request.preset).replace(/-preset$/, '');
    if (this.#preset && this.#preset !== 'client' && this.#preset !== 'import-types') {
      throw unsupported(`the preset ${oneLine(this.#preset, 80)}`);
    }
    this.#plugins = request.plugins.map(({ name: written, config }) => {
      const name = withoutScope(written);
      if (!isPluginName(name)) throw unsupported(`the plugin ${oneLine(written, 80)}`);
      const options = this.#options.with(isRecord(config) ? config : { content: config });
      options.refuseLacking(PLUGIN_OPTIONS[name], name);
      return { name, options };
    });
    if (!this.isClientPreset && this.#plugins.length === 0) throw new GqltError('It lists no plugins.');
    if (this.needsDocuments && !this.isClientPreset && /\.[cm]?jsx?$/.test(request.path)) {
      throw new GqltError('Its plugins write TypeScript, so its name must end in .ts or .tsx.');
    }
  }

  get isClientPreset(): boolean {
    return this.#preset === 'client';
  }

  get needsDocuments(): boolean {
    return this.isClientPreset || this.#plugins.some(({ name }) => FOR_DOCUMENTS.includes(name));
  }

  async write(
    inputs: PluginInputs,
  ): Promise<{ files: { path: string; text: string }[]; warnings: Finding[] }> {
    const { path, packages } = this.#request;
    const file = this.isClientPreset
      ? new OutputFile(posix.join(path, 'graphql.ts'), [
          ...this.#plugins,
          ...OF_CLIENT_PRESET.map((name) => ({ name, options: this.#options })),
        ])
      : new OutputFile(path, this.#plugins);
    const checked = this.needsDocuments
      ? inputs.check(Boolean(this.#options.value('skipDocumentsValidation')))
      : [];
    const importedTypes = this.#importedTypes();
    const contextOf = (options: Options): PluginContext => {
      const behaviour = behaviourOf(packages, options, this.isClientPreset);
      return { file, options, inputs, importedTypes, behaviour, naming: new Naming(options) };
    };

    const others = this.isClientPreset
      ? writeClientPreset(contextOf(this.#options), this.#presetOptions)
      : [];
    for (const { name, options } of this.#plugins) await PLUGINS[name](contextOf(options));
    // With no documents yet, the file must still be a module that others can import.
    if (this.needsDocuments && file.body.length === 0) file.body.push('export {};');
    return {
      files: [file, ...others].map((each) => ({ path: each.path, text: each.render() })),
      warnings: [...this.#unknownOptions(), ...checked, ...file.warnings],
    };
  }

  #importedTypes(): Namespace | undefined {
    if (this.#preset !== 'import-types') return undefined;
    const module = this.#presetOptions.text('typesPath');
    if (module === '') throw mustBe('typesPath', 'the module with the types');
    return { name: this.#presetOptions.text('importTypesNamespace', 'Types'), module };
  }

  /** The real plugins ignore these too: they are misspelled, or meant for another plugin. */
  #unknownOptions(): Finding[] {
    const names = [this.#options, ...this.#plugins.map(({ options }) => options)].flatMap(
      (each) => each.names,
    );
    return [...new Set(names)]
      .filter((name) => !isKnownOption(name))
      .map((name) =>
        skippedSetting({
          message: `No plugin of ${this.#request.path} has an option \`${oneLine(name, 60)}\`, so it has no effect there.`,
        }),
      );
  }
}
