import { cached, groupBy } from '../../core/collections.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldsOf, isListType, isObjectType, objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { defaultKeyOf } from '../store/identity.js';
import { coordinateOf, isEmbedded, isQuery, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { looksLikeEntity } from './keys.js';

/** A field that holds objects, and their type, which may be an interface or a union. */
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
  /** The links that may hold another object later, whatever its type. */
  readonly #changing = new Set<Link>();
  readonly #listed: ReadonlySet<string>;
  readonly #unsteady: ReadonlySet<string>;
  readonly #independent = new Map<string, boolean>();

  constructor(policies: Policies, variants: readonly Variant[]) {
    this.#policies = policies;
    const links = linksOf(policies.schema);
    this.#outgoing = groupBy(links, ({ owner }) => owner);
    this.#listed = this.#typesHeldBy(links.filter(({ isList }) => isList));

    const { lossy, anonymous } = observeWrites(variants);
    const single = links.filter(({ isList }) => !isList);
    for (const link of single) {
      const sharesSlot = policies.fieldPolicy(link.owner, link.field)?.keyArgs !== undefined;
      if (lossy.has(linkCoordinate(link)) || sharesSlot || picksOne(link.field)) this.#changing.add(link);
    }
    const independent = [...this.#typesHeldBy(single)].filter((type) => this.#holdsIndependent(type));
    this.#unsteady = this.#spreadChanges(
      [...independent, ...this.#typesHeldBy([...this.#changing])],
      anonymous,
    );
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
    const link = this.linksFrom(owner).find((each) => each.field === field);
    return link !== undefined && this.ownsLink(link);
  }

  ownsLink(link: Link): boolean {
    return !link.isList && !this.#changing.has(link) && !this.#holdsIndependent(link.type);
  }

  /** Whether `merge: true` is safe on a type, which is to say on every field that holds one. */
  isAlwaysOwned(type: string): boolean {
    return !this.#listed.has(type) && !this.#unsteady.has(type);
  }

  /**
   * Where one object with no identity can take the place of another, the objects in its fields change too.
   * Returns the types of all the objects that can be replaced.
   */
  #spreadChanges(start: readonly string[], anonymous: ReadonlySet<string>): Set<string> {
    const unsteady = new Set(start);
    const followed = new Set<string>();
    for (const type of unsteady) {
      if (this.isKeyed(type) && !anonymous.has(type)) continue;
      for (const link of this.linksFrom(type).filter(({ isList }) => !isList)) {
        this.#changing.add(link);
        if (!followed.has(link.type)) for (const held of this.#typesHeldBy([link])) unsteady.add(held);
        followed.add(link.type);
      }
    }
    return unsteady;
  }

  #typesHeldBy(links: readonly Link[]): Set<string> {
    const declared = new Set(links.map(({ type }) => type));
    return new Set([...declared].flatMap((type) => objectTypesOf(this.#policies.schema, type)));
  }

  /** Whether some objects of a type exist apart from a parent: they have something like a key, or a list holds them. */
  #holdsIndependent(declared: string): boolean {
    const { schema } = this.#policies;
    return cached(this.#independent, declared, () =>
      objectTypesOf(schema, declared).some(
        (type) => this.isKeyed(type) || this.#listed.has(type) || looksLikeEntity(schema, type),
      ),
    );
  }
}

/** Nothing is read back from the root of a mutation or a subscription, so their fields do not count. */
function linksOf(schema: Schema): Link[] {
  const unread = [schema.roots.mutation?.name.value, schema.roots.subscription?.name.value];
  return [...schema.types].flatMap(([owner, definition]) => {
    if (!isObjectType(schema, owner) || unread.includes(owner)) return [];
    return fieldsOf(definition)
      .filter((field) => objectTypesOf(schema, typeNameOf(field)).length > 0)
      .map((field) => ({
        owner,
        field: nameOf(field),
        type: typeNameOf(field),
        isList: isListType(field.type),
      }));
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
