import { block, type Code, NOTICE, render, spaced } from '../code.js';
import type { Definition, Model, Operation } from '../model/types.js';
import { nameIn, Scope } from '../names.js';
import type { RustOptions } from '../options.js';
import { checkMapping } from '../scalars.js';
import { type Emitted, findNameClashes } from '../target.js';
import { Context } from './context.js';
import { variablesStruct } from './inputs.js';
import { Module } from './module.js';
import { schemaTypeDeclaration } from './schema-types.js';
import { type Settings, settingsOf } from './settings.js';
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
  const { operations, fragments } = model;
  const settings = settingsOf(options);
  const context = new Context(model, settings);
  checkExternalTypes(model, context);

  // A module for each fragment, so that the names of their nested types cannot clash.
  const fragmentNames = new Scope(isReservedType).claimAll(fragments, nameIn, snakeName);
  const modules = new Map<Definition, Module>();
  const fragmentItems = fragments.map((fragment) => {
    const module = new Module(fragmentNames.of(fragment), fragment, context, modules);
    modules.set(fragment, module);
    const body = spaced([module.imports(), module.declarations()]);
    return [docComment(fragment.description), block(`pub mod ${module.name}`, body)];
  });

  const top = new Scope(isReservedType);
  const moduleNames = top.claimAll(operations, nameIn, snakeName);
  const structNames = top.claimAll(operations, nameIn, (name) =>
    // The module of `query user` has the name already.
    name === snakeName(name) ? camelName(name) : settings.normalize(name),
  );
  const operationItems = operations.map((operation) => {
    const module = new Module(moduleNames.of(operation), operation, context, modules);
    return operationDeclaration(operation, structNames.of(operation), module, context);
  });

  const types = model.types.filter((type) => context.builtInOf(type) === undefined);
  const typeItems = types.map((type) => schemaTypeDeclaration(type, context));
  const code = spaced([
    `// ${NOTICE}`,
    ...operationItems,
    fragments.length > 0 && topModule(FRAGMENTS, fragmentItems, settings),
    types.length > 0 && topModule(TYPES, [`use super::${SUPPORT};`, ...typeItems], settings),
    topModule(SUPPORT, supportItems(settings), settings),
  ]);
  return { text: render(code, '    '), warnings: findNameClashes(operations, moduleNames, snakeName) };
}

function checkExternalTypes(model: Model, context: Context): void {
  const { externalTypes } = context.settings;
  if (externalTypes.size === 0) return;
  const shapes = [...model.operations, ...model.fragments].flatMap((definition) => definition.shapes);
  const scalars = new Set(model.types.filter(({ kind }) => kind === 'scalar').map(nameIn));
  const known = [
    ...model.allTypeNames.filter((name) => !scalars.has(name)),
    ...shapes.map(context.usualName),
  ];
  checkMapping('--external-type', externalTypes, new Set(known), 'an enum, input or response type');
}

function topModule(name: string, items: readonly Code[], { visibility }: Settings): Code {
  return [MODULE_ATTRIBUTES, block(`${visibility}mod ${name}`, spaced(items))];
}

function operationDeclaration(operation: Operation, name: string, module: Module, context: Context): Code {
  const { settings } = context;
  const items = [
    module.imports(),
    [
      `pub const OPERATION_NAME: &str = "${operation.name}";`,
      `pub const QUERY: &str = ${stringLiteral(operation.text ?? '')};`,
    ],
    variablesStruct(operation.variables, context),
    module.declarations(),
  ];
  return spaced([
    [
      docComment(operation.description),
      '#[allow(dead_code, missing_docs, nonstandard_style, clippy::all, rustdoc::all)]',
      `${settings.visibility}struct ${name};`,
    ],
    implementations(name, module.name, settings),
    topModule(module.name, items, settings),
  ]);
}

function implementations(name: string, module: string, { graphqlClient }: Settings): Code {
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
