import {
  type DirectiveNode,
  type DocumentNode,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  type InlineFragmentNode,
  isCompositeType,
  isInputType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
  isUnionType,
  Kind,
  type OperationDefinitionNode,
  print,
  type SelectionNode,
  typeFromAST,
  visit,
} from 'graphql';
import type { FragmentLookup } from '../../documents/model.js';
import { lookupIn } from '../../documents/spreads.js';
import { namedTypeNode, nameNode, nameOf } from '../../schema/nodes.js';
import type { Arguments } from '../known-values.js';
import type { Field } from '../names.js';
import { knownArguments, knownLiteral, knownValue } from './inputs.js';
import { ID_ALIAS, TYPENAME_ALIAS } from './live-object.js';

export interface Schemas {
  served: GraphQLSchema;
  live: GraphQLSchema;
  /** Whether a field is answered here even though the live server has it. */
  isLocal(field: Field): boolean;
}

/** The part of an operation that the live server answers. */
export interface LivePart {
  query: string;
  variables: Arguments;
}

/** One type in both schemas. The two have the same name, unless they are roots. */
interface Pair {
  served: GraphQLCompositeType;
  live: GraphQLCompositeType;
}

const fieldOf = (type: GraphQLCompositeType, name: string): Field | undefined =>
  isUnionType(type) ? undefined : type.getFields()[name];

const listDepthOf = (field: Field): number => String(field.type).split('[').length;

const aliased = (alias: string, name: string): FieldNode => ({
  kind: Kind.FIELD,
  alias: nameNode(alias),
  name: nameNode(name),
});

function fragmentOf(
  selections: SelectionNode[],
  type?: GraphQLNamedType,
  directives?: DirectiveNode[],
): SelectionNode[] {
  if (selections.length === 0) return [];
  const selectionSet = { kind: Kind.SELECTION_SET, selections } as const;
  return [
    { kind: Kind.INLINE_FRAGMENT, typeCondition: type && namedTypeNode(type.name), directives, selectionSet },
  ];
}

function membersOf(schema: GraphQLSchema, type: GraphQLCompositeType): readonly GraphQLObjectType[] {
  return isObjectType(type) ? [type] : schema.getPossibleTypes(type);
}

/** Rewrites selections to those that the live server can answer. Every response key stays, so its errors keep their paths. */
class Splitter {
  readonly #schemas: Schemas;
  readonly #lookup: FragmentLookup;

  constructor(schemas: Schemas, document: DocumentNode) {
    this.#schemas = schemas;
    this.#lookup = lookupIn(document);
  }

