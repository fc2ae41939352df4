import {
  type GraphQLCompositeType,
  type GraphQLLeafType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { cached } from '../core/collections.js';
import type { Budget } from './budget.js';
import { type Arguments, type Fact, type Facts, factsIn, isFact, NO_FACTS, spellArguments } from './facts.js';
import { asValueOf, Identities } from './identity.js';
import { typeNamedBy } from './ids.js';
import { Mock, type Setting } from './mock.js';
import { type Field, plainName } from './names.js';
import { asksForPage, cursorAt, describePage, PAGING, type Page, pageOf } from './page.js';
import { between, derive, type Key, pick } from './random.js';
import {
  deletedId,
  filtersIn,
  fixedIdOf,
  handedDown,
  idsAskedFor,
  isConnection,
  itemTypeOf,
  outcomeOf,
  ownerOfId,
  reportsFailure,
  takesPaging,
  withOwnId,
} from './reading.js';
import { toInternal } from './scalars.js';
import type { Draw } from './values/draw.js';
import { leafMaker } from './values/leaf.js';

/** A list that nobody gave a length shows each member of its interface or union, up to this many. */
const MAX_MEMBERS_SHOWN = 25;

/** One field of one object, as a request asks for it. */
interface Call {
  parent: Mock;
  field: Field;
  args: Arguments;
  given: Facts;
  budget: Budget;
}

/** Makes the value of any field from the seed, the object and the arguments, and from nothing else. */
export class Mocker {
  readonly #schema: GraphQLSchema;
  readonly #seed: Key;
  readonly #identities: Identities;
  readonly #makers = new Map<Field, (draw: Draw) => unknown>();

  constructor(schema: GraphQLSchema, seed: number, entityKeys: ReadonlyMap<string, readonly string[]>) {
    this.#schema = schema;
    this.#seed = derive(0, String(seed));
    this.#identities = new Identities(this.#seed, entityKeys);
  }

  /** A root object. Each tick of a subscription has its own. */
  root(type: GraphQLObjectType, tick?: number): Mock {
    return new Mock(type, derive(this.#seed, type.name), NO_FACTS, { index: tick });
  }

  /** The mock that fills the gaps of an object from a resolver. `place` tells empty objects apart. */
  standIn(type: GraphQLObjectType, real: Arguments, place: () => string): Mock {
    const known = Object.fromEntries(Object.entries(real).filter(([, value]) => isFact(value)));
    // An id is often a getter, or an object such as MongoDB's.
    const id = real.id ?? real._id;
    if (id != null) known.id = isFact(id) ? id : String(id);
    return this.#identities.find(type, derive(this.#seed, spellArguments(known) || place()), factsIn(known));
  }

  /** The member of an interface or union that an id or a key stands for. */
  memberOf(type: GraphQLCompositeType, key: Key, id?: Fact): GraphQLObjectType | undefined {
    if (isObjectType(type)) return type;
    const members = this.#schema.getPossibleTypes(type);
    if (id === undefined) return pick(key, members);
    const findable = members.filter((member) => this.#identities.hasIdentity(member));
    const byId = derive(this.#seed, String(id));
    return typeNamedBy(id, members) ?? pick(byId, findable.length > 0 ? findable : members);
  }

  valueOf(parent: Mock, field: Field, args: Arguments, budget: Budget): unknown {
    budget.spend(1);
    const type = getNullableType(field.type);
    const call = { parent, field, args, given: factsIn(args), budget };
    if (reportsFailure(parent, field)) {
      if (isListType(type)) return [];
      if (!isNonNullType(field.type)) return null;
    }
    if (isLeafType(type)) return toInternal(type, this.#fixedLeaf(call) ?? this.#emptyOrLeaf(call, type));
    return isListType(type) ? this.#list(call, type.ofType) : this.#child(call, type);
  }

  #isMutation({ type }: Mock): boolean {
    return type === this.#schema.getMutationType();
  }

  #keyOf({ parent, field, args }: Call): Key {
    const key = derive(parent.key, field.name);
    const spelled = field.args.length > 0 ? spellArguments(args, PAGING) : '';
    const tick = parent.setting.page ? 0 : (parent.setting.index ?? 0);
    return (spelled === '' ? key : derive(key, spelled)) + tick;
  }

  /** A value that must agree with something else: the request, the page, or the object that it is the id of. */
  #fixedLeaf({ parent, field, given, budget }: Call): Fact | undefined {
    const { page, index } = parent.setting;
    let fact = this.#isMutation(parent)
      ? outcomeOf(field, given)
      : (parent.facts.get(field.name) ?? deletedId(parent, field));
    if (page && index === undefined) fact = describePage(page, plainName(field.name)) ?? fact;
    if (page && index !== undefined && field.name === 'cursor') fact = cursorAt(index);
    const owner = fact === undefined ? ownerOfId(parent.type, field) : undefined;
    const owned = owner && this.valueOf(parent, owner, {}, budget);
    if (owned instanceof Mock) fact = owned.facts.get('id');
    return fact === undefined ? undefined : asValueOf(field, fact);
  }

  #emptyOrLeaf(call: Call, type: GraphQLLeafType): unknown {
    const { parent, field } = call;
    const { page } = parent.setting;
    if (page && !isNonNullType(field.type) && describePage(page, plainName(field.name)) === null) return null;
    return this.#leaf(call, type, { key: this.#keyOf(call), owner: parent.key });
  }

  #leaf({ parent, field }: Call, type: GraphQLLeafType, draw: Draw): unknown {
    return cached(this.#makers, field, () => leafMaker(type, parent.type.name, field.name))(draw);
  }

  #child(call: Call, type: GraphQLCompositeType): Mock | null {
    const { parent, field } = call;
    const { page, index } = parent.setting;
    if (page && index !== undefined && field.name === 'node') return this.#itemAt(page, index, type);
    if (page && /^(pageinfo|pagination|meta|aggregate)$/.test(plainName(field.name))) {
      return this.#object(type, page.key, NO_FACTS, { page });
    }

    const key = this.#keyOf(call);
    const id = fixedIdOf(parent, field);
    const inherited = id === undefined ? handedDown(parent, field) : new Map([['id', id]]);
    const given = withOwnId(new Map([...inherited, ...call.given]), field, type);
    const isMutation = this.#isMutation(parent);
    const setting: Setting = { call: { plainField: plainName(field.name), given, isMutation } };
    if (isConnection(type) || takesPaging(field) || asksForPage(call.given)) {
      setting.page = pageOf(key, call.given, this.#usualLength(key, itemTypeOf(type)));
    }
    return this.#object(type, key, given, setting);
  }

  #object(type: GraphQLCompositeType, key: Key, given: Facts, setting?: Setting): Mock | null {
    if (type === this.#schema.getQueryType()) return this.root(type);
    const member = this.memberOf(type, key, given.get('id'));
    return member ? this.#identities.find(member, key, given, setting) : null;
  }

  /** The same object whether it is reached through `nodes` or through `edges`, on whichever page. */
  #itemAt(page: Page, index: number, type: GraphQLCompositeType): Mock | null {
    return this.#object(type, page.key + index, filtersIn(page.given, type));
  }

  #usualLength(key: Key, type: GraphQLOutputType): number {
    const named = getNamedType(type);
    const members =
      isLeafType(named) || isObjectType(named) ? 1 : this.#schema.getPossibleTypes(named).length;
    return Math.max(between(key, 2, 3), Math.min(members, MAX_MEMBERS_SHOWN));
  }

  #list(call: Call, itemType: GraphQLOutputType): unknown[] {
    const { parent, field, args, given, budget } = call;
    const type = getNullableType(itemType);
    const key = this.#keyOf(call);
    const holdsObjects = !isLeafType(type) && !isListType(type);
    if (holdsObjects && !this.memberOf(type, key)) return [];

    const ids = holdsObjects ? idsAskedFor(args, field, type) : undefined;
    if (holdsObjects && ids) {
      budget.spend(ids.length);
      return ids.map((id) => this.#object(type, derive(key, String(id)), new Map([['id', id]])));
    }
    const isOfPage = holdsObjects && parent.setting.index === undefined && !asksForPage(given);
    const page = (isOfPage && parent.setting.page) || pageOf(key, given, this.#usualLength(key, type));
    budget.spend(page.length);
    return Array.from({ length: page.length }, (_, offset) =>
      this.#item(call, type, page, page.start + offset),
    );
  }

  #item(call: Call, itemType: GraphQLOutputType, page: Page, index: number): unknown {
    const type = getNullableType(itemType);
    const key = page.key + index;
    if (isLeafType(type)) return toInternal(type, this.#leaf(call, type, { key, owner: key }));
    if (isListType(type)) {
      call.budget.spend(2);
      const inner = { ...page, key: derive(key, 'list') };
      return [0, 1].map((position) => this.#item(call, type.ofType, inner, position));
    }
    if (call.field.name !== 'edges') return this.#itemAt(page, index, type);
    return this.#object(type, derive(key, 'edge'), NO_FACTS, { page, index });
  }
}
