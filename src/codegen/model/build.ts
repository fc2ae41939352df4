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
import type { FragmentLookup } from '../../documents/model.js';
import { lookupIn, spreadsIn } from '../../documents/spreads.js';
import { toGraphQLSchema } from '../../schema/build.js';
import type { Schema } from '../../schema/model.js';
import { nameOf, printType } from '../../schema/nodes.js';
import type { SharedOptions } from '../options.js';
import { convertWholeSchema } from './composites.js';
import { Preparer } from './prepare.js';
import { Selector } from './selection.js';
import { ShapeBuilder, type ShapeContext } from './shapes.js';
import type { ModelStyle } from './style.js';
import type { Definition, Input, Model, Operation } from './types.js';
import { UsedTypes } from './used-types.js';

/** A valid operation with the fragments that it reaches. */
export interface OperationSource {
  readonly node: OperationDefinitionNode;
  readonly fragments: readonly FragmentDefinitionNode[];
  /** What goes to the server, which lacks anything that the client answers itself. */
  readonly sent: DocumentNode | undefined;
}

/** What a model holds, and how it is built. */
export interface ModelRequest extends Pick<SharedOptions, 'deprecated'> {
  readonly style: ModelStyle;
  readonly operations: readonly OperationSource[];
  /** Valid fragments to hold whether or not an operation reaches them, and how to find those that they spread. */
  readonly more?: { readonly fragments: readonly FragmentDefinitionNode[]; readonly lookup: FragmentLookup };
  /** Hold every type of the schema, in use or not. */
  readonly wholeSchema?: boolean;
}

export function buildModel(schema: Schema, request: ModelRequest): Model {
  const builder = new ModelBuilder(schema, request);
  const operations = request.operations.map((source) => builder.operation(source));
  if (request.more) builder.addFragments(request.more.fragments, request.more.lookup);
  const { usedTypes, fragments } = builder;
  const composites = request.wholeSchema ? convertWholeSchema(usedTypes) : [];
  const types = usedTypes.finish();
  return { operations, fragments, composites, types, allTypeNames: usedTypes.allTypeNames() };
}

interface LinkedFragment {
  node: FragmentDefinitionNode;
  spreads: readonly Definition[];
}

class ModelBuilder implements ShapeContext {
  readonly usedTypes: UsedTypes;
  readonly preparer: Preparer;
  readonly selector: Selector;
  readonly style: ModelStyle;
  readonly known: ShapeContext['known'] = new Map();
  readonly fragments: Definition[] = [];
  /** By the node that was given, and by the prepared one. Copies of a fragment lead to one definition. */
  readonly #definitions = new Map<ExecutableDefinitionNode, Definition>();
  readonly #firstByName = new Map<string, LinkedFragment>();
  readonly #byContent = new Map<string, Definition>();
  readonly #ids = new Map<Definition, number>();
  readonly #seen = new Set<FragmentDefinitionNode>();
  readonly #targets = new Map<FragmentSpreadNode, FragmentDefinitionNode>();

  constructor(schema: Schema, request: ModelRequest) {
    this.style = request.style;
    this.usedTypes = new UsedTypes(toGraphQLSchema(schema), request);
    this.preparer = new Preparer(schema, this.style);
    this.selector = new Selector(schema, (spread) => this.#targets.get(spread), this.style);
  }

  /** Adds these and all that they reach, each after those that it spreads. */
  addFragments(fragments: readonly FragmentDefinitionNode[], find: FragmentLookup): void {
    const spreadBy = ({ selectionSet }: ExecutableDefinitionNode): FragmentDefinitionNode[] =>
      spreadsIn(selectionSet).flatMap((spread) => find(spread) ?? []);
    for (const fragment of postOrder(fragments, spreadBy, this.#seen))
      this.#addFragment(fragment, this.#linkSpreads(fragment, find));
  }

  operation({ node, fragments, sent }: OperationSource): Operation {
    const find = lookupIn({ kind: Kind.DOCUMENT, definitions: fragments });
    this.addFragments(fragments, find);
    const spreads = this.#linkSpreads(node, find);
    const texts = sent?.definitions
      .filter(isExecutableDefinitionNode)
      .map((each) => this.preparer.textOf(each));
    return {
      ...this.#define(node, spreads),
      kind: node.operation,
      variables: this.#variablesOf(node),
      fragments: fragments.map(this.definitionOf),
      text: texts?.join('\n\n'),
    };
  }

  /** Records the fragment of each spread in a definition, and returns those in order. */
  #linkSpreads(holder: ExecutableDefinitionNode, find: FragmentLookup): Definition[] {
    return spreadsIn(this.preparer.prepared(holder).selectionSet).map((spread) => {
      const target = find(spread);
      if (!target) throw new GqltError(`There is no fragment ${nameOf(spread)}.`, { place: placeOf(spread) });
      const definition = this.definitionOf(target);
      if (definition.node.kind === Kind.FRAGMENT_DEFINITION) this.#targets.set(spread, definition.node);
      return definition;
    });
  }

  #addFragment(node: FragmentDefinitionNode, spreads: readonly Definition[]): void {
    // Printing is slow, and only a fragment of the same name can be a copy.
    const first = cached(this.#firstByName, nameOf(node), () => ({ node, spreads }));
    const isLikeFirst = node === first.node || this.#contentOf(first) === this.#contentOf({ node, spreads });
    const key = isLikeFirst ? nameOf(node) : this.#contentOf({ node, spreads });
    const definition = cached(this.#byContent, key, () => {
      const defined = this.#define(node, spreads);
      this.fragments.push(defined);
      return defined;
    });
    this.#definitions.set(node, definition).set(definition.node, definition);
  }

  #contentOf({ node, spreads }: LinkedFragment): string {
    const spreadIds = spreads.map((each) => cached(this.#ids, each, () => this.#ids.size));
    return `${spreadIds.join()} ${this.preparer.textOf(node)}`;
  }

  readonly definitionOf = (fragment: FragmentDefinitionNode): Definition => {
    const definition = this.#definitions.get(fragment);
    if (definition) return definition;
    throw new GqltError(`The fragment ${nameOf(fragment)} spreads itself.`, { place: placeOfName(fragment) });
  };

  #define(source: ExecutableDefinitionNode, spreads: readonly Definition[]): Definition {
    const node = this.preparer.prepared(source);
    const name = source.name?.value ?? '';
    const place = placeOfName(source);
    const type = this.preparer.typeOf(source);
    if (!type) throw lacksType(`the type that ${name} selects from`, source);
    const builder = new ShapeBuilder(this, source);
    const root = builder.shapeOf(type, node.selectionSet, []);
    const description = source.description?.value;
    return {
      name,
      place,
      source,
      node,
      root,
      shapes: builder.shapes,
      spreads: [...new Set(spreads)],
      description,
    };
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
