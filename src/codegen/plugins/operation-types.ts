import { posix } from 'node:path';
import { indented } from '../code.js';
import type { EnumType, Operation, SchemaType } from '../model/types.js';
import type { EnumStyle } from '../ts/syntax.js';
import { importExtensionOf, modelOf, type Namespace, ownerName, type PluginContext } from './context.js';
import { ResultWriter } from './results.js';
import { scalarLookup } from './schema-types.js';
import { EXACT, INCREMENTAL, type RefStyle, TypeStyle, wrapperOf } from './type-style.js';

const ENUM_STYLES = {
  'string-literal': 'union',
  const: 'const',
  native: 'enum',
  'native-const': 'const enum',
} as const satisfies Record<string, EnumStyle>;

/** The namespace that holds the schema's types, if they are not in this file. */
function namespaceOf({ options, file, importedTypes }: PluginContext): Namespace | undefined {
  const name = options.text('namespacedImportName');
  const from = options.text('importSchemaTypesFrom');
  if (from === '') return importedTypes ?? (name === '' ? undefined : { name });
  if (from.startsWith('~')) return { name: name || 'Types', module: from.slice(1) };
  const path = posix.relative(posix.dirname(file.path), from).replace(/\.[cm]?tsx?$/, '');
  const module = (path.startsWith('../') ? path : `./${path}`) + importExtensionOf(options);
  return { name: name || 'Types', module };
}

/** The plugin `typescript-operations`: the result of each operation and fragment, and each operation's variables. */
export function declareOperationTypes(context: PluginContext): void {
  const { file, options, behaviour } = context;
  const model = modelOf(context);
  const writer = new OperationTypeWriter(context);
  // Since version 6 the plugin stands alone, and declares the enums and inputs that it needs.
  if (behaviour.major >= 6) writer.declareUsedTypes(model.types);
  if (!options.flag('generateOperationTypes', true)) return;
  if (behaviour.major >= 6) file.declare('Incremental', INCREMENTAL);

  const results = new ResultWriter(context, writer.style, model, writer);
  for (const fragment of model.fragments) results.declare(fragment, true);
  for (const operation of model.operations) {
    writer.declareVariables(operation);
    results.declare(operation, false);
  }
}

class OperationTypeWriter {
  readonly style: TypeStyle;
  readonly #context: PluginContext;
  readonly #namespace: Namespace | undefined;
  readonly #standsAlone: boolean;
  readonly #inputStyle: RefStyle<SchemaType>;

  constructor(context: PluginContext) {
    this.style = new TypeStyle(context);
    this.#context = context;
    this.#namespace = namespaceOf(context);
    this.#standsAlone = context.behaviour.major >= 6;
    this.#inputStyle = {
      named: (type) => this.#inputName(type),
      nullable: this.#standsAlone
        ? wrapperOf(context.options.text('inputMaybeValue', 'T | null | undefined'))
        : (type) => `${this.#shared('InputMaybe')}<${type}>`,
    };
  }

  /** The enums of introspection are declared nowhere, so their values are written out. */
  enum({ name, values }: EnumType): string {
    if (name.startsWith('__')) return values.map((value) => `'${value.name}'`).join(' | ');
    return this.#shared(this.#context.naming.enum(name));
  }

  incremental(): string {
    return this.#standsAlone ? 'Incremental' : this.#shared('Incremental');
  }

  declareUsedTypes(types: readonly SchemaType[]): void {
    const { file, options } = this.#context;
    if (this.#namespace || file.plugins.has('typescript')) return;
    const enumStyle =
      ENUM_STYLES[options.choice('enumType', ['string-literal', 'const', 'native', 'native-const'])];
    for (const type of types) {
      if (type.kind === 'enum' && !type.name.startsWith('__')) this.style.declareEnum(type, enumStyle);
      if (type.kind === 'input') this.style.declareInput(type, this.#inputStyle);
    }
  }

  declareVariables(operation: Operation): void {
    const { file, naming, options } = this.#context;
    if (this.#standsAlone) file.declare('Exact', EXACT);
    const name = naming.variables(operation);
    const style = { ...this.#inputStyle, coerces: options.flag('arrayInputCoercion', true) };
    const members =
      operation.variables.length === 0
        ? '[key: string]: never;'
        : this.style.parameters(operation.variables, this.#standsAlone ? 'variableValue' : 'object', style);
    const exact = this.#standsAlone ? 'Exact' : this.#shared('Exact');
    const mayBeAbsent = operation.kind === 'query' && options.flag('allowUndefinedQueryVariables');
    const end = mayBeAbsent ? '}> | undefined;' : '}>;';
    file.declare(name, [`export type ${name} = ${exact}<{`, indented(members), end], ownerName(operation));
  }

  #inputName(type: SchemaType): string {
    if (type.kind === 'enum') return this.enum(type);
    if (type.kind === 'input') return this.#shared(this.#context.naming.type(type.name));
    if (!this.#standsAlone) return this.#shared(scalarLookup(type.name, 'input', this.#context));
    return this.style.scalar(type, 'input', type.name === 'ID' ? 'string | number' : undefined);
  }

  #shared(name: string): string {
    return this.#context.file.typeIn(this.#namespace, name);
  }
}
