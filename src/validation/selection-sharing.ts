import { type GraphQLSchema, Kind, type SelectionSetNode } from 'graphql';
import { append, cached, groupBy, type NonEmpty } from '../core/collections.js';
import type { SelectionFilter } from '../documents/selections/filter.js';
import { callKeyOf, groupFields, isStreamed, type TypedField, type TypedSet } from './field-groups.js';
import { mergeReader } from './merge-reader.js';
import type { RuleInput } from './rule.js';

/** A selection set is shared once it has been read this often, if it holds at least this many selections. */
const MIN_READS = 8;
const MIN_SELECTIONS = 100;
/** Bounds the memory that is kept. After it, new combinations of selection sets are read each time. */
const MAX_KEPT_FIELDS = 1_000_000;

/** The fields of a merge, split into its own and those that it has in common with many others. */
export interface SplitFields {
  /** The response keys of its own fields. Each list ends with the shared fields of that key. */
  groups: Map<string, TypedField[]>;
  shared?: SharedFields;
}

interface SharedFields {
  key: string;
  /** By response key. Fields that differ only in their selections are one entry, which lists them in `alike`. */
  groups: Map<string, TypedField[]>;
}

/** Groups fields by response key, and reads a large selection once however many operations merge it with theirs. */
export class SharedSelections {
  readonly #input: RuleInput;
  readonly #schema: GraphQLSchema;
  readonly #filter: SelectionFilter;
  readonly #reads = new Map<SelectionSetNode, number>();
  readonly #isLarge = new Map<SelectionSetNode, boolean>();
  readonly #ids = new Map<object, number>();
  readonly #shared = new Map<string, SharedFields>();
  #keptFields = 0;

  constructor(input: RuleInput, schema: GraphQLSchema) {
    this.#input = input;
    this.#schema = schema;
    this.#filter = mergeReader(input, schema);
  }

  /** A key that is equal for the same selection sets in any order. */
  keyOf(sets: readonly TypedSet[]): string {
    const ids = sets.map(({ set, alike }) => cached(this.#ids, alike ?? set, () => this.#ids.size));
    return ids.sort((a, b) => a - b).join();
  }

  split(sets: readonly TypedSet[]): SplitFields {
    const setAside: TypedSet[] = [];
    const groups = this.#group(sets, (each) => {
      if (!each.alike && !this.#isShared(each.set)) return false;
      setAside.push(each);
      return true;
    });
    if (setAside.length === 0) return { groups };

    const key = this.keyOf(setAside);
    if (!this.#shared.has(key) && this.#keptFields > MAX_KEPT_FIELDS) {
      return { groups: this.#group(sets) };
    }
    const shared = cached(this.#shared, key, () => ({ key, groups: this.#read(setAside) }));
    for (const responseKey of groups.keys()) {
      for (const field of shared.groups.get(responseKey) ?? []) append(groups, responseKey, field);
    }
    return { groups, shared };
  }

  #group(sets: readonly TypedSet[], leavesOut?: (set: TypedSet) => boolean): SplitFields['groups'] {
    return groupFields(this.#input, this.#schema, sets, { leavesOut, filter: this.#filter });
  }

  #read(sets: readonly TypedSet[]): SharedFields['groups'] {
    const groups = this.#group(sets);
    for (const [key, fields] of groups) {
      this.#keptFields += fields.length;
      if (fields.length === 1) continue;
      const byCall = groupBy(
        fields,
        (field) => `${field.parent?.name} ${isStreamed(field)} ${callKeyOf(field)}`,
      );
      groups.set(key, [...byCall.values()].map(asOneField));
    }
    return groups;
  }

  #isShared(set: SelectionSetNode): boolean {
    const reads = (this.#reads.get(set) ?? 0) + 1;
    this.#reads.set(set, reads);
    return reads > MIN_READS && cached(this.#isLarge, set, () => this.#hasManySelections(set));
  }

  /** Counts through fragments, but not below fields. */
  #hasManySelections(top: SelectionSetNode): boolean {
    const sets = new Set([top]);
    let count = 0;
    for (const { selections } of sets) {
      count += selections.length;
      if (count >= MIN_SELECTIONS) return true;
      for (const node of selections) {
        if (node.kind === Kind.FIELD) continue;
        const fragment = node.kind === Kind.FRAGMENT_SPREAD ? this.#input.documents.lookup(node) : node;
        if (fragment) sets.add(fragment.selectionSet);
      }
    }
    return false;
  }
}

function asOneField(alike: NonEmpty<TypedField>): TypedField {
  if (alike.length === 1) return alike[0];
  return { ...(alike.find(({ node }) => node.selectionSet) ?? alike[0]), alike };
}
