import {
  type DirectiveNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  type GraphQLCompositeType,
  getNamedType,
  type InlineFragmentNode,
  isCompositeType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
  isUnionType,
  Kind,
  type OperationDefinitionNode,
  print,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { cached } from '../../core/collections.js';
import type { FragmentLookup } from '../../documents/model.js';
import { lookupIn } from '../../documents/spreads.js';
import { namedTypeNode, nameNode, nameOf } from '../../schema/nodes.js';
import type { Arguments } from '../known-values.js';
import type { Field } from '../names.js';
import { acceptsArguments, knownArguments } from './inputs.js';
import { ID_ALIAS, TYPENAME_ALIAS } from './live-object.js';
import { conditionPairs, haveSameType, memberPairs, type Pair, type Schemas } from './pairs.js';
import { liveVariables, valuesWithDefaults } from './variables.js';

/** What this server does itself with a field that the live server has too. */
export interface LocalFields {
  /** It is answered here. */
  isLocal(field: Field): boolean;
  /** It fails here for some objects, which are told apart by their ids. */
  mayFail(field: Field): boolean;
}

/** The part of an operation that the live server answers. */
export interface LivePart {
  query: string;
  variables: Arguments;
}

const fieldOf = (type: GraphQLCompositeType, name: string): Field | undefined =>
  isUnionType(type) ? undefined : type.getFields()[name];

const selectionSetOf = (selections: SelectionNode[]): SelectionSetNode => ({
  kind: Kind.SELECTION_SET,
  selections,
});

const aliased = (alias: string, name: string): FieldNode => ({
  kind: Kind.FIELD,
  alias: nameNode(alias),
  name: nameNode(name),
});

function inlineFragment(
  selections: SelectionNode[],
  { live }: Pair,
  directives?: DirectiveNode[],
): SelectionNode[] {
  if (selections.length === 0) return [];
  const typeCondition = namedTypeNode(live.name);
  return [
    { kind: Kind.INLINE_FRAGMENT, typeCondition, directives, selectionSet: selectionSetOf(selections) },
  ];
}

/** Rewrites selections to those that the live server can answer. Every response key stays, so its errors keep their paths. */
class Splitter {
  /** Fragments stay fragments, since written out they could pass the live server's limit on a request. */
  readonly fragments: FragmentDefinitionNode[] = [];
  readonly #schemas: Schemas & LocalFields;
  readonly #lookup: FragmentLookup;
  readonly #values: Arguments;
  /** The name that a fragment is sent under for each type, or `undefined` if nothing of it is live. */
  readonly #sentNames = new Map<string, { name: string | undefined }>();

  constructor(schemas: Schemas & LocalFields, document: DocumentNode, values: Arguments) {
    this.#schemas = schemas;
    this.#lookup = lookupIn(document);
    this.#values = values;
  }

  /** A root has no id, so `isRoot` keeps one from being asked for. */
  selections({ selections }: SelectionSetNode, parent: Pair, isRoot = false): SelectionNode[] {
    return selections.flatMap((selection) => {
      if (selection.kind === Kind.FIELD) return this.#field(selection, parent, isRoot);
      if (selection.kind === Kind.FRAGMENT_SPREAD) return this.#spread(selection, parent, isRoot);
      return this.#typesOf(selection, parent).flatMap((type) =>
        inlineFragment(
          this.selections(selection.selectionSet, type, isRoot),
          type,
          this.directives(selection),
        ),
      );
    });
  }

  directives({ directives = [] }: { directives?: readonly DirectiveNode[] }): DirectiveNode[] {
    return directives.flatMap((directive) => {
      const name = nameOf(directive);
      if (name === 'skip' || name === 'include') return [directive];
      const known = name === 'defer' || name === 'stream' ? undefined : this.#schemas.live.getDirective(name);
      return known ? [{ ...directive, arguments: knownArguments(directive.arguments, known.args) }] : [];
    });
  }

  #field(node: FieldNode, parent: Pair, isRoot: boolean): SelectionNode[] {
    const name = nameOf(node);
    const served = fieldOf(parent.served, name);
    if (!served) return [];
    const live = fieldOf(parent.live, name);
    const isShared =
      live && haveSameType(this.#schemas, served, live) && acceptsArguments(live.args, node, this.#values);
    if (!isObjectType(parent.served) && !(isShared && this.#isLiveOnEachMember(name, parent))) {
      // Some types behind an interface may have a field that the interface lacks.
      return memberPairs(this.#schemas, parent).flatMap((member) =>
        inlineFragment(this.#field(node, member, isRoot), member),
      );
    }
    const id = (): FieldNode[] => (isRoot ? [] : idSelection(parent));
    if (!isShared || this.#schemas.isLocal(served)) return id();

    const sent = {
      ...node,
      arguments: knownArguments(node.arguments, live.args),
      directives: this.directives(node),
      selectionSet: this.#subselections(node, served, live),
    };
    return this.#schemas.mayFail(served) ? [sent, ...id()] : [sent];
  }

  #subselections(
    { selectionSet }: FieldNode,
    servedField: Field,
    liveField: Field,
  ): SelectionSetNode | undefined {
    const [served, live] = [getNamedType(servedField.type), getNamedType(liveField.type)];
    if (!selectionSet || !isCompositeType(served) || !isCompositeType(live)) return undefined;
    return selectionSetOf([
      aliased(TYPENAME_ALIAS, '__typename'),
      ...this.selections(selectionSet, { served, live }),
    ]);
  }

  #spread(spread: FragmentSpreadNode, parent: Pair, isRoot: boolean): SelectionNode[] {
    const fragment = this.#lookup(spread);
    if (!fragment) return [];
    return this.#typesOf(fragment, parent).flatMap((type) => {
      const key = [nameOf(fragment), type.live.name, isRoot].join();
      const { name } = cached(this.#sentNames, key, () => ({ name: this.#define(fragment, type, isRoot) }));
      if (name === undefined) return [];
      return [{ kind: Kind.FRAGMENT_SPREAD, name: nameNode(name), directives: this.directives(spread) }];
    });
  }

  #define(fragment: FragmentDefinitionNode, type: Pair, isRoot: boolean): string | undefined {
    const selections = this.selections(fragment.selectionSet, type, isRoot);
    if (selections.length === 0) return undefined;
    const name = `${nameOf(fragment)}_${this.fragments.length}`;
    this.fragments.push({
      kind: Kind.FRAGMENT_DEFINITION,
      name: nameNode(name),
      typeCondition: namedTypeNode(type.live.name),
      selectionSet: selectionSetOf(selections),
    });
    return name;
  }

  #typesOf({ typeCondition }: Pick<InlineFragmentNode, 'typeCondition'>, parent: Pair): Pair[] {
    const condition = typeCondition ? this.#schemas.served.getType(nameOf(typeCondition)) : parent.served;
    return isCompositeType(condition) ? conditionPairs(this.#schemas, condition, parent) : [];
  }

  #isLiveOnEachMember(name: string, parent: Pair): boolean {
    return memberPairs(this.#schemas, parent).every(({ served }) => {
      const field = fieldOf(served, name);
      return !field || !(this.#schemas.isLocal(field) || this.#schemas.mayFail(field));
    });
  }
}

