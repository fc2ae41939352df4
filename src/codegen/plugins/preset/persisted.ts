import {
  type ASTNode,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  Kind,
  OperationTypeNode,
  print,
  type SelectionNode,
  type SelectionSetNode,
  visit,
} from 'graphql';
import { cached } from '../../../core/collections.js';
import { compareText } from '../../../core/text.js';
import { findNamed, nameOf } from '../../../schema/nodes.js';
import type { Definition, Operation } from '../../model/types.js';

// A server that has stored a team's documents knows them by hash, so this is the preset's own normal form.

function sortedBy<Item>(items: readonly Item[] | undefined, keyOf: (item: Item) => string): Item[] {
  const keyed = (items ?? []).map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ item }) => item);
}

/** Strings keep their spaces, which are part of a value. */
const onOneLine = (node: ASTNode): string =>
  print(node).replace(/"(?:[^"\\]|\\.)*"|\s+/g, (found) => (found.startsWith('"') ? found : ' '));

function sortKeyOf(node: SelectionNode): string {
  if (node.kind === Kind.FIELD) return `0${nameOf(node)}`;
  if (node.kind === Kind.FRAGMENT_SPREAD) return `1${nameOf(node)}`;
  const inner = sortedBy(node.selectionSet.selections, sortKeyOf).map(onOneLine);
  return `2${node.typeCondition?.name.value ?? ''}${inner.join(' ')}`;
}

const sortedDirectives = (directives: readonly DirectiveNode[] | undefined): DirectiveNode[] =>
  sortedBy(directives, nameOf);

/** `keepsOrder` is for the top of a mutation, whose fields run one after another. */
function sortedSet(set: SelectionSetNode, keepsOrder: boolean): SelectionSetNode {
  const selections = (keepsOrder ? set.selections : sortedBy(set.selections, sortKeyOf)).map(
    (node): SelectionNode => {
      if (node.kind === Kind.FRAGMENT_SPREAD)
        return { ...node, directives: sortedDirectives(node.directives) };
      if (node.kind === Kind.FIELD)
        return { ...node, selectionSet: node.selectionSet && sortedSet(node.selectionSet, false) };
      const directives = keepsOrder ? node.directives : sortedDirectives(node.directives);
      return { ...node, directives, selectionSet: sortedSet(node.selectionSet, keepsOrder) };
    },
  );
  return { ...set, selections };
}

function withoutClientParts(node: ExecutableDefinitionNode): ExecutableDefinitionNode {
  const unlessLocal = ({ directives }: SelectionNode): null | undefined =>
    findNamed(directives, 'client') ? null : undefined;
  return visit(
    { ...node, description: undefined },
    {
      Field: unlessLocal,
      FragmentSpread: unlessLocal,
      InlineFragment: unlessLocal,
      Directive: (directive) => (nameOf(directive) === 'connection' ? null : undefined),
      StringValue: { leave: (string) => ({ ...string, block: false }) },
      VariableDefinition: { leave: (variable) => ({ ...variable, description: undefined }) },
    },
  );
}

function normalized(written: ExecutableDefinitionNode): ExecutableDefinitionNode {
  const node = withoutClientParts(written);
  const isMutation = node.kind === Kind.OPERATION_DEFINITION && node.operation === OperationTypeNode.MUTATION;
  const selectionSet = sortedSet(node.selectionSet, isMutation);
  const sorted =
    node.kind === Kind.FRAGMENT_DEFINITION
      ? { ...node, selectionSet, directives: sortedDirectives(node.directives) }
      : {
          ...node,
          selectionSet,
          variableDefinitions: sortedBy(node.variableDefinitions, ({ variable }) => nameOf(variable)),
        };
  return visit(sorted, {
    Directive: { leave: (directive) => ({ ...directive, arguments: sortedBy(directive.arguments, nameOf) }) },
  });
}

const texts = new WeakMap<Definition, string>();

/** The text under which the preset persists an operation: fragments by name and then the operation, each sorted. */
export function persistedTextOf(operation: Operation): string {
  const definitions = [...sortedBy(operation.fragments, ({ name }) => name), operation];
  return definitions.map((each) => cached(texts, each, () => onOneLine(normalized(each.source)))).join(' ');
}
