import {
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLSchema,
  type GraphQLType,
  getNamedType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  Kind,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import { append } from '../core/collections.js';
import { type Directed, hasClientDirective } from '../documents/clients/directives.js';
import type { Definition } from '../documents/model.js';
import { responseKeyOf } from '../documents/selections/collect.js';
import { ALL_SELECTIONS, type SelectionFilter } from '../documents/selections/filter.js';
import { bareFieldOf } from '../schema/build.js';
import { findNamed, nameOf } from '../schema/nodes.js';
import { printValue } from '../schema/values.js';
import type { RuleInput } from './rule.js';

/** A selection set, with the type that it selects from and the definition that it lies in. */
export interface TypedSet {
  set: SelectionSetNode;
  parent: GraphQLNamedType | undefined;
  definition: Definition;
  /** It stands for the selection sets of all these fields. */
  alike?: readonly TypedField[] | undefined;
}

export interface TypedField {
  node: FieldNode;
  parent: GraphQLNamedType | undefined;
  type: GraphQLOutputType | undefined;
  definition: Definition;
  /** It stands for all these, which have its parent, name and arguments. */
  alike?: readonly TypedField[];
}

export const isStreamed = ({ node }: TypedField): boolean =>
  findNamed(node.directives, 'stream') !== undefined;

interface Reading {
  /** Asked about each of the sets, and each fragment that they spread. */
  leavesOut?(set: TypedSet): boolean;
  filter?: SelectionFilter;
}

/** The fields of some selection sets by response key, whatever their type conditions. Each fragment counts once. */
export function groupFields(
  { documents, skipsLocal, schema: model }: RuleInput,
  schema: GraphQLSchema,
  sets: readonly TypedSet[],
  { leavesOut, filter = ALL_SELECTIONS }: Reading,
): Map<string, TypedField[]> {
  const groups = new Map<string, TypedField[]>();
  const queue = [...sets];
  const seen = new Set<Definition>();
  const isSent = (node: Directed): boolean =>
    !(skipsLocal && hasClientDirective(node)) && !documents.clients.isRest(node, model);
  const enqueue = (fragment: Definition | undefined): void => {
    if (!fragment || seen.has(fragment) || !isSent(fragment.node)) return;
    seen.add(fragment);
    queue.push(rootSetOf(schema, fragment));
  };
  const add = ({ set, parent, definition }: TypedSet): void => {
    for (const node of filter(set).selections.filter(isSent)) {
      if (node.kind === Kind.FIELD) {
        const type = parent && bareFieldOf(model, parent, nameOf(node))?.type;
        append(groups, responseKeyOf(node), { node, parent, type, definition });
      } else if (node.kind === Kind.INLINE_FRAGMENT) {
        const inner = node.typeCondition ? schema.getType(nameOf(node.typeCondition)) : parent;
        add({ set: node.selectionSet, parent: inner, definition });
      } else enqueue(documents.fragmentOf(node));
    }
  };
  const added = new Set<SelectionSetNode>();
  for (const next of queue) {
    if (leavesOut?.(next)) continue;
    for (const each of next.alike ? setsOf(next.alike) : [next]) {
      if (!added.has(each.set)) add(each);
      added.add(each.set);
    }
  }
  return groups;
}

/** The selection sets of those fields that have one. */
export function setsOf(fields: readonly TypedField[]): TypedSet[] {
  const sets: TypedSet[] = [];
  for (const { node, type, definition, alike } of fields) {
    if (node.selectionSet)
      sets.push({ set: node.selectionSet, parent: getNamedType(type), definition, alike });
  }
  return sets;
}

export function rootSetOf(schema: GraphQLSchema, definition: Definition): TypedSet {
  const { node } = definition;
  const parent =
    node.kind === Kind.FRAGMENT_DEFINITION
      ? schema.getType(nameOf(node.typeCondition))
      : schema.getRootType(node.operation);
  return { set: node.selectionSet, parent: parent ?? undefined, definition };
}

/** The lists of fields that can apply to one object: those of each object type, with those of abstract types. */
export function byCommonParent(fields: readonly TypedField[]): (readonly TypedField[])[] {
  const concrete = new Map<GraphQLNamedType, TypedField[]>();
  const abstract: TypedField[] = [];
  for (const field of fields) {
    if (isObjectType(field.parent)) append(concrete, field.parent, field);
    else abstract.push(field);
  }
  return concrete.size <= 1 ? [fields] : [...concrete.values()].map((own) => [...abstract, ...own]);
}

/** A key that is equal for two types whose values have the same shape in a response. */
export function shapeOf(type: GraphQLType): string {
  if (isNonNullType(type)) return `${shapeOf(type.ofType)}!`;
  if (isListType(type)) return `[${shapeOf(type.ofType)}]`;
  return isLeafType(type) ? type.name : '{}';
}

/** A key that is equal for two fields that have the same name and the same arguments, in any order. */
export function callKeyOf({ node }: TypedField): string {
  return `${nameOf(node)}(${node.arguments?.length ? entriesKeyOf(node.arguments) : ''})`;
}

function entriesKeyOf(entries: readonly { name: { value: string }; value: ValueNode }[]): string {
  return entries
    .map(({ name, value }) => `${name.value}:${valueKeyOf(value)}`)
    .sort()
    .join();
}

/** A block string differs from a plain one with the same value, as it does for graphql-js. */
function valueKeyOf(value: ValueNode): string {
  if (value.kind === Kind.OBJECT) return `{${entriesKeyOf(value.fields)}}`;
  if (value.kind === Kind.LIST) return `[${value.values.map(valueKeyOf).join()}]`;
  if (value.kind === Kind.STRING) return `${value.block ? '"' : ''}${JSON.stringify(value.value)}`;
  return printValue(value);
}
