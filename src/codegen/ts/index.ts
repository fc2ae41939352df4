import { capitalize } from '../../core/text.js';
import { type Code, indented, NOTICE, render, spaced } from '../code.js';
import type { Definition, Model, Operation, Shape } from '../model/types.js';
import { Names, nameIn, Scope } from '../names.js';
import type { TypeScriptOptions } from '../options.js';
import { type Emitted, findNameClashes } from '../target.js';
import { docComment, nodeLiteral, RESERVED, templateLiteral } from './syntax.js';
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

const fragmentName = (name: string): string => `${name}Fragment`;

const resultName = (name: string, { kind }: Operation): string => name + capitalize(kind);

/** Names keep the spelling of the documents, so two definitions with different names never want the same one. */
class FileNames {
  readonly types: Names<string>;
  readonly fragments: Names<Definition>;
  readonly variables: Names<Operation>;
  readonly shapes: Names<Shape>;
  readonly documents: Names<Operation>;
  readonly texts: Names<Operation>;
  readonly nodes: Names<Definition>;

  /** `globalNames` are those that mapped scalars use, such as `Date`, which no generated type may hide. */
  constructor({ operations, fragments, allTypeNames }: Model, globalNames: readonly string[]) {
    const types = new Scope((name) => RESERVED.has(name), globalNames);
    this.types = types.claimAll(allTypeNames, String);
    this.fragments = types.claimAll(fragments, nameIn, fragmentName);
    const results = types.claimAll(operations, nameIn, resultName);
    this.variables = types.claimAll(operations, nameIn, (name, each) => `${resultName(name, each)}Variables`);
    const roots: (readonly [Definition, string])[] = [...this.fragments.entries(), ...results.entries()];
    this.shapes = new Names(
      roots.flatMap(([{ shapes }, root]) =>
        shapes.map((shape): [Shape, string] => {
          const steps = shape.path.map(({ name, isVariant }) => (isVariant ? `On${name}` : name));
          return [shape, steps.length === 0 ? root : types.claim([root, ...steps].join('_'))];
        }),
      ),
    );

    const values = new Scope((name) => RESERVED.has(name));
    this.documents = values.claimAll(operations, nameIn, (name) => `${name}Document`);
    this.texts = values.claimAll(operations, nameIn, (name) => `${name}Text`);
    this.nodes = values.claimAll(fragments, nameIn, (name) => `${name}FragmentNode`);
  }
}

export function emitTypeScript(model: Model, options: TypeScriptOptions): Emitted {
  const globalNames = Object.values(options.scalars ?? {}).flatMap(globalNamesIn);
  const names = new FileNames(model, globalNames);
  const writer = new TypeWriter(options, names.types, names.shapes);
  const shapesOf = (definition: Definition): Code => [
    docComment(definition),
    spaced(definition.shapes.flatMap((shape) => writer.shape(shape))),
  ];

  const body = [
    ...model.types.map((type) => writer.schemaType(type)),
    ...model.fragments.flatMap((fragment) => [
      shapesOf(fragment),
      `const ${names.nodes.of(fragment)}: unknown = ${nodeLiteral(fragment.node)};`,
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
  return {
    text: render(spaced([HEAD, TYPED_DOCUMENT, usesJson && JSON_VALUE, ...body]), '  '),
    warnings: findNameClashes(model.fragments, names.fragments, fragmentName),
  };
}

/** The names in a type that are looked up in the file: not those in strings, after a dot, or of properties. */
function globalNamesIn(type: string): string[] {
  return type.replace(/'[^']*'|"[^"]*"/g, '').match(/(?<![\w.])[A-Za-z_]\w*\b(?!\??:)/g) ?? [];
}

function documentDeclaration(operation: Operation, names: FileNames): Code {
  const type = `TypedDocument<${names.shapes.of(operation.root)}, ${names.variables.of(operation)}>`;
  const definitions = [
    nodeLiteral(operation.node),
    ...operation.fragments.map((each) => names.nodes.of(each)),
  ];
  return [
    docComment(operation),
    `export const ${names.documents.of(operation)} = {`,
    indented(["kind: 'Document',", 'definitions: [', indented(definitions.map((each) => `${each},`)), '],']),
    `} as unknown as ${type};`,
  ];
}
