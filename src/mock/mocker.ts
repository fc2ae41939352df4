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
import {
  deletedId,
  filtersIn,
  fixedIdOf,
  idsAskedFor,
  inheritedValues,
  isConnection,
  itemTypeOf,
  mutationResultOf,
  ownerOfId,
  reportsFailure,
  takesPaging,
  withOwnId,
} from './conventions.js';
import { asValueOf, Identities } from './identity.js';
import { typeNamedBy } from './ids.js';
import {
  type Arguments,
  isPrimitive,
  type KnownValues,
  knownValuesIn,
  NO_VALUES,
  type Primitive,
  serializeArguments,
} from './known-values.js';
import { Mock, type MockContext } from './mock.js';
import { type Field, normalizeName } from './names.js';
import { asksForPage, cursorAt, describePage, PAGING, type Page, pageOf } from './page.js';
import { between, derive, type Key, pick } from './random.js';
import { toInternal } from './scalars.js';
import type { UserMocks } from './user-mocks.js';
import type { ValueCounter } from './value-counter.js';
import { type LeafMaker, leafMaker } from './values/leaf.js';

/** A list with no length argument has an item for each member of its interface or union, up to this many. */
const MAX_MEMBERS_SHOWN = 25;

/** One field of one object, as a request asks for it. */
interface Call {
  parent: Mock;
  field: Field;
  args: Arguments;
  given: KnownValues;
  counter: ValueCounter;
}

/** Makes the value of any field from the seed, the object and the arguments, and from nothing else. */
export class Mocker {
  readonly #schema: GraphQLSchema;
  readonly #seed: Key;
  readonly #identities: Identities;
  readonly #own: UserMocks;
  readonly #makers = new Map<Field, LeafMaker>();

  constructor(
    schema: GraphQLSchema,
    seed: number,
    entityKeys: ReadonlyMap<string, readonly string[]>,
    own: UserMocks,
  ) {
    this.#own = own;
    this.#schema = schema;
    this.#seed = derive(0, String(seed));
    this.#identities = new Identities(this.#seed, entityKeys);
  }

