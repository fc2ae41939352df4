// Most pairs of operations cannot harm each other, and the rest only with the right variables and types. The
// selections say which pairs are worth playing. Whether one does harm is left to the real cache.
import { append, cached, uniqueBy } from '../../core/collections.js';
import { nameOf } from '../../schema/nodes.js';
import { printField } from '../lint/wording.js';
import { coordinateOf, isQuery, type Shape, type Slot, slotsOf, type Variant } from '../store/model.js';
import type { ObservedCache } from './observed-cache.js';

/** A slot, and one of the objects that it can hold. A leaf holds none. */
export interface Target {
  slot: Slot;
  shape?: Shape | undefined;
}

/** The selections of one field that can meet in one slot. */
export interface Group {
  /** The field and those above it, up to the nearest record. */
  coordinates: string[];
  /** The field has a policy or a `@connection`, so any two selections may disturb each other. */
  hasPolicy: boolean;
  readers: Target[];
  writers: Target[];
}

export class PairFinder {
  readonly #observed: ObservedCache;
  readonly #ids = new Map<string, string | undefined>();
  readonly #shapeIds = new WeakMap<Shape, string | undefined>();
  readonly #signatures = new WeakMap<Shape, number>();
  readonly #numbers = new Map<string, number>();
  readonly #covered = new Map<string, boolean>();

  constructor(observed: ObservedCache) {
    this.#observed = observed;
  }

  groupsIn(variants: readonly Variant[]): Group[] {
    const targets = new Map<string, Target[]>();
    for (const slot of slotsOf(variants.flatMap(({ shapes }) => shapes))) {
      if (slot.values.length === 0 && !slot.node.arguments?.length) continue;
      const chain = this.#chainOf(slot)?.join();
      if (chain === undefined) continue;
      for (const shape of slot.values) append(targets, `${chain} ${shape.type}`, { slot, shape });
      if (slot.values.length === 0) append(targets, chain, { slot });
    }
    return [...targets.values()].flatMap((all) => this.#groupOf(all) ?? []);
  }

  /** Whether a write may lack something that a reader has stored in the same slot. */
  mayHarm({ shape: reader }: Target, { shape: writer }: Target): boolean {
    return reader !== undefined && !this.#covers(writer, reader);
  }

  hasPolicy({ owner, node, values, key }: Slot): boolean {
    const { policies } = this.#observed.cache;
    const typename = this.#typenameOf(owner);
    const name = nameOf(node);
    return Boolean(
      key.dropped.size > 0 ||
        key.baseName !== name ||
        policies.hasKeyArgs(typename, name) ||
        policies.getReadFunction(typename, name) ||
        policies.getMergeFunction(typename, name) ||
        values.some(({ type }) => policies.getMergeFunction(typename, name, type)),
    );
  }

  #typenameOf({ holder, type }: Shape): string {
    return holder ? type : (this.#observed.cache.policies.rootTypenamesById.ROOT_QUERY ?? type);
  }

  #groupOf(all: readonly Target[]): Group | undefined {
    const [first] = all;
    if (!first) return undefined;
    const hasPolicy = all.some(({ slot }) => this.hasPolicy(slot));
    if (!hasPolicy && all.every((each) => !this.mayHarm(each, first) && !this.mayHarm(first, each)))
      return undefined;
    const keyOf = ({ slot, shape }: Target): string => {
      const selected = hasPolicy && shape ? [...shape.slots.keys()] : [];
      return `${hasPolicy ? printField(slot.node) : slot.key.text} ${shape && this.#signatureOf(shape)} ${selected}`;
    };
    const readers = uniqueBy(
      all.filter(({ slot }) => isQuery(slot.owner.variant)),
      (each) => `${each.slot.owner.variant.operation.label} ${keyOf(each)}`,
    );
    return {
      coordinates: this.#chainOf(first.slot) ?? [],
      hasPolicy,
      readers,
      writers: uniqueBy(all, keyOf),
    };
  }

  /** Nothing for a part of a mutation's payload, which is not kept. */
  #chainOf(slot: Slot): string[] | undefined {
    const chain = [coordinateOf(slot)];
    let { owner } = slot;
    for (; owner.holder && this.idOf(owner) === undefined; owner = owner.holder.owner)
      chain.unshift(coordinateOf(owner.holder));
    return owner.holder || isQuery(owner.variant) ? chain : undefined;
  }

  /** The id that the real cache gives an object with these selections, if it has placeholders for values. */
  idOf(shape: Shape): string | undefined {
    return cached(this.#shapeIds, shape, () => {
      const { type, response } = shape;
      const names = [...response].flatMap(([key, node]) => [key, nameOf(node)]);
      return cached(this.#ids, `${type} ${names}`, () => this.#observed.idFor(type, names));
    });
  }

  /** Equal for the shapes that put the same in their parent's slot. */
  #signatureOf(shape: Shape): number {
    return cached(this.#signatures, shape, () => {
      const print = ({ key, values }: Slot): string =>
        `${key.text}{${values.map((each) => this.#signatureOf(each))}}`;
      const text = this.idOf(shape) ?? `${shape.type} ${[...shape.slots.values()].map(print).sort()}`;
      return cached(this.#numbers, text, () => this.#numbers.size);
    });
  }

  #covers(writer: Shape | undefined, reader: Shape): boolean {
    if (!writer) return false;
    const [writerId, readerId] = [this.idOf(writer), this.idOf(reader)];
    if (writerId !== undefined || readerId !== undefined) return writerId === readerId;
    const hasSlot = ({ key, values }: Slot): boolean => {
      const theirs = key.hasVariables ? undefined : writer.slots.get(key.text);
      const coversValue = (value: Shape): boolean =>
        this.#covers(
          theirs?.values.find(({ type }) => type === value.type),
          value,
        );
      return theirs !== undefined && values.every(coversValue);
    };
    const pair = `${this.#signatureOf(writer)} ${this.#signatureOf(reader)}`;
    return cached(this.#covered, pair, () => [...reader.slots.values()].every(hasSlot));
  }
}
