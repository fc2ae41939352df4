import { cached } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { block, type Code, NOTICE, render, spaced } from '../code.js';
import { postOrder } from '../graph.js';
import { type Definition, type Model, namedIn, type Operation, typesUsedBy } from '../model/types.js';
import { type Names, nameIn, Scope } from '../names.js';
import type { RustOptions } from '../options.js';
import { checkMapping } from '../scalars.js';
import { type Emitted, findNameClashes } from '../target.js';
import { type AnyType, Context } from './context.js';
import { InputWriter } from './inputs.js';
import { type FragmentModule, Module } from './module.js';
import { schemaTypeDeclaration } from './schema-types.js';
import { settingsOf } from './settings.js';
import { supportItems } from './support.js';
import {
  camelName,
  docComment,
  FRAGMENTS,
  isReservedType,
  SUPPORT,
  snakeName,
  stringLiteral,
  TYPES,
} from './syntax.js';

// Outer attributes only, so that the file works both as a module and in `include!`.
const MODULE_ATTRIBUTES = [
  '#[rustfmt::skip]',
  '#[allow(dead_code, deprecated, missing_docs, nonstandard_style, unused_imports)]',
  '#[allow(clippy::all, clippy::pedantic, rustdoc::all)]',
];

export function emitRust(model: Model, options: RustOptions): Emitted {
  const context = new Context(model, settingsOf(options));
  checkExternalTypes(model, context);
  const writer = new FileWriter(model, context);
  const types = model.types.filter((type) => context.builtInOf(type) === undefined);
  const declarations = types.map((type) => schemaTypeDeclaration(type, context));

  const code = spaced([
    `// ${NOTICE}`,
    ...model.operations.map((operation) => writer.operation(operation)),
    model.fragments.length > 0 && writer.module(FRAGMENTS, writer.fragments()),
    types.length > 0 && writer.module(TYPES, spaced([`use super::${SUPPORT};`, ...declarations])),
    writer.module(SUPPORT, supportItems(context.settings)),
  ]);
  return { text: render(code, '    '), warnings: writer.clashes };
}

function checkExternalTypes(model: Model, context: Context): void {
  if (context.settings.externalTypes.size === 0) return;
  const shapes = [...model.operations, ...model.fragments].flatMap((definition) => definition.shapes);
  const scalars = new Set(model.types.filter(({ kind }) => kind === 'scalar').map(nameIn));
  const known = [
    ...model.allTypeNames.filter((name) => !scalars.has(name)),
    ...shapes.map(context.usualName),
  ];
  checkMapping(
    '--external-type',
    context.settings.externalTypes,
    new Set(known),
    'an enum, input or response type',
  );
}

class FileWriter {
  readonly clashes: Finding[];
  readonly #context: Context;
  readonly #moduleNames: Names<Operation>;
  readonly #structNames: Names<Operation>;
  readonly #fragmentModules = new Map<Definition, FragmentModule>();
  readonly #used = new Map<Definition, AnyType[]>();

  constructor({ operations, fragments }: Model, context: Context) {
    this.#context = context;
    const top = new Scope(isReservedType);
    this.#moduleNames = top.claimAll(operations, nameIn, snakeName);
    this.#structNames = top.claimAll(operations, nameIn, (name) =>
      // The module of `query user` has the name already.
      name === snakeName(name) ? camelName(name) : context.settings.normalize(name),
    );
    this.clashes = findNameClashes(operations, this.#moduleNames, snakeName);

    const moduleNames = new Scope(isReservedType).claimAll(fragments, nameIn, snakeName);
    for (const fragment of fragments) {
      const module = new Module(context, fragment, this.#usedBy(fragment));
      this.#fragmentModules.set(fragment, { name: moduleNames.of(fragment), module });
    }
  }

  module(name: string, body: Code): Code {
    return [MODULE_ATTRIBUTES, block(`${this.#context.settings.visibility}mod ${name}`, body)];
  }

  /** A module for each fragment, so that the names of their nested types cannot clash. */
  fragments(): Code {
    const top = 'super::super';
    return spaced(
      [...this.#fragmentModules].map(([{ description }, { name, module }]) => [
        docComment(description),
        block(
          `pub mod ${name}`,
          spaced([module.imports('use', top, this.#fragmentModules), module.declarations(top)]),
        ),
      ]),
    );
  }

  operation(operation: Operation): Code {
    const context = this.#context;
    const name = this.#structNames.of(operation);
    const moduleName = this.#moduleNames.of(operation);
    const module = new Module(context, operation, this.#exportedBy(operation), ['Variables']);
    const body = spaced([
      module.imports('pub use', 'super', this.#fragmentModules),
      [
        `pub const OPERATION_NAME: &str = "${operation.name}";`,
        `pub const QUERY: &str = ${stringLiteral(operation.text ?? '')};`,
      ],
      new InputWriter(context).variables(operation.variables),
      module.declarations('super'),
    ]);
    return spaced([
      [
        docComment(operation.description),
        '#[allow(dead_code, missing_docs, nonstandard_style, clippy::all, rustdoc::all)]',
        `${context.settings.visibility}struct ${name};`,
      ],
      this.#implementations(name, moduleName),
      this.module(moduleName, body),
    ]);
  }

  #implementations(name: string, module: string): Code {
    const { graphqlClient } = this.#context.settings;
    const traitModule = graphqlClient ? '::graphql_client' : SUPPORT;
    const head = `fn build_query(variables: ${module}::Variables) -> ${traitModule}::QueryBody<${module}::Variables>`;
    const body = ['variables,', `query: ${module}::QUERY,`, `operation_name: ${module}::OPERATION_NAME,`];
    const ofTrait = block(`impl ${traitModule}::GraphQLQuery for ${name}`, [
      `type Variables = ${module}::Variables;`,
      `type ResponseData = ${module}::ResponseData;`,
      block(head, block(`${traitModule}::QueryBody`, body)),
    ]);
    // With this one, callers need not import the trait.
    const inherent = block(
      `impl ${name}`,
      block(`pub ${head}`, `<Self as ${traitModule}::GraphQLQuery>::build_query(variables)`),
    );
    return spaced([
      ['#[rustfmt::skip]', ofTrait],
      !graphqlClient && ['#[rustfmt::skip]', '#[allow(dead_code, missing_docs, clippy::pedantic)]', inherent],
    ]);
  }

  #usedBy(definition: Definition): AnyType[] {
    return cached(this.#used, definition, () => [...new Set(definition.shapes.flatMap(typesUsedBy))]);
  }

  /** Everything that graphql-client would have declared in the operation's module. */
  #exportedBy(operation: Operation): AnyType[] {
    const inputs = postOrder(
      operation.variables.map(({ type }) => namedIn(type)),
      (type) => (type.kind === 'input' ? type.fields.map((field) => namedIn(field.type)) : []),
    );
    const ofFragments = operation.fragments.flatMap((each) => [...each.shapes, ...this.#usedBy(each)]);
    return [...inputs, ...this.#usedBy(operation), ...ofFragments];
  }
}