  /** A root object. Each tick of a subscription has its own. */
  root(type: GraphQLObjectType, tick?: number): Mock {
    return new Mock(type, derive(this.#seed, type.name), NO_VALUES, { index: tick });
  }

  /**
   * The mock for the fields that a resolver's object lacks. `place` gives its path, to tell empty objects apart, and
   * `context` the page that was asked for, if it is a connection.
   */
  fallbackFor(type: GraphQLObjectType, real: Arguments, place: () => string, context?: MockContext): Mock {
    const known = Object.fromEntries(Object.entries(real).filter(([, value]) => isPrimitive(value)));
    // An id is often a getter, or an object such as MongoDB's.
    const id = real.id ?? real._id;
    if (id != null) known.id = isPrimitive(id) ? id : String(id);
    const key = derive(this.#seed, serializeArguments(known) || place());
    return this.#identities.find(type, key, knownValuesIn(known), context);
  }

  /** The member of an interface or union that an id or a key stands for. */
  memberOf(type: GraphQLCompositeType, key: Key, id?: Primitive): GraphQLObjectType | undefined {
    if (isObjectType(type)) return type;
    const members = this.#schema.getPossibleTypes(type);
    if (id === undefined) return pick(key, members);
    const findable = members.filter((member) => this.#identities.hasIdentity(member));
    const byId = derive(this.#seed, String(id));
    return typeNamedBy(id, members) ?? pick(byId, findable.length > 0 ? findable : members);
  }

  valueOf(parent: Mock, field: Field, args: Arguments, counter: ValueCounter): unknown {
    counter.add(1);
    const own = this.#own.field(parent, field, args);
    const type = getNullableType(field.type);
    const call = { parent, field, args, given: knownValuesIn(args), counter };
    if (own !== undefined) return isListType(type) ? this.#withEmptyItemsMocked(call, type.ofType, own) : own;
    if (reportsFailure(parent, field)) {
      if (isListType(type)) return [];
      if (!isNonNullType(field.type)) return null;
    }
    if (isLeafType(type)) return toInternal(type, this.#fixedLeaf(call) ?? this.#nullOrLeaf(call, type));
    return isListType(type) ? this.#list(call, type.ofType) : this.#child(call, type);
  }

  #isMutation({ type }: Mock): boolean {
    return type === this.#schema.getMutationType();
  }

  #keyOf({ parent, field, args }: Call): Key {
    const key = derive(parent.key, field.name);
    const serialized = field.args.length > 0 ? serializeArguments(args, PAGING) : '';
    const tick = parent.context.page ? 0 : (parent.context.index ?? 0);
    return (serialized === '' ? key : derive(key, serialized)) + tick;
  }

  /** The value of a leaf that is decided by the request, by the page, or by the object whose id it is. */
  #fixedLeaf({ parent, field, given, counter }: Call): Primitive | undefined {
    const { page, index } = parent.context;
    let fixed = this.#isMutation(parent)
      ? mutationResultOf(field, given)
      : (parent.fixedValues.get(field.name) ?? deletedId(parent, field));
    if (page && index === undefined) fixed = describePage(page, normalizeName(field.name)) ?? fixed;
    if (page && index !== undefined && field.name === 'cursor') fixed = cursorAt(index);
    const owner = fixed === undefined ? ownerOfId(parent.type, field) : undefined;
    const owned = owner && this.valueOf(parent, owner, {}, counter);
    if (owned instanceof Mock) fixed = owned.fixedValues.get('id');
    return fixed === undefined ? undefined : asValueOf(field, fixed);
  }

  #nullOrLeaf(call: Call, type: GraphQLLeafType): unknown {
    const { parent, field } = call;
    const { page } = parent.context;
    if (page && !isNonNullType(field.type) && describePage(page, normalizeName(field.name)) === null)
      return null;
    return this.#leaf(call, type, this.#keyOf(call), parent.key);
  }

  #leaf({ parent, field, args }: Call, type: GraphQLLeafType, key: Key, owner: Key): unknown {
    const own = this.#own.leaf(type, parent, args, key);
    if (own !== undefined) return own;
    return cached(this.#makers, field, () => leafMaker(type, parent.type.name, field.name))(key, owner);
  }

  #child(call: Call, type: GraphQLCompositeType): Mock | null {
    const { parent, field } = call;
    const { page, index } = parent.context;
    if (page && index !== undefined && field.name === 'node') return this.#itemAt(page, index, type);
    if (page && /^(pageinfo|pagination|meta|aggregate)$/.test(normalizeName(field.name))) {
      return this.#object(type, page.key, NO_VALUES, { page });
    }

    const key = this.#keyOf(call);
    const id = fixedIdOf(parent, field);
    const inherited = id === undefined ? inheritedValues(parent, field) : new Map([['id', id]]);
    const given = withOwnId(new Map([...inherited, ...call.given]), field, type);
    const isMutation = this.#isMutation(parent);
    const context: MockContext = { call: { normalizedField: normalizeName(field.name), given, isMutation } };
    if (isConnection(type) || takesPaging(field) || asksForPage(call.given)) {
      context.page = pageOf(key, call.given, this.#usualLength(key, itemTypeOf(type)));
    }
    return this.#object(type, key, given, context);
  }

  #object(type: GraphQLCompositeType, key: Key, given: KnownValues, context?: MockContext): Mock | null {
    if (type === this.#schema.getQueryType()) return this.root(type);
    const member = this.memberOf(type, key, given.get('id'));
    return member ? this.#identities.find(member, key, given, context) : null;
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
    const { parent, field, args, given, counter } = call;
    const type = getNullableType(itemType);
    const key = this.#keyOf(call);
    const holdsObjects = !isLeafType(type) && !isListType(type);
    if (holdsObjects && !this.memberOf(type, key)) return [];

    const ids = holdsObjects ? idsAskedFor(args, field, type) : undefined;
    if (holdsObjects && ids) {
      counter.add(ids.length);
      return ids.map((id) => this.#object(type, derive(key, String(id)), new Map([['id', id]])));
    }
    const isOfPage = holdsObjects && parent.context.index === undefined && !asksForPage(given);
    const page = (isOfPage && parent.context.page) || pageOf(key, given, this.#usualLength(key, type));
    counter.add(page.length);
    return Array.from({ length: page.length }, (_, offset) =>
      this.#item(call, type, page, page.start + offset),
    );
  }

  /** A user's `new Array(4)` asks for four mocked items. */
  #withEmptyItemsMocked(call: Call, itemType: GraphQLOutputType, list: unknown): unknown {
    if (list instanceof Promise) return list.then((each) => this.#withEmptyItemsMocked(call, itemType, each));
    if (!Array.isArray(list)) return list;
    call.counter.add(list.length);
    const page = call.parent.context.page ?? pageOf(this.#keyOf(call), call.given, list.length);
    return Array.from(list, (item, offset) =>
      item === undefined ? this.#item(call, itemType, page, page.start + offset) : item,
    );
  }

  #item(call: Call, itemType: GraphQLOutputType, page: Page, index: number): unknown {
    const type = getNullableType(itemType);
    const key = page.key + index;
    if (isLeafType(type)) return toInternal(type, this.#leaf(call, type, key, key));
    if (isListType(type)) {
      call.counter.add(2);
      const inner = { ...page, key: derive(key, 'list') };
      return [0, 1].map((position) => this.#item(call, type.ofType, inner, position));
    }
    if (call.field.name !== 'edges') return this.#itemAt(page, index, type);
    return this.#object(type, derive(key, 'edge'), NO_VALUES, { page, index });
  }
}
