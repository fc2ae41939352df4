import {
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  isExecutableDefinitionNode,
  Kind,
  type OperationDefinitionNode,
  typeFromAST,
} from 'graphql';
import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { postOrder } from '../../core/graph.js';
import { placeOf, placeOfName } from '../../core/source.js';
import { lookupIn, spreadsIn } from '../../documents/spreads.js';
import { toGraphQLSchema } from '../../schema/build.js';
import type { Schema } from '../../schema/model.js';
import { nameOf, printType } from '../../schema/nodes.js';
import type { TargetOptions } from '../options.js';
import { Preparer } from './prepare.js';
import { Selector } from './selection.js';
import { ShapeBuilder, type ShapeContext } from './shapes.js';
import type { Definition, Input, Model, Operation } from './types.js';
import { UsedTypes } from './used-types.js';

/** A valid operation with the fragments that it reaches. */
export interface OperationSource {
  readonly node: OperationDefinitionNode;
  readonly fragments: readonly FragmentDefinitionNode[];
  /** What goes to the server, which lacks anything that the client answers itself. */
  readonly sent: DocumentNode | undefined;
}

export function buildModel(
  schema: Schema,
  sources: readonly OperationSource[],
  options: TargetOptions,
): Model {
  const builder = new ModelBuilder(schema, options);
  const operations = sources.map((source) => builder.operation(source));
  const { usedTypes, fragments } = builder;
  return { operations, fragments, types: usedTypes.finish(), allTypeNames: usedTypes.allTypeNames() };
}

class ModelBuilder implements ShapeContext {
  readonly usedTypes: UsedTypes;
  readonly preparer: Preparer;
  readonly selector: Selector;
  readonly known: ShapeContext['known'] = new Map();
  readonly fragments: Definition[] = [];
  /** By the node that was given, and by the prepared one. Copies of a fragment lead to one definition. */
  readonly #definitions = new Map<ExecutableDefinitionNode, Definition>();
  readonly #byContent = new Map<string, Definition>();
  readonly #ids = new Map<Definition, number>();
  readonly #seen = new Set<FragmentDefinitionNode>();
  readonly #targets = new Map<FragmentSpreadNode, FragmentDefinitionNode>();

  constructor(schema: Schema, options: TargetOptions) {
    const built = toGraphQLSchema(schema);
    // Only TypeScript has structural types, into which fragments can be merged.
    const mode = options.language === 'ts' ? 'merge' : 'keep';
    this.usedTypes = new UsedTypes(built, options);
    this.preparer = new Preparer(built);
    this.selector = new Selector(schema, (spread) => this.#targets.get(spread), mode);
  }

  operation({ node, fragments, sent }: OperationSource): Operation {
    const find = lookupIn({ kind: Kind.DOCUMENT, definitions: fragments });
    const spreadBy = ({ selectionSet }: ExecutableDefinitionNode): FragmentDefinitionNode[] =>
      spreadsIn(selectionSet).flatMap((spread) => find(spread) ?? []);
    const link = (holder: ExecutableDefinitionNode): number[] =>
      spreadsIn(this.preparer.prepared(holder).selectionSet).map((spread) =>
        this.#link(spread, find(spread)),
      );

    for (const fragment of postOrder(fragments, spreadBy, this.#seen))
      this.#addFragment(fragment, link(fragment));
    link(node);
    const texts = sent?.definitions
      .filter(isExecutableDefinitionNode)
      .map((each) => this.preparer.textOf(each));
    return {
      ...this.#define(node),
      kind: node.operation,
      variables: this.#variablesOf(node),
      fragments: fragments.map(this.definitionOf),
      text: texts?.join('\n\n'),
    };
  }

  /** Records the fragment of a spread, and returns a number that identifies that fragment. */
  #link(spread: FragmentSpreadNode, target: FragmentDefinitionNode | undefined): number {
    if (!target) throw new GqltError(`There is no fragment ${nameOf(spread)}.`, { place: placeOf(spread) });
    const definition = this.definitionOf(target);
    if (definition.node.kind === Kind.FRAGMENT_DEFINITION) this.#targets.set(spread, definition.node);
    return cached(this.#ids, definition, () => this.#ids.size);
  }

  #addFragment(node: FragmentDefinitionNode, spreadIds: readonly number[]): void {
    const definition = cached(this.#byContent, `${spreadIds.join()} ${this.preparer.textOf(node)}`, () => {
      const defined = this.#define(node);
      this.fragments.push(defined);
      return defined;
    });
    this.#definitions.set(node, definition).set(definition.node, definition);
  }

  readonly definitionOf = (fragment: FragmentDefinitionNode): Definition => {
    const definition = this.#definitions.get(fragment);
    if (definition) return definition;
    throw new GqltError(`The fragment ${nameOf(fragment)} spreads itself.`, { place: placeOfName(fragment) });
  };

  #define(source: ExecutableDefinitionNode): Definition {
    const node = this.preparer.prepared(source);
    const name = source.name?.value ?? '';
    const place = placeOfName(source);
    const type = this.preparer.typeOf(source);
    if (!type) throw lacksType(`the type that ${name} selects from`, source);
    const builder = new ShapeBuilder(this, source);
    const root = builder.shapeOf(type, node.selectionSet, []);
    return { name, place, node, root, shapes: builder.shapes, description: source.description?.value };
  }

  #variablesOf(operation: OperationDefinitionNode): Input[] {
    return (operation.variableDefinitions ?? []).map(({ variable, type, defaultValue, description }) => {
      const found = typeFromAST(this.usedTypes.schema, type);
      if (!found) throw lacksType(printType(type), operation);
      return this.usedTypes.input(nameOf(variable), found, defaultValue, { description: description?.value });
    });
  }
}

/** After validation, a type can be unknown only inside `@client` parts. */
function lacksType(type: string, holder: ExecutableDefinitionNode): GqltError {
  return new GqltError(`The schema does not have ${type}.`, {
    place: placeOfName(holder),
    help: 'Name the file with the local types in --client-schema.',
  });
}
