import { cached, groupBy } from '../../core/collections.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldsOf, isListType, isObjectType, objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { defaultKeyOf } from '../store/identity.js';
import { coordinateOf, isEmbedded, isQuery, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { looksLikeEntity } from './keys.js';

/** A field, and one object type that it can hold. */
export interface Link {
  owner: string;
  field: string;
  type: string;
  isList: boolean;
}

/** Words in a field's name that pick one object out of many, so that the field may hold another one later. */
const PICKING_WORDS = new Set(
  'active best current default featured first last latest newest next oldest pinned prev previous primary random recent selected top'.split(
    ' ',
  ),
);

const picksOne = (field: string): boolean =>
  field.split(/_|(?=[A-Z])/).some((word) => PICKING_WORDS.has(word.toLowerCase()));

export const linkCoordinate = ({ owner, field }: Link): string => memberCoordinate(owner, field);

/**
 * Decides which objects belong to their parent, so that `merge: true` is safe. If a slot can hold different objects
 * over time, merging would mix their fields, in that slot and at any depth below it.
 */
export class Ownership {
  readonly #policies: Policies;
  readonly #outgoing: Map<string, Link[]>;
  readonly #incoming: Map<string, Link[]>;
  readonly #changing = new Set<Link>();
  readonly #independent = new Map<string, boolean>();

  constructor(policies: Policies, variants: readonly Variant[]) {
    this.#policies = policies;
    const links = linksOf(policies.schema);
    this.#outgoing = groupBy(links, ({ owner }) => owner);
    this.#incoming = groupBy(links, ({ type }) => type);

    const { lossy, anonymous } = observeWrites(variants);
    for (const link of links) {
      const sharesSlot = policies.fieldPolicy(link.owner, link.field)?.keyArgs !== undefined;
      const mayChange = lossy.has(linkCoordinate(link)) || sharesSlot || picksOne(link.field);
      if (!link.isList && (mayChange || this.#isIndependent(link.type))) this.#changing.add(link);
    }
    const unstable = new Set<string>();
    for (const { type } of this.#changing) {
      if (unstable.has(type) || (this.isKeyed(type) && !anonymous.has(type))) continue;
      unstable.add(type);
      for (const link of this.linksFrom(type)) if (!link.isList) this.#changing.add(link);
    }
  }

  linksFrom(owner: string): readonly Link[] {
    return this.#outgoing.get(owner) ?? [];
  }

  /** Whether the cache makes a record of an object of this type that is selected with its key. */
  isKeyed(type: string): boolean {
    if (type === this.#policies.rootName('query')) return true;
    const keyFields = this.#policies.settingsOf(type)?.keyFields;
    return keyFields === undefined
      ? defaultKeyOf(this.#policies.schema, type) !== undefined
      : keyFields !== false;
  }

  /** Whether `merge: true` is safe on a field. */
  owns(owner: string, field: string): boolean {
    const links = this.linksFrom(owner).filter((link) => link.field === field);
    return links.length > 0 && links.every((link) => !link.isList && !this.#changing.has(link));
  }

  /** Whether `merge: true` is safe on a type, which is to say on every field that holds one. */
  isAlwaysOwned(type: string): boolean {
    return (this.#incoming.get(type) ?? []).every((link) => !link.isList && !this.#changing.has(link));
  }

  /** Whether objects of a type exist apart from a parent: they have something like a key, or a list holds them. */
  #isIndependent(type: string): boolean {
    return cached(this.#independent, type, () => {
      const isInList = this.#incoming.get(type)?.some(({ isList }) => isList);
      return this.isKeyed(type) || isInList || looksLikeEntity(this.#policies.schema, type);
    });
  }
}

/** Nothing is read back from the root of a mutation or a subscription, so their fields do not count. */
function linksOf(schema: Schema): Link[] {
  const unread = [schema.roots.mutation?.name.value, schema.roots.subscription?.name.value];
  return [...schema.types].flatMap(([owner, definition]) => {
    if (!isObjectType(schema, owner) || unread.includes(owner)) return [];
    return fieldsOf(definition).flatMap((field) =>
      objectTypesOf(schema, typeNameOf(field)).map(
        (type): Link => ({ owner, field: nameOf(field), type, isList: isListType(field.type) }),
      ),
    );
  });
}

/** The fields whose keys drop arguments, and the types that are stored with no identity outside a list. */
function observeWrites(variants: readonly Variant[]): { lossy: Set<string>; anonymous: Set<string> } {
  const lossy = new Set<string>();
  const anonymous = new Set<string>();
  for (const shape of variants.flatMap(({ shapes }) => shapes)) {
    if (!isQuery(shape.variant) && !shape.holder) continue;
    for (const slot of shape.slots.values()) {
      if (slot.lossy.length > 0) lossy.add(coordinateOf(slot));
      if (slot.isList) continue;
      for (const value of slot.values) if (isEmbedded(value)) anonymous.add(value.type);
    }
  }
  return { lossy, anonymous };
}