/** An object with a mocked field is asked for its id, from which the mock is made. Types' ids differ, so each has its own alias. */
function idSelection({ live }: Pair): FieldNode[] {
  const id = fieldOf(live, 'id') ?? fieldOf(live, '_id');
  if (!id || id.args.some(isRequiredArgument) || !isLeafType(getNamedType(id.type))) return [];
  return [aliased(ID_ALIAS + live.name, id.name)];
}

/** What to send to the live server for a valid operation. Nothing if it has none of the root fields. */
export function livePartOf(
  schemas: Schemas & LocalFields,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Arguments,
): LivePart | undefined {
  const served = schemas.served.getRootType(operation.operation);
  const live = schemas.live.getRootType(operation.operation);
  if (!served || !live) return undefined;
  const values = valuesWithDefaults(operation, given);
  const splitter = new Splitter(schemas, document, values);
  const selections = splitter.selections(operation.selectionSet, { served, live }, true);
  if (selections.length === 0) return undefined;

  const sent = {
    ...operation,
    description: undefined,
    variableDefinitions: [],
    directives: splitter.directives(operation),
    selectionSet: selectionSetOf(selections),
  };
  const withFragments = (first: OperationDefinitionNode): DocumentNode => ({
    kind: Kind.DOCUMENT,
    definitions: [first, ...splitter.fragments],
  });
  const { variableDefinitions, variables } = liveVariables(
    schemas.live,
    withFragments(sent),
    operation,
    values,
  );
  return { query: print(withFragments({ ...sent, variableDefinitions })), variables };
}
