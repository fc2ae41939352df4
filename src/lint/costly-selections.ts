import { type FieldDefinitionNode, Kind, type SelectionSetNode } from 'graphql';
import { cached } from '../core/collections.js';
import type { Documents, Operation } from '../documents/model.js';
import { checkExpansion, type ExpansionLimit } from '../documents/selections/expansion.js';
import { filterSelections, type SelectionFilter } from '../documents/selections/filter.js';
import { canBe, fieldsOf, isComposite, objectTypesOf, typeNameOf } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { argumentsOf, nameOf } from '../schema/nodes.js';
import { CostDirectives } from './paging.js';

const LIMIT: ExpansionLimit = { job: 'the rule max-cost', selections: 1_000_000 };

/** What can add to the cost of some operations. Most leaves cannot, nor can most types of a wide interface. */
export class CostlySelections {
  readonly schema: Schema;
  readonly documents: Documents;
  readonly directives: CostDirectives;
  readonly filter: SelectionFilter;
  readonly #heaviestFirst = new Map<string, readonly string[]>();

  constructor(schema: Schema, documents: Documents, operations: readonly Operation[]) {
    this.schema = schema;
    this.documents = documents;
    this.directives = new CostDirectives(schema);
    const fields = [...schema.types.values()].flatMap(fieldsOf);
    const costly = new Set(fields.filter((field) => this.#mayCost(field)).map(nameOf));
    this.filter = filterSelections(
      documents,
      operations,
      (node) => node.kind === Kind.FIELD && costly.has(nameOf(node)),
    );
    checkExpansion(documents, operations, LIMIT, this.filter);
  }

  weightOf(typeName: string): number | undefined {
    return this.directives.weightOf(this.schema.types.get(typeName));
  }

  /** The object types of which a selection can cost the most. Of those that it asks nothing of, one is enough. */
  typesToTry(typeName: string, tops: readonly SelectionSetNode[]): readonly string[] {
    const all = objectTypesOf(this.schema, typeName);
    if (all.length < 2) return all;
    const conditions = this.#conditionsIn(tops, typeName);
    if (!conditions) return all;
    const types = [...conditions].flatMap((condition) => objectTypesOf(this.schema, condition));
    const singledOut = new Set(types.filter((type) => canBe(this.schema, typeName, type)));
    const byWeight = cached(this.#heaviestFirst, typeName, () =>
      all.toSorted((a, b) => (this.weightOf(b) ?? 1) - (this.weightOf(a) ?? 1)),
    );
    const other = byWeight.find((type) => !singledOut.has(type));
    return other === undefined ? all : [...singledOut, other];
  }

  /** The other types that fragments are on. Nothing if some field is asked of every type. */
  #conditionsIn(tops: readonly SelectionSetNode[], typeName: string): Set<string> | undefined {
    const conditions = new Set<string>();
    const sets = new Set(tops);
    for (const set of sets) {
      for (const node of this.filter(set).selections) {
        if (node.kind === Kind.FIELD) return undefined;
        const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : this.documents.lookup(node);
        const condition = fragment?.typeCondition?.name.value ?? typeName;
        if (condition !== typeName) conditions.add(condition);
        else if (fragment) sets.add(fragment.selectionSet);
      }
    }
    return conditions;
  }

  #mayCost(field: FieldDefinitionNode): boolean {
    if (isComposite(this.schema, typeNameOf(field))) return true;
    const parts = [field, this.schema.types.get(typeNameOf(field)), ...argumentsOf(field)];
    return parts.some((part) => this.directives.weightOf(part) !== undefined);
  }
}
