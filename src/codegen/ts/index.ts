import { type Code, indented, NOTICE, render, spaced } from '../code.js';
import { type Definition, isOperation, type Model } from '../model/types.js';
import type { TypeScriptOptions } from '../options.js';
import { type Emitted, findNameClashes } from '../target.js';
import { FileNames, fragmentName } from './names.js';
import {
  docComment,
  listOfParts,
  nodeLiteral,
  templateLiteral,
  WITH_FRAGMENTS,
  withImport,
} from './syntax.js';
import { TypeWriter } from './types.js';

const HEAD = [`// ${NOTICE}`, '/* eslint-disable */', "import type { DocumentNode } from 'graphql';"];

const TYPED_DOCUMENT = [
  '/** A document from which Apollo Client, urql and others infer the result and the variables. */',
  'export interface TypedDocument<Result, Variables> extends DocumentNode {',
  indented('__apiType?: (variables: Variables) => Result;'),
  '}',
];

const JSON_VALUE =
  'export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };';

export function emitTypeScript(model: Model, options: TypeScriptOptions): Emitted {
  const globalNames = Object.values(options.scalars ?? {})
    .map(withImport)
    .flatMap(globalNamesIn);
  const names = new FileNames(model, globalNames, (options.enums ?? 'union') !== 'union');
  const writer = new TypeWriter(options, names.types, names.shapes);
  const shapesOf = (definition: Definition): Code => [
    docComment(definition),
    spaced(definition.shapes.flatMap((shape) => writer.shape(shape))),
  ];

  const body = [
    ...model.types.map((type) => writer.schemaType(type)),
    ...model.composites.flatMap((type) => [
      writer.composite(type),
      ...type.fields.map(
        (field) => field.args.length > 0 && writer.inputObject(names.args.of(field), field.args),
      ),
    ]),
    ...model.fragments.flatMap((fragment) => [
      shapesOf(fragment),
      `const ${names.nodes.of(fragment)}: unknown = ${nodeLiteral(fragment.node)};`,
      !options.isFirstFormat && documentDeclaration(fragment, names),
    ]),
    ...model.operations.flatMap((operation) => [
      writer.inputObject(names.variables.of(operation), operation.variables),
      shapesOf(operation),
      operation.text !== undefined &&
        `export const ${names.texts.of(operation)}: string = ${templateLiteral(operation.text)};`,
      documentDeclaration(operation, names),
    ]),
  ];
  const usesJson = writer.usesJson || globalNames.includes('JsonValue');
  const joinsFragments = !options.isFirstFormat && model.fragments.some(({ spreads }) => spreads.length > 0);
  return {
    text: render(
      spaced([HEAD, TYPED_DOCUMENT, usesJson && JSON_VALUE, joinsFragments && WITH_FRAGMENTS, ...body]),
      '  ',
    ),
    warnings: findNameClashes(model.fragments, names.fragments, fragmentName),
  };
}

/** The names in a type that are looked up in the file: not those in strings, after a dot, or of properties. */
function globalNamesIn(type: string): string[] {
  return type.replace(/'[^']*'|"[^"]*"/g, '').match(/(?<![\w.])[A-Za-z_]\w*\b(?!\??:)/g) ?? [];
}

function documentDeclaration(definition: Definition, names: FileNames): Code {
  const variables = isOperation(definition) ? names.variables.of(definition) : 'unknown';
  return [
    docComment(definition),
    `export const ${names.documents.of(definition)} = {`,
    indented(["kind: 'Document',", definitionsOf(definition, names)]),
    `} as unknown as TypedDocument<${names.shapes.of(definition.root)}, ${variables}>;`,
  ];
}

function definitionsOf(definition: Definition, names: FileNames): Code {
  if (!isOperation(definition)) {
    const spread = definition.spreads.map((each) => `${names.documents.of(each)}.definitions`);
    return `definitions: ${listOfParts(names.nodes.of(definition), spread)},`;
  }
  const parts = [nodeLiteral(definition.node), ...definition.fragments.map((each) => names.nodes.of(each))];
  return ['definitions: [', indented(parts.map((each) => `${each},`)), '],'];
}
