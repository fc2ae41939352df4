import { type FragmentDefinitionNode, type InlineFragmentNode, Kind, type SelectionSetNode } from 'graphql';
import { cached } from '../../core/collections.js';
import { selectionsFor } from '../../documents/selections/by-type.js';
import { isObjectType, typesOverlap } from '../../schema/lookup.js';
import { nameOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import type { HitSearch } from './hit.js';

/** An object type that has left an interface or a union. */
interface LostMembership {
  object: string;
  abstract: string;
  cause: Change;
}

function membershipLostBy(cause: Change): LostMembership[] {
  const { subject, detail = '', kind } = cause;
  const type = subject.type ?? '';
  if (kind === codes.implementationRemoved) return [{ object: type, abstract: detail, cause }];
  return kind === codes.unionMemberRemoved ? [{ object: detail, abstract: type, cause }] : [];
}

/** Finds the fragments that still validate, and no longer apply to a type that they did. */
export class LostMemberships {
  readonly #search: HitSearch;
  readonly #all: readonly LostMembership[];
  readonly #byFieldType = new Map<string, LostMembership[]>();

  constructor(search: HitSearch) {
    this.#search = search;
    this.#all = search.index.all
      .flatMap(membershipLostBy)
      .filter(({ object }) => isObjectType(search.before, object));
  }

  /** The lost memberships that the selections on a field of this type relied on. */
  usedBy(selections: SelectionSetNode, type: string): LostMembership[] {
    const { before, after } = this.#search;
    const possible = cached(this.#byFieldType, type, () =>
      this.#all.filter(
        ({ object }) => typesOverlap(before, type, object) && typesOverlap(after, type, object),
      ),
    );
    const used = new Map<string, ReadonlySet<string>>();
    return possible.filter(({ object, abstract }) =>
      cached(used, object, () => this.#conditionsMetBy(object, selections, type)).has(abstract),
    );
  }

  /** The type conditions of the fragments that applied to the object type. The map grows while it is read. */
  #conditionsMetBy(object: string, selections: SelectionSetNode, type: string): Set<string> {
    const { before, after } = this.#search;
    const conditions = new Set<string>();
    const parents = new Map([[selections, type]]);
    for (const [set, parent] of parents) {
      for (const { typeCondition, selectionSet } of this.#fragmentsIn(set, object)) {
        const condition = typeCondition ? nameOf(typeCondition) : parent;
        if (!typesOverlap(before, condition, object)) continue;
        // A spread that has become impossible is reported by validation.
        if (condition !== parent && typesOverlap(after, parent, condition)) conditions.add(condition);
        parents.set(selectionSet, condition);
      }
    }
    return conditions;
  }

  #fragmentsIn(set: SelectionSetNode, object: string): (InlineFragmentNode | FragmentDefinitionNode)[] {
    const { before, documents } = this.#search;
    return selectionsFor(before, documents.lookup, set, object).flatMap((node) => {
      if (node.kind === Kind.FIELD) return [];
      return node.kind === Kind.INLINE_FRAGMENT ? node : (documents.lookup(node) ?? []);
    });
  }
}
