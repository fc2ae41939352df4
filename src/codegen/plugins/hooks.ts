import { quote } from '../../core/json/text.js';
import { capitalize } from '../../core/text.js';
import { block, type Code, spaced } from '../code.js';
import type { Operation } from '../model/types.js';
import { modelOf, type PluginContext } from './context.js';
import { DocumentWriter, operationType } from './documents.js';
import { Naming } from './naming.js';

const APOLLO = '@apollo/client';

/** The plugin `typescript-react-apollo`: documents, and a React hook for each operation. */
export function declareHooks(context: PluginContext): void {
  const { file, options, naming } = context;
  const model = modelOf(context);
  const mode = options.choice('documentMode', ['graphQLTag', 'documentNode', 'documentNodeImportFragments']);
  // The hooks take the documents of `typed-document-node`, unless a prefix or a suffix sets those apart.
  const typedOptions = file.plugins.get('typed-document-node');
  const typed = typedOptions && new Naming(typedOptions);
  if (!typed || model.operations.some((each) => typed.document(each) !== naming.document(each))) {
    new DocumentWriter(context, mode === 'graphQLTag' ? 'tag' : 'node').declareAll(model);
  }
  for (const operation of model.operations) file.body.push(new HookWriter(context, operation).write());
}

class HookWriter {
  readonly #context: PluginContext;
  readonly #operation: Operation;
  /** `Query`, `Mutation` or `Subscription`. */
  readonly #kind: string;
  readonly #document: string;
  readonly #needsVariables: boolean;

  constructor(context: PluginContext, operation: Operation) {
    this.#context = context;
    this.#operation = operation;
    this.#kind = capitalize(operation.kind);
    this.#document = context.naming.document(operation);
    this.#needsVariables = operation.variables.some(
      ({ type, defaultText }) => !type.nullable && defaultText === undefined,
    );
  }

  write(): Code {
    const { options, naming } = this.#context;
    const { name, kind } = this.#operation;
    const alias = (option: string, own: string, type: string, hasVariables = true): Code =>
      options.flag(option, true) &&
      `export type ${own} = ${this.#apollo(type)}${this.#typeArguments(hasVariables)};`;
    const result = `${this.#kind}Result`;
    const aliases = [
      alias('withResultType', naming.value(name + result), result, kind === 'query'),
      kind === 'mutation' && [
        alias('withMutationFn', naming.type(`${name}MutationFn`), 'MutationFunction'),
        alias('withMutationOptionsType', naming.value(`${name}MutationOptions`), 'BaseMutationOptions'),
      ],
    ];
    const hasRefetch = kind === 'query' && options.flag('withRefetchFn');
    return spaced([
      ...(options.flag('withHooks', true) ? this.#hooks() : []),
      aliases,
      hasRefetch && this.#refetch(),
    ]);
  }

  #hooks(): Code[] {
    const { naming, behaviour } = this.#context;
    const { name, kind } = this.#operation;
    const isQuery = kind === 'query';
    const isDemanding = this.#needsVariables && kind !== 'mutation';
    return [
      this.#hook(naming.convert(name + this.#suffix()), this.#kind, isDemanding),
      isQuery && this.#hook(naming.value(`${name}LazyQuery`), 'LazyQuery', false),
      isQuery && behaviour.hasSuspenseHooks && this.#suspenseHook(naming.value(`${name}SuspenseQuery`)),
    ];
  }

  #hook(stem: string, kind: string, isDemanding: boolean): Code {
    const types = this.#typeArguments();
    const demand =
      isDemanding && this.#context.behaviour.demandsVariables
        ? ` & ({ variables: ${this.#variables()}; skip?: boolean } | { skip: boolean })`
        : '';
    const parameter = `options${isDemanding ? '' : '?'}: ${this.#hooksModule(`${kind}HookOptions`)}${types}${demand}`;
    const body = `return ${this.#hooksModule(`use${kind}`)}${types}(${this.#document}, ${this.#options()});`;
    return this.#withResultType(stem, (name) => block(`export function ${name}(${parameter})`, body));
  }

  /** Only with `skipToken` can the data be missing. */
  #suspenseHook(stem: string): Code {
    const types = this.#typeArguments();
    const options = `${this.#hooksModule('SuspenseQueryHookOptions')}${types}`;
    const skippable = `options?: ${this.#hooksModule('SkipToken')} | ${options}`;
    const result = this.#hooksModule('UseSuspenseQueryResult');
    const body = [
      `const given = options === ${this.#hooksModule('skipToken')} ? options : ${this.#options()};`,
      `return ${this.#hooksModule('useSuspenseQuery')}${types}(${this.#document}, given);`,
    ];
    return this.#withResultType(stem, (name) => [
      `export function ${name}(options?: ${options}): ${result}${types};`,
      `export function ${name}(${skippable}): ${result}${types.replace(',', ' | undefined,')};`,
      block(`export function ${name}(${skippable}): unknown`, body),
    ]);
  }

  #withResultType(stem: string, hook: (name: string) => Code): Code {
    const name = stem + this.#context.options.text('hooksSuffix');
    return [hook(`use${name}`), `export type ${name}HookResult = ReturnType<typeof use${name}>;`];
  }

  #refetch(): Code {
    const { naming, options } = this.#context;
    const name = naming.value(this.#operation.name + this.#suffix()) + options.text('hooksSuffix');
    const parameter = `variables${this.#needsVariables ? '' : '?'}: ${this.#variables()}`;
    return block(
      `export function refetch${name}(${parameter})`,
      `return { query: ${this.#document}, variables };`,
    );
  }

  /** Unlike a type's suffix, a hook's is dropped wherever in the name any kind of operation stands. */
  #suffix(): string {
    const { options } = this.#context;
    const isRepeat =
      options.flag('dedupeOperationSuffix') && /Query|Mutation|Subscription/.test(this.#operation.name);
    return isRepeat || options.flag('omitOperationSuffix') ? '' : this.#kind;
  }

  #options(): string {
    const { file, options } = this.#context;
    if (options.inner('defaultBaseOptions').names.length === 0) return '{ ...options }';
    const defaults = JSON.stringify(options.value('defaultBaseOptions'));
    file.declare('const defaultOptions', `const defaultOptions = ${defaults} as const;`);
    return '{ ...defaultOptions, ...options }';
  }

  #variables(): string {
    return operationType(this.#context, this.#context.naming.variables(this.#operation));
  }

  #typeArguments(hasVariables = true): string {
    const result = operationType(this.#context, this.#context.naming.result(this.#operation));
    return hasVariables ? `<${result}, ${this.#variables()}>` : `<${result}>`;
  }

  #apollo(name: string): string {
    const module = this.#context.options.text('apolloReactCommonImportFrom', APOLLO);
    return this.#context.file.typeIn({ name: 'ApolloTypes$', module }, name);
  }

  #hooksModule(name: string): string {
    const { file, options } = this.#context;
    file.imports.add(
      `import * as ApolloHooks$ from ${quote(options.text('apolloReactHooksImportFrom', APOLLO))};`,
    );
    return `ApolloHooks$.${name}`;
  }
}
