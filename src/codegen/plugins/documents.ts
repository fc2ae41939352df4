import { quote } from '../../core/json/text.js';
import { type Code, indented, linesOf } from '../code.js';
import { printRequest } from '../model/prepare.js';
import { type Definition, isOperation, type Model, type Operation } from '../model/types.js';
import { listOfParts, nodeLiteral, templateLiteral, WITH_FRAGMENTS } from '../ts/syntax.js';
import { modelOf, ownerName, type PluginContext } from './context.js';
import { unsupported } from './options.js';

/** A `gql` template, a syntax tree, or text. */
export type DocumentForm = 'tag' | 'node' | 'string';

/** What the client preset adds to an operation's document. */
export interface DocumentExtras {
  /** Its `__meta__`. */
  metaOf(operation: Operation): Record<string, unknown> | undefined;
  /** The server has the text, so the document holds only its hash. */
  readonly omitsOperations: boolean;
}

/** No name from GraphQL has a `$`, and `DocumentNode` is a common name for a type of a schema. */
const IMPORT_DOCUMENT_NODE = "import type { DocumentNode as DocumentNode$ } from 'graphql';";

/** An alias, so that a consumer's declarations can spell it out. Clients infer the types from `__apiType`. */
const TYPED_DOCUMENT =
  'type TypedDocument$<Result, Variables> = DocumentNode$ & { __apiType?: (variables: Variables) => Result };';

const TYPED_STRING = linesOf(`
/** The text of a document, which carries the types of its result and its variables. */
export class TypedDocumentString<Result, Variables> extends String {
  __apiType?: (variables: Variables) => Result;
  __meta__?: Record<string, any> | undefined;

  constructor(text: string, meta?: Record<string, any> | undefined) {
    super(text);
    this.__meta__ = meta;
  }

  override toString(): string & { __apiType?: (variables: Variables) => Result } {
    return this.valueOf();
  }
}`);

/** How this file refers to the type of a result or of variables. */
export function operationType({ file, options, importedTypes }: PluginContext, name: string): string {
  if (file.plugins.has('typescript-operations')) return name;
  const written = options.text('importOperationTypesFrom');
  return file.typeIn(importedTypes ?? (written === '' ? undefined : { name: written }), name);
}

/** The plugin `typed-document-node`. */
export function declareTypedDocuments(context: PluginContext, extras?: DocumentExtras): void {
  const form = context.options.text('documentMode') === 'string' ? 'string' : 'node';
  new DocumentWriter(context, form, extras).declareAll(modelOf(context));
}

/** Declares a constant for each operation and fragment. */
export class DocumentWriter {
  readonly #context: PluginContext;
  readonly #form: DocumentForm;
  readonly #extras: DocumentExtras | undefined;
  readonly #call: string;

  constructor(context: PluginContext, form: DocumentForm, extras?: DocumentExtras) {
    this.#context = context;
    this.#form = form;
    this.#extras = extras;
    this.#call = context.options.flag('pureMagicComment') ? '/*#__PURE__*/ ' : '';
  }

  declareAll({ fragments, operations }: Model): void {
    const { file, naming } = this.#context;
    if (this.#form === 'string') file.declare('TypedDocumentString', TYPED_STRING);
    for (const definition of [...fragments, ...operations]) {
      const name = naming.document(definition);
      // A template cannot spread another plugin's syntax tree, so the two are never one declaration.
      const owner = `${this.#form === 'tag' ? 'the template of ' : ''}${ownerName(definition)}`;
      // A constant may have the name of a type.
      file.declare(`const ${name}`, this.#declaration(name, definition), owner);
    }
  }

  #declaration(name: string, definition: Definition): Code {
    const head = `export const ${name} =`;
    if (this.#form === 'tag') return `${head} ${this.#call}${this.#template(definition)};`;

    const { naming } = this.#context;
    const variables = isOperation(definition)
      ? operationType(this.#context, naming.variables(definition))
      : 'unknown';
    const types = `<${operationType(this.#context, naming.result(definition))}, ${variables}>`;
    const meta = isOperation(definition) ? this.#extras?.metaOf(definition) : undefined;
    if (isOperation(definition) && this.#extras?.omitsOperations) {
      return `${head} { __meta__: ${JSON.stringify(meta)} } as unknown as ${this.#typeName()}${types};`;
    }

    // The documents that spread a fragment share its list of definitions.
    const isFragment = !isOperation(definition);
    const shared = isFragment && `const ${name}$: unknown[] = ${this.#parts(definition)};`;
    const parts = isFragment ? `${name}$` : this.#parts(definition);
    if (this.#form === 'string') {
      const given = isFragment ? { fragmentName: definition.name } : meta;
      const rest = given ? `, ${JSON.stringify(given)}` : '';
      return [
        shared,
        `${head} ${this.#call}new TypedDocumentString${types}(${parts}.join('\\n\\n')${rest});`,
      ];
    }
    const members = [
      meta && `__meta__: ${JSON.stringify(meta)},`,
      "kind: 'Document',",
      `definitions: ${parts},`,
    ];
    return [shared, `${head} {`, indented(members), `} as unknown as ${this.#typeName()}${types};`];
  }

  #parts({ source, spreads }: Definition): string {
    const { file, naming } = this.#context;
    if (spreads.length > 0) file.declare('const withFragments', WITH_FRAGMENTS);
    const own = this.#form === 'node' ? nodeLiteral(source) : templateLiteral(printRequest(source));
    return listOfParts(
      own,
      spreads.map((each) => `${naming.document(each)}$`),
    );
  }

  #typeName(): string {
    if (this.#form === 'string') return 'TypedDocumentString';
    const { file } = this.#context;
    file.imports.add(IMPORT_DOCUMENT_NODE);
    file.declare('TypedDocument$', TYPED_DOCUMENT);
    return 'TypedDocument$';
  }

  #template({ source, spreads }: Definition): string {
    const { file, naming, options } = this.#context;
    const written = options.text('gqlImport', '@apollo/client#gql');
    const [, module, exported = 'default'] = /^(#?[^#]+)(?:#(\w+))?$/.exec(written) ?? [];
    if (module === undefined) throw unsupported('this form of `gqlImport`');
    const binding = exported === 'gql' ? 'gql' : `${exported} as gql`;
    file.imports.add(`import ${exported === 'default' ? 'gql' : `{ ${binding} }`} from ${quote(module)};`);
    const interpolations = spreads.map((each) => `\n\${${naming.document(each)}}`).join('');
    return `gql${templateLiteral(printRequest(source)).slice(0, -1)}${interpolations}\``;
  }
}
