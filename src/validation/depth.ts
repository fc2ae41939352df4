import { type FieldNode, Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import { hasClientDirective } from '../documents/clients/directives.js';
import type { Documents, Fragment } from '../documents/model.js';
import { responseKeyOf } from '../documents/selections/collect.js';
import { inDependencyOrder, setBelow } from '../documents/spreads.js';

/** Measures how many fields lie on the longest path down a selection set, through fragments, without local parts. */
export class SelectionDepths {
  readonly #documents: Documents;
  readonly #counts: (field: FieldNode) => boolean;
  readonly #depths = new Map<Fragment, number>();

  /** Only the fields that `counts` accepts add to the depth. */
  constructor(documents: Documents, counts: (field: FieldNode) => boolean = () => true) {
    this.#documents = documents;
    this.#counts = counts;
    for (const fragment of inDependencyOrder(documents, documents.fragments)) {
      const { node } = fragment;
      this.#depths.set(fragment, hasClientDirective(node) ? 0 : this.depthOf(node.selectionSet));
    }
  }

  depthOf(set: SelectionSetNode | undefined): number {
    return set?.selections.reduce((deepest, node) => Math.max(deepest, this.#depthAt(node)), 0) ?? 0;
  }

  /** The first `maxLength` response keys on a longest path. */
  deepestPath(top: SelectionSetNode, maxLength: number): string[] {
    const path: string[] = [];
    for (let set: SelectionSetNode | undefined = top; set && path.length < maxLength; ) {
      const depth = this.depthOf(set);
      const node: SelectionNode | undefined = set.selections.find((each) => this.#depthAt(each) === depth);
      if (node?.kind === Kind.FIELD) path.push(responseKeyOf(node));
      set = node && setBelow(this.#documents.lookup, node);
    }
    return path;
  }

  #depthAt(node: SelectionNode): number {
    if (hasClientDirective(node) || this.#documents.clients.isRest(node, undefined)) return 0;
    if (node.kind === Kind.FRAGMENT_SPREAD) {
      const fragment = this.#documents.fragmentOf(node);
      return (fragment && this.#depths.get(fragment)) ?? 0;
    }
    return this.depthOf(node.selectionSet) + (node.kind === Kind.FIELD && this.#counts(node) ? 1 : 0);
  }
}
