import { type FragmentDefinitionNode, type InlineFragmentNode, Kind, type SelectionSetNode } from 'graphql';
import { cached } from '../../core/collections.js';
import type { Documents } from '../../documents/model.js';
import { isObjectType, typesOverlap } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';

/** An object type that has left an interface or a union. */
export interface LostLink {
  object: string;
  abstract: string;
  cause: Change;
}

function linkOf(cause: Change): LostLink[] {
  const { subject, detail = '', kind } = cause;
  const type = subject.type ?? '';
  if (kind === codes.implementationRemoved) return [{ object: type, abstract: detail, cause }];
  return kind === codes.unionMemberRemoved ? [{ object: detail, abstract: type, cause }] : [];
}

/** Finds the fragments that still validate, and no longer apply to a type that they did. */
export class LostLinks {
  readonly #before: Schema;
  readonly #after: Schema;
  readonly #documents: Documents;
  readonly #links: readonly LostLink[];
  readonly #byFieldType = new Map<string, LostLink[]>();

  constructor(before: Schema, after: Schema, documents: Documents, changes: readonly Change[]) {
    this.#before = before;
    this.#after = after;
    this.#documents = documents;
    this.#links = changes.flatMap(linkOf).filter(({ object }) => isObjectType(before, object));
  }

  /** The links through which the selections of a field of this type got something. */
  usedBy(selections: SelectionSetNode, type: string): LostLink[] {
    const possible = cached(this.#byFieldType, type, () =>
      this.#links.filter(
        ({ object }) => typesOverlap(this.#before, type, object) && typesOverlap(this.#after, type, object),
      ),
    );
    return possible.filter((link) => this.#isUsed(link, selections, type));
  }

  /** Follows the fragments that applied to the object type. The map grows while it is read. */
  #isUsed({ object, abstract }: LostLink, selections: SelectionSetNode, type: string): boolean {
    const parents = new Map([[selections, type]]);
    for (const [set, parent] of parents) {
      for (const { typeCondition, selectionSet } of this.#fragmentsIn(set)) {
        const condition = typeCondition ? nameOf(typeCondition) : parent;
        if (!typesOverlap(this.#before, condition, object)) continue;
        // A spread that has become impossible is a hit of validation.
        if (condition === abstract && typesOverlap(this.#after, parent, condition)) return true;
        if (condition !== abstract) parents.set(selectionSet, condition);
      }
    }
    return false;
  }

  #fragmentsIn({ selections }: SelectionSetNode): (InlineFragmentNode | FragmentDefinitionNode)[] {
    return selections.flatMap((node) => {
      if (node.kind === Kind.FIELD) return [];
      return node.kind === Kind.INLINE_FRAGMENT ? node : (this.#documents.lookup(node) ?? []);
    });
  }
}
