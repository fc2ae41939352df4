import {
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  visit,
} from 'graphql';
import { cached } from '../../core/collections.js';
import { postOrder } from '../../core/graph.js';
import { APOLLO } from '../../documents/clients/apollo.js';
import { hasClientDirective } from '../../documents/clients/directives.js';
import { URQL } from '../../documents/clients/urql.js';
import { lookupIn, spreadsIn } from '../../documents/spreads.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { ADDED_TYPENAME, TYPENAME } from '../model/prepare.js';
import type { ManifestClient } from './options.js';

// `ServerDocumentBuilder` gives what any server can answer. A hash needs the very document of one client.

type Node = ExecutableDefinitionNode;

/** What a client makes of a document before it sends it. Nothing, if it sends no request. */
export type Transform = (definitions: readonly Node[]) => readonly Node[] | undefined;

const isField = (node: SelectionNode): node is FieldNode => node.kind === Kind.FIELD;

/** Both clients end each selection set with `__typename`, except an operation's own and those that `isExempt`. */
function withTypenames(
  definition: Node,
  isExempt: (fields: readonly FieldNode[], parent: Node | SelectionNode) => boolean,
): Node {
  const add = <Parent extends Node | SelectionNode>(parent: Parent): Parent | undefined => {
    const set = 'selectionSet' in parent ? parent.selectionSet : undefined;
    if (!set || isExempt(set.selections.filter(isField), parent)) return undefined;
    return { ...parent, selectionSet: { ...set, selections: [...set.selections, ADDED_TYPENAME] } };
  };
  return visit(definition, {
    Field: { leave: add },
    InlineFragment: { leave: add },
    FragmentDefinition: { leave: add },
  });
}

function urqlTransform(): Transform {
  const known = new Map<Node, Node>();
  const formatted = (node: Node): Node =>
    visit(
      withTypenames(node, (fields) => fields.some((field) => nameOf(field) === TYPENAME && !field.alias)),
      { Directive: (directive) => (URQL.directives.test(nameOf(directive)) ? null : undefined) },
    );
  return (definitions) => definitions.map((node) => cached(known, node, () => formatted(node)));
}

/** A definition as Apollo Client sends it, before it knows which fragments are left. */
interface Stripped {
  readonly node: Node;
  readonly isChanged: boolean;
  readonly variables: ReadonlySet<string>;
}

function stripForApollo(written: Node): Stripped {
  const whole = withTypenames(
    written,
    (fields, parent) =>
      fields.some((field) => nameOf(field).startsWith('__')) ||
      (parent.kind === Kind.FIELD && findNamed(parent.directives, 'export') !== undefined),
  );
  const variables = new Set<string>();
  const unlessLocal = (node: SelectionNode): null | undefined =>
    hasClientDirective(node) ? null : undefined;
  const node = visit(whole, {
    Field: unlessLocal,
    InlineFragment: unlessLocal,
    FragmentSpread: unlessLocal,
    VariableDefinition: () => false,
    Variable: (variable) => void variables.add(nameOf(variable)),
    // On leaving, since a variable that only `@connection` uses is still declared.
    Directive: { leave: (directive) => (APOLLO.directives.test(nameOf(directive)) ? null : undefined) },
  });
  return { node, isChanged: node !== whole, variables };
}

function isEmptied({ node, isChanged }: Stripped): boolean {
  const { selections } = node.selectionSet;
  return isChanged && selections.every((each) => isField(each) && nameOf(each) === TYPENAME);
}

/** Once anything was taken out, so are the fragments that are emptied or unused, and the variables that are unused. */
function tidied(operation: OperationDefinitionNode, parts: readonly Stripped[]): Node[] | undefined {
  const kept = parts.filter((part) => part.node === operation || !isEmptied(part));
  const find = lookupIn({ kind: Kind.DOCUMENT, definitions: kept.map(({ node }) => node) });
  const spreadBy = ({ selectionSet }: Node): FragmentDefinitionNode[] =>
    spreadsIn(selectionSet).flatMap((spread) => find(spread) ?? []);
  if (operation.selectionSet.selections.every((each) => each.kind === Kind.FRAGMENT_SPREAD && !find(each)))
    return undefined;

  const reached = new Set(postOrder<Node>([operation], spreadBy));
  const sent = kept.filter(({ node }) => reached.has(node));
  const used = new Set(sent.flatMap(({ variables }) => [...variables]));
  return sent.map(({ node }) =>
    visit(node, {
      FragmentSpread: (spread) => (find(spread) ? undefined : null),
      VariableDefinition: ({ variable }) => (used.has(nameOf(variable)) ? undefined : null),
    }),
  );
}

function apolloTransform(): Transform {
  const known = new Map<Node, Stripped>();
  return (definitions) => {
    const parts = definitions.map((node) => cached(known, node, () => stripForApollo(node)));
    const nodes = parts.map(({ node }) => node);
    const operation = nodes.find((node) => node.kind === Kind.OPERATION_DEFINITION);
    return operation && parts.some(({ isChanged }) => isChanged) ? tidied(operation, parts) : nodes;
  };
}

/** Reuse the result: it works on each fragment once. */
export function transformOf(client: ManifestClient): Transform {
  if (client === 'plain') return (definitions) => definitions;
  return client === 'urql' ? urqlTransform() : apolloTransform();
}
