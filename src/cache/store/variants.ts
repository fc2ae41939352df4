import type { FieldDefinitionNode, FieldNode } from 'graphql';
import { append, cached, groupBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { placeOf } from '../../core/source.js';
import { fieldOf, isListType, objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import { nameOf } from '../../schema/nodes.js';
import {
  collectFields,
  type Fields,
  type ParentSelection,
  type SelectedField,
  type Target,
} from './collect.js';
import { hasAliasedKey, identityOf, ROOT_RECORD } from './identity.js';
import type { CacheOperation, Identity, Shape, Slot, Variant } from './model.js';
import type { Policies } from './policies.js';
import { storeKeyOf } from './store-key.js';
import type { TypeSample } from './type-sample.js';

/** Enough for every combination of five conditions. With more, those that include the most come first. */
const MAX_VARIANTS = 32;
const MAX_SHAPES = 200_000;

/**
 * What an operation writes to the cache, for each combination of its `@include` and `@skip` conditions. Without a
 * sample, an interface or union is simulated as each of its object types.
 */
export function variantsOf(operation: CacheOperation, policies: Policies, sample?: TypeSample): Variant[] {
  const variants: Variant[] = [];
  const pending: [string, boolean][][] = [[]];
  for (const fixed of pending) {
    const variant = new VariantBuilder(operation, policies, new Map(fixed), sample).build();
    variants.push(variant);
    const met = [...variant.conditions];
    for (const [index, [name, value]] of met.entries()) {
      if (index < fixed.length || pending.length >= MAX_VARIANTS) continue;
      pending.push([...met.slice(0, index), [name, !value]]);
    }
  }
  return variants;
}

/** Uses a queue, so that depth cannot overflow the stack, and builds a selection that is reused only once. */
class VariantBuilder {
  readonly #variant: Variant;
  readonly #policies: Policies;
  readonly #sample: TypeSample | undefined;
  readonly #unfilled: [Shape, Fields][] = [];
  readonly #values = new Map<string, readonly Shape[]>();
  readonly #nodeNumbers = new Map<FieldNode, number>();

  constructor(
    operation: CacheOperation,
    policies: Policies,
    conditions: Map<string, boolean>,
    sample?: TypeSample,
  ) {
    this.#variant = {
      operation,
      conditions,
      shapes: [],
      records: new Map(),
      unwritten: [],
      localFields: new Map(),
    };
    this.#policies = policies;
    this.#sample = sample;
  }

  build(): Variant {
    const { node } = this.#variant.operation;
    const root = this.#policies.schema.roots[node.operation];
    if (!root) return this.#variant;
    const target = this.#target(nameOf(root), this.#policies.rootName(node.operation));
    // Nothing reads the root of a mutation or a subscription back.
    const identity: Identity = node.operation === 'query' ? ROOT_RECORD : { kind: 'embedded' };
    this.#addShape(target, identity, collectFields([{ node, omission: undefined }], target), node, undefined);
    for (const [shape, fields] of this.#unfilled) {
      for (const group of fields.values()) this.#addField(shape, group);
    }
    return this.#variant;
  }

  #target(type: string, typename = type): Target {
    return { variant: this.#variant, policies: this.#policies, type, typename };
  }

  #addShape(target: Target, identity: Identity, fields: Fields, node: Shape['node'], holder?: Slot): Shape {
    const { variant, type, typename } = target;
    if (variant.shapes.length >= MAX_SHAPES) throw tooLarge(variant.operation);
    const response = new Map<string, FieldNode>();
    for (const [responseKey, [first]] of fields) if (first) response.set(responseKey, first.node);
    const id = variant.shapes.length;
    const contents = { response, slots: new Map(), slotsByBaseName: new Map() };
    const shape: Shape = { id, variant, type, typename, identity, node, holder, ...contents };
    variant.shapes.push(shape);
    if (identity.kind === 'record') append(variant.records, identity.idFormat, shape);
    this.#unfilled.push([shape, fields]);
    return shape;
  }

  /** Adds the selections of one response key. Their directives may send them to different slots. */
  #addField(shape: Shape, group: readonly SelectedField[]): void {
    const definition = group[0] && fieldOf(this.#policies.schema, shape.type, nameOf(group[0].node));
    if (!definition) return;
    const slots = group.map(({ node, omission }) =>
      omission ? undefined : this.#slot(shape, node, definition),
    );
    const isWritten = slots.some(Boolean);
    for (const { node, omission } of group) {
      if (!isWritten && typeof omission === 'object')
        this.#variant.unwritten.push({ field: node, fragment: omission });
    }
    if (!group[0]?.node.selectionSet) return;
    for (const slot of new Set(slots)) {
      if (!slot) continue;
      const sources = group.map((selected, index) =>
        slots[index] === slot ? selected : writtenElsewhere(selected),
      );
      for (const value of this.#valuesOf(slot, sources)) slot.values.push(value);
    }
  }

  #slot(owner: Shape, node: FieldNode, definition: FieldDefinitionNode): Slot {
    const policy = this.#policies.fieldPolicy(owner.typename, nameOf(node));
    const key = storeKeyOf(node, policy);
    let slot = owner.slots.get(key.text);
    if (!slot) {
      const isList = isListType(definition.type);
      slot = { node, key, owner, definition, isList, policy, lossy: [], values: [] };
      owner.slots.set(key.text, slot);
      const alike = cached(owner.slotsByBaseName, key.baseName, () => ({ open: [], hasFixed: false }));
      if (key.hasVariables) alike.open.push(slot);
      else alike.hasFixed = true;
    }
    if (key.dropped.size > 0) slot.lossy.push({ node, key });
    return slot;
  }

  #valuesOf(slot: Slot, sources: readonly SelectedField[]): readonly Shape[] {
    const typeName = typeNameOf(slot.definition);
    const signatures = sources.map(({ node, omission }) => {
      const number = cached(this.#nodeNumbers, node, () => this.#nodeNumbers.size);
      return omission ? `${number}${typeof omission}` : number;
    });
    return cached(this.#values, `${typeName} ${signatures.join()}`, () =>
      (this.#sample?.of(typeName).types ?? objectTypesOf(this.#policies.schema, typeName)).flatMap((type) => {
        const target = this.#target(type);
        return this.#partition(sources, target).map(([node, fields]) =>
          this.#addShape(target, identityOf(fields, target), fields, node, slot),
        );
      }),
    );
  }

  /** The fields of an object, split into one part for each identity that its selections give it. */
  #partition(sources: readonly ParentSelection[], target: Target): [Shape['node'], Fields][] {
    const written = sources.filter(({ omission }) => !omission);
    const fields = collectFields(sources, target);
    const fieldsIn = (part: ReadonlySet<ParentSelection>): Fields =>
      collectFields(
        sources.map((source) => (part.has(source) ? source : writtenElsewhere(source))),
        target,
      );
    if (written.length === 1 || !hasAliasedKey(fields, target))
      return written.slice(0, 1).map(({ node }) => [node, fields]);

    const answered = new Map(
      [...fields].map(([key, group]) => [key, group.slice(0, 1).map(writtenElsewhere)]),
    );
    const parts = groupBy(written, (source) =>
      JSON.stringify(identityOf(new Map([...answered, ...collectFields([source], target)]), target)),
    );
    return [...parts.values()].map((part) => [part[0].node, fieldsIn(new Set(part))]);
  }
}

function writtenElsewhere<Node>(selected: SelectedField<Node>): SelectedField<Node> {
  return selected.omission ? selected : { node: selected.node, omission: 'elsewhere' };
}

function tooLarge({ label, node }: CacheOperation): GqltError {
  return new GqltError(`${label} selects more than the limit of ${MAX_SHAPES} different objects.`, {
    place: placeOf(node),
    help: 'Split the operation, or leave its file out with --ignore.',
  });
}
