import type { FieldDefinitionNode } from 'graphql';
import { cached, groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import type { Documents } from '../../documents/model.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldsOf, objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { CacheConfig } from '../config/model.js';
import { coordinateOf, isQuery, type Shape, type Slot, slotsOf, type Variant } from '../store/model.js';
import { simulateOperations } from '../store/operations.js';
import { Policies } from '../store/policies.js';

export interface UsedField {
  owner: string;
  definition: FieldDefinitionNode;
}

/** The part of a schema that needs policies: what the queries select or, with none, all that a query can reach. */
export class Usage {
  readonly policies: Policies;
  readonly variants: readonly Variant[];
  readonly skipped: readonly Finding[];
  readonly types = new Set<string>();
  /** The used fields that hold objects. */
  readonly fields: UsedField[] = [];
  readonly #documents: Documents;
  readonly #shapes: Map<string, Shape[]>;
  readonly #slots: Map<string, Slot[]>;
  readonly #objectTypes = new Map<string, readonly string[]>();

  constructor(schema: Schema, documents: Documents, config: CacheConfig) {
    this.#documents = documents;
    this.policies = new Policies(schema, config);
    const { variants, skipped } = simulateOperations(documents, this.policies);
    this.variants = variants;
    this.skipped = skipped;
    const shapes = variants.flatMap((variant) => variant.shapes);
    this.#shapes = groupBy(shapes, ({ type }) => type);
    this.#slots = groupBy(slotsOf(shapes), coordinateOf);

    if (schema.roots.query) this.types.add(nameOf(schema.roots.query));
    const followed = new Set<readonly string[]>();
    for (const owner of this.types) {
      for (const definition of fieldsOf(schema.types.get(owner))) {
        const held = this.#typesIn(owner, definition);
        if (held.length > 0) this.fields.push({ owner, definition });
        if (!followed.has(held)) for (const type of held) this.types.add(type);
        followed.add(held);
      }
    }
  }

  /** The same operations under other policies. */
  with(config: CacheConfig): Usage {
    return new Usage(this.policies.schema, this.#documents, config);
  }

  /** Each selection of a type, in queries, mutations and subscriptions. */
  shapesOf(type: string): readonly Shape[] {
    return this.#shapes.get(type) ?? [];
  }

  slotsOf(owner: string, field: string): readonly Slot[] {
    return this.#slots.get(memberCoordinate(owner, field)) ?? [];
  }

  #typesIn(owner: string, definition: FieldDefinitionNode): readonly string[] {
    const { schema } = this.policies;
    const isSelected = this.slotsOf(owner, nameOf(definition)).some((slot) => isQuery(slot.owner.variant));
    if (this.variants.length > 0 && !isSelected) return [];
    const declared = typeNameOf(definition);
    return cached(this.#objectTypes, declared, () =>
      objectTypesOf(schema, declared).filter((type) => !schema.impliedTypes.has(type)),
    );
  }
}
