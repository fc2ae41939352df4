import type { Finding } from '../../core/finding.js';
import { quote } from '../../core/json/text.js';
import { type Code, NOTICE, render, spaced } from '../code.js';
import { type Definition, isOperation, type Model } from '../model/types.js';
import { nameClash } from '../target.js';
import type { PluginInputs } from './inputs.js';
import type { Naming } from './naming.js';
import type { PluginName } from './option-table.js';
import type { Options } from './options.js';
import type { Behaviour } from './versions.js';

export interface PlannedPlugin {
  readonly name: PluginName;
  readonly options: Options;
}

/** One file, to which each of its plugins adds. */
export class OutputFile {
  /** From the config's folder, with forward slashes. */
  readonly path: string;
  /** Each with its options. */
  readonly plugins: ReadonlyMap<PluginName, Options>;
  readonly warnings: Finding[] = [];
  readonly before: string[] = [];
  readonly imports = new Set<string>();
  readonly body: Code[] = [];
  readonly after: string[] = [];
  readonly #owners = new Map<string, unknown>();

  constructor(path: string, plugins: readonly PlannedPlugin[] = []) {
    this.path = path;
    this.plugins = new Map(plugins.map(({ name, options }) => [name, options]));
  }

  get isScript(): boolean {
    return /\.[cm]?[jt]sx?$/i.test(this.path);
  }

  /**
   * Adds a declaration, unless another plugin has declared the same thing. `owner` is what it is declared for. Two
   * owners of one name are both declared, since moving a name would break its imports as surely.
   */
  declare(name: string, code: Code, owner = name): void {
    const known = this.#owners.get(name);
    if (known === owner) return;
    if (known !== undefined) {
      const message = `${known} and ${owner} are both generated as ${name} in ${this.path}.`;
      this.warnings.push(nameClash({ message, help: 'Rename one, or set `namingConvention: keep`.' }));
    }
    this.#owners.set(name, owner);
    this.body.push(code);
  }

  /** How this file refers to a name that it takes from a namespace of types, which it then imports from `module`. */
  typeIn(namespace: Namespace | undefined, name: string): string {
    if (!namespace) return name;
    if (namespace.module)
      this.imports.add(`import type * as ${namespace.name} from ${quote(namespace.module)};`);
    return `${namespace.name}.${name}`;
  }

  render(): string {
    const head = this.isScript && [`// ${NOTICE}`, '/* eslint-disable */'];
    return render(spaced([[head, this.before, [...this.imports]], ...this.body, this.after]), '  ');
  }
}

/** A fragment, an operation and a type of the schema can share a name, and are still three owners. */
export function ownerName(definition: Definition): string {
  return `${isOperation(definition) ? definition.kind : 'fragment'} ${definition.name}`;
}

export interface Namespace {
  readonly name: string;
  /** Without one, the user imports it with the plugin `add`. */
  readonly module?: string | undefined;
}

/** What a plugin works with. */
export interface PluginContext {
  readonly file: OutputFile;
  readonly options: Options;
  readonly naming: Naming;
  readonly behaviour: Behaviour;
  readonly inputs: PluginInputs;
  /** Where the preset `import-types` says that the types are. */
  readonly importedTypes?: Namespace | undefined;
}

export type Plugin = (context: PluginContext) => void | Promise<void>;

/** The documents as this context's options see them. */
export function modelOf({ inputs, options, behaviour }: PluginContext): Model {
  // `combine` asks for intersections, and gqlt merges all of those.
  const isMasked = options.choice('inlineFragmentTypes', ['inline', 'combine', 'mask']) === 'mask';
  return inputs.model({
    spreads: isMasked ? 'mask' : 'merge',
    obeysUnmask: options.inner('customDirectives').flag('apolloUnmask'),
    perType: true,
    ignoresMostFragmentConditions: behaviour.major < 6,
  });
}

/** What follows the path in an import of another generated file. */
export function importExtensionOf(options: Options): string {
  return options.text('importExtension', options.flag('emitLegacyCommonJSImports', true) ? '' : '.js');
}
