import { type FieldNode, Kind, type SelectionSetNode } from 'graphql';
import { hasClientDirective } from './client-directives.js';
import type { Documents, Fragment } from './model.js';
import { inDependencyOrder } from './spreads.js';

/** Measures how many fields lie on the longest path down a selection set, through fragments, without local parts. */
export class DepthGauge {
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
    let deepest = 0;
    for (const node of set?.selections ?? []) {
      if (hasClientDirective(node)) continue;
      const fragment = node.kind === Kind.FRAGMENT_SPREAD ? this.#documents.fragmentOf(node) : undefined;
      const spread = (fragment && this.#depths.get(fragment)) ?? 0;
      const below = node.kind === Kind.FRAGMENT_SPREAD ? spread : this.depthOf(node.selectionSet);
      deepest = Math.max(deepest, node.kind === Kind.FIELD && this.#counts(node) ? below + 1 : below);
    }
    return deepest;
  }
}
