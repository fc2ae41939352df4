import { type FieldNode, Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import { cached } from '../../core/collections.js';
import type { Documents } from '../../documents/model.js';
import type { Selections } from '../../documents/selections/sets.js';
import { inDependencyOrder, setBelow } from '../../documents/spreads.js';
import { canBe, fieldOf, isObjectType, objectTypesOf } from '../../schema/lookup.js';
import { OPERATION_KINDS } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { pathsOf } from '../config/model.js';
import type { Policies } from './policies.js';

const isPlainId = (node: FieldNode): boolean =>
  nameOf(node) === 'id' && !node.alias && !node.arguments?.length;

/**
 * The types whose objects the cache always stores whole, in a record: the roots, and those that every selection gives
 * an `id`. No write can take a field away from one. In doubt a type is not steady.
 */
export class SteadyTypes {
  /** The selection sets of the fields that get the `id` of each object that they can hold. */
  readonly keyedSets = new Set<SelectionSetNode>();
  readonly #documents: Documents;
  readonly #policies: Policies;
  readonly #types: ReadonlyMap<SelectionSetNode, string | undefined>;
  readonly #hasId = new Map<SelectionSetNode, boolean>();
  readonly #droppable = new Map<string, boolean>();
  readonly #unsteady: ReadonlySet<string>;
  readonly #verdicts = new Map<string, boolean>();

  /** `sets` are all those of the documents. */
  constructor(documents: Documents, policies: Policies, sets: readonly Selections[]) {
    this.#documents = documents;
    this.#policies = policies;
    this.#types = new Map(sets.map(({ set, typeName }) => [set, typeName]));
    for (const { node } of inDependencyOrder(documents, documents.fragments)) this.#getsId(node.selectionSet);

    const doubtful = [
      ...this.#withoutId(sets),
      ...this.#inDroppedFragments(sets),
      ...this.#partsOfOthers(sets),
    ];
    const names = new Set(doubtful.flatMap((set) => this.#types.get(set) ?? []));
    this.#unsteady = new Set([...names].flatMap((name) => objectTypesOf(policies.schema, name)));
  }

  /** Whether every object that a selection set can apply to is of a steady type. */
  holdFor(set: SelectionSetNode): boolean {
    const name = this.#types.get(set);
    if (name === undefined) return false;
    return cached(this.#verdicts, name, () =>
      objectTypesOf(this.#policies.schema, name).every((type) => this.#isSteady(type)),
    );
  }

  #isSteady(type: string): boolean {
    const policies = this.#policies;
    // The advice on pagination looks at all that is selected of a connection.
    if (this.#unsteady.has(type) || fieldOf(policies.schema, type, 'edges')) return false;
    if (this.#rootNameOf(type) !== undefined) return this.#rootNameOf(type) === type;
    return !policies.config.hasCustomIds && policies.settingsOf(type)?.keyFields === undefined;
  }

  #rootNameOf(type: string): string | undefined {
    const kind = OPERATION_KINDS.find((each) => this.#policies.schema.roots[each]?.name.value === type);
    return kind && this.#policies.rootName(kind);
  }

  *#withoutId(sets: readonly Selections[]): Generator<SelectionSetNode> {
    for (const { set, field, typeName } of sets) {
      if (!field || typeName === this.#policies.rootName('query')) continue;
      if (this.#getsId(set)) this.keyedSets.add(set);
      else yield set;
    }
  }

  #getsId(set: SelectionSetNode): boolean {
    return cached(this.#hasId, set, () => {
      const { schema } = this.#policies;
      const own = this.#types.get(set) ?? '';
      const served = new Set<string>();
      for (const node of set.selections.filter(({ directives }) => !directives?.length)) {
        if (node.kind === Kind.FIELD && isPlainId(node)) return true;
        const inner = this.#fragmentSetOf(node);
        if (inner && !this.#mayBeDropped(inner) && this.#getsId(inner))
          served.add(this.#types.get(inner) ?? '');
      }
      if (served.has(own)) return true;
      const abstract = [...served].filter((name) => !isObjectType(schema, name));
      const isServed = (type: string): boolean =>
        served.has(type) || abstract.some((name) => canBe(schema, name, type));
      return served.size > 0 && objectTypesOf(schema, own).every(isServed);
    });
  }

  #fragmentSetOf(node: SelectionNode): SelectionSetNode | undefined {
    return node.kind === Kind.FIELD ? undefined : setBelow(this.#documents.lookup, node);
  }

  #mayBeDropped(fragmentSet: SelectionSetNode): boolean {
    const policies = this.#policies;
    const condition = this.#types.get(fragmentSet) ?? '';
    return cached(this.#droppable, condition, () =>
      objectTypesOf(policies.schema, condition).some(
        (type) =>
          !policies.matches(condition, type) || !policies.matches(condition, this.#rootNameOf(type) ?? type),
      ),
    );
  }

  #inDroppedFragments(sets: readonly Selections[]): Set<SelectionSetNode> {
    const fragments = sets.flatMap(({ set }) =>
      set.selections.flatMap((node) => this.#fragmentSetOf(node) ?? []),
    );
    const inside = new Set(fragments.filter((set) => this.#mayBeDropped(set)));
    for (const { selections } of inside) {
      for (const node of selections) {
        const inner = setBelow(this.#documents.lookup, node);
        if (inner) inside.add(inner);
      }
    }
    return inside;
  }

  /** What is selected of an object in `keyFields` goes into an id, and what is selected of an edge decides on paging. */
  #partsOfOthers(sets: readonly Selections[]): SelectionSetNode[] {
    const keys = [...this.#policies.config.types.values()].flatMap(({ keyFields }) =>
      typeof keyFields === 'object' ? pathsOf(keyFields).flat() : [],
    );
    const names = new Set(['edges', ...keys]);
    return sets.filter(({ field }) => field && names.has(nameOf(field))).map(({ set }) => set);
  }
}
