import { type ASTNode, type DirectiveNode, Kind } from 'graphql';
import { findNamed } from '../../schema/nodes.js';

export interface Directed {
  readonly directives?: readonly DirectiveNode[] | undefined;
}

export function hasClientDirective(node: Directed): boolean {
  return findNamed(node.directives, 'client') !== undefined;
}

/** Whether Apollo leaves a node out: it is marked `@client`, or is a fragment that holds nothing else. */
export function isLocal(node: ASTNode): boolean {
  if ('directives' in node && hasClientDirective(node)) return true;
  return node.kind === Kind.FRAGMENT_DEFINITION && node.selectionSet.selections.every(hasClientDirective);
}