  /** A root has no id, so `isRoot` keeps one from being asked for. */
  selections(selections: readonly SelectionNode[], parent: Pair, isRoot = false): SelectionNode[] {
    return selections.flatMap((selection) => {
      if (selection.kind === Kind.FIELD) return this.#field(selection, parent, isRoot);
      const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : this.#lookup(selection);
      const inner = fragment ? this.#fragment(fragment, parent, isRoot) : [];
      return fragmentOf(inner, undefined, this.directives(selection));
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
    const isShared = live && this.#haveOneType(served, live);
    if (!isObjectType(parent.served) && !(isShared && this.#isLiveOnEachMember(name, parent))) {
      // Some types behind an interface may have a field that the interface lacks.
      return this.#membersOf(parent).flatMap((member) =>
        fragmentOf(this.#field(node, member, false), member.live),
      );
    }
    if (!isShared || this.#schemas.isLocal(served)) return isRoot ? [] : idOf(parent);

    const sent = {
      ...node,
      arguments: knownArguments(node.arguments, live.args),
      directives: this.directives(node),
    };
    const pair = { served: getNamedType(served.type), live: getNamedType(live.type) };
    if (!node.selectionSet || !isCompositeType(pair.served) || !isCompositeType(pair.live)) return [sent];
    const inner = this.selections(node.selectionSet.selections, { served: pair.served, live: pair.live });
    const selections = [aliased(TYPENAME_ALIAS, '__typename'), ...inner];
    return [{ ...sent, selectionSet: { kind: Kind.SELECTION_SET, selections } }];
  }

  #fragment(
    {
      typeCondition,
      selectionSet: { selections },
    }: Pick<InlineFragmentNode, 'typeCondition' | 'selectionSet'>,
    parent: Pair,
    isRoot: boolean,
  ): SelectionNode[] {
    const { served } = this.#schemas;
    const condition = typeCondition ? served.getType(nameOf(typeCondition)) : parent.served;
    if (condition === parent.served) return this.selections(selections, parent, isRoot);
    if (!isCompositeType(condition)) return [];
    const covered = new Set<GraphQLCompositeType>(membersOf(served, condition));
    if (isObjectType(parent.served))
      return covered.has(parent.served) ? this.selections(selections, parent, isRoot) : [];
    // The live server may lack the interface, or have other types behind it, so each type is named.
    return this.#membersOf(parent)
      .filter((member) => covered.has(member.served))
      .flatMap((member) => fragmentOf(this.selections(selections, member), member.live));
  }

  /** The object types that the live server may return for an abstract type, and that are served. */
  #membersOf(parent: Pair): Pair[] {
    return membersOf(this.#schemas.live, parent.live).flatMap((live) => {
      const served = this.#schemas.served.getType(live.name);
      return isObjectType(served) ? [{ served, live }] : [];
    });
  }

  #isLiveOnEachMember(name: string, parent: Pair): boolean {
    return this.#membersOf(parent).every(({ served }) => {
      const field = fieldOf(served, name);
      return !field || !this.#schemas.isLocal(field);
    });
  }

  /** A field whose type has changed counts as new. */
  #haveOneType(served: Field, live: Field): boolean {
    const [ours, theirs] = [getNamedType(served.type), getNamedType(live.type)];
    const areQueryRoots =
      ours === this.#schemas.served.getQueryType() && theirs === this.#schemas.live.getQueryType();
    const isSameType =
      areQueryRoots || (ours.name === theirs.name && isLeafType(ours) === isLeafType(theirs));
    return isSameType && listDepthOf(served) === listDepthOf(live);
  }
}

/** An object with a mocked field is asked for its id, from which the mock is made. Types' ids differ, so each has its own alias. */
function idOf({ live }: Pair): FieldNode[] {
  const id = fieldOf(live, 'id') ?? fieldOf(live, '_id');
  if (!id || id.args.some(isRequiredArgument) || !isLeafType(getNamedType(id.type))) return [];
  return [aliased(ID_ALIAS + live.name, id.name)];
}

/** What to send to the live server for a valid operation. Nothing if it has none of the root fields. */
export function livePartOf(
  schemas: Schemas,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  values: Arguments,
): LivePart | undefined {
  const served = schemas.served.getRootType(operation.operation);
  const live = schemas.live.getRootType(operation.operation);
  if (!served || !live) return undefined;
  const splitter = new Splitter(schemas, document);
  const selections = splitter.selections(operation.selectionSet.selections, { served, live }, true);
  if (selections.length === 0) return undefined;

  const selectionSet = { kind: Kind.SELECTION_SET, selections } as const;
  const sent = {
    ...operation,
    description: undefined,
    directives: splitter.directives(operation),
    selectionSet,
  };
  const used = new Set<string>();
  visit({ ...sent, variableDefinitions: [] }, { Variable: (node) => void used.add(nameOf(node)) });

  const variables: Record<string, unknown> = Object.create(null);
  const variableDefinitions = (operation.variableDefinitions ?? [])
    .filter(({ variable }) => used.has(nameOf(variable)))
    .map(({ kind, variable, type: written, defaultValue }) => {
      const name = nameOf(variable);
      const type = typeFromAST(schemas.live, written);
      if (!isInputType(type)) return { kind, variable, type: written };
      if (Object.hasOwn(values, name)) variables[name] = knownValue(values[name], type);
      return {
        kind,
        variable,
        type: written,
        defaultValue: defaultValue && knownLiteral(defaultValue, type),
      };
    });
  return { query: print({ ...sent, variableDefinitions }), variables };
}
