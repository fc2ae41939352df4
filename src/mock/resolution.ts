import {
  type GraphQLAbstractType,
  GraphQLError,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLTypeResolver,
  isAbstractType,
  responsePathAsArray,
} from 'graphql';
import { isRecord } from '../core/collections.js';
import { takesPaging } from './conventions.js';
import type { DirectiveHandlers } from './directives.js';
import type { Failures } from './faults.js';
import { type Arguments, isPrimitive } from './known-values.js';
import { Mock } from './mock.js';
import type { Mocker } from './mocker.js';
import type { Field } from './names.js';
import { mockOfProxy, proxyOf } from './proxy.js';
import type { Resolver, ResolverMap } from './resolvers.js';
import { LiveObject } from './upstream/live-object.js';
import { ValueCounter } from './value-counter.js';

/** Where values come from, in order: a directive's handler, a resolver, the parent object, a mock. */
export interface ValueSources {
  directives: DirectiveHandlers;
  resolvers: ResolverMap;
  /** Absent when mocks are off. */
  mocker: Mocker | undefined;
}

/** The types that `_entities` was asked for, by the objects that it found. */
export const entityTypes = new WeakMap<object, string>();

/** Whether an object has a field, as opposed to the `constructor` or `toString` that every object has. */
function holds(source: Arguments, name: string): boolean {
  return name in Object.prototype ? Object.hasOwn(source, name) : name in source;
}

function idOf(source: unknown): unknown {
  if (source instanceof Mock) return source.fixedValues.get('id') ?? source.key;
  return isRecord(source) ? source.id : source;
}

/** A field that a user's resolver answers, with the way to the value that a mock would have given. */
type MockOfCall = () => unknown;

/** Resolves the fields of one result. */
export class Resolution {
  readonly counter = new ValueCounter();
  readonly #sources: ValueSources;
  readonly #extraCostOfItem: number;
  readonly #failures: Failures | undefined;
  /** The resolvers' calls that ask for a page, by their path. */
  readonly #pagedCalls = new Map<GraphQLResolveInfo['path'] | undefined, MockOfCall>();

  /** `extraCostOfItem` counts the values that graphql-js adds to each object without calling a resolver. */
  constructor(sources: ValueSources, extraCostOfItem: number, failures?: Failures) {
    this.#sources = sources;
    this.#extraCostOfItem = extraCostOfItem;
    this.#failures = failures;
  }

  readonly resolveField: Resolver = (source, args, context, info) => {
    const { directives, resolvers } = this.#sources;
    const field = info.parentType.getFields()[info.fieldName] as Field;
    this.#failures?.check(field, idOf(source), info);
    const own = resolvers.behaviourOf(field)?.resolve;
    const applied = directives.on(field, info);
    if (!own && applied.length === 0) {
      const value = this.#lookUp(source, field, args, context, info);
      const isMockedList = Array.isArray(value) && value[0] instanceof Mock;
      return isMockedList ? this.counter.countItems(value, this.#extraCostOfItem) : value;
    }
    const mock = (): unknown => this.#proxy(this.#mockedValue(source, field, args, info));
    const resolve = own ?? (() => this.#proxy(this.#lookUp(source, field, args, context, info)));
    const parent = source instanceof LiveObject ? source.toPlain() : this.#proxy(source);
    this.#notePaging(source, field, args, info);
    return directives.wrap(resolve, applied)(parent, args, context, Object.assign(info, { mock }));
  };

  readonly resolveType: GraphQLTypeResolver<unknown, unknown> = (value, context, info, type) => {
    if (value instanceof LiveObject) return value.typename;
    const mock = value instanceof Mock ? value : mockOfProxy(value);
    return mock ? mock.type.name : this.#typeOfReal(value, context, info, type);
  };

  #proxy(value: unknown): unknown {
    return proxyOf(value, (mock, field) => this.#sources.mocker?.valueOf(mock, field, {}, this.counter));
  }

  #lookUp(
    source: unknown,
    field: Field,
    args: Arguments,
    context: unknown,
    info: GraphQLResolveInfo,
  ): unknown {
    const { mocker } = this.#sources;
    if (source instanceof Mock) return mocker?.valueOf(source, field, args, this.counter);

    if (source instanceof LiveObject) {
      const key = String(info.path.key);
      return source.has(key)
        ? source.valueAt(key, field.type)
        : mocker && this.#mockedValue(source, field, args, info);
    }

    const real = isRecord(source) ? source : {};
    // Reading the field from the proxy would ignore the request's arguments.
    const isMocked = mockOfProxy(source) && (field.args.length > 0 || !Object.hasOwn(real, field.name));
    if (isMocked || !holds(real, field.name)) return mocker && this.#mockedValue(source, field, args, info);
    const value = real[field.name];
    this.#notePaging(source, field, args, info);
    return typeof value === 'function' ? value.call(real, args, context, info) : value;
  }

  /** Whatever a resolver returns, now or later, the fields that it leaves out then come from the page that was asked for. */
  #notePaging(source: unknown, field: Field, args: Arguments, info: GraphQLResolveInfo): void {
    if (takesPaging(field))
      this.#pagedCalls.set(info.path, () => this.#mockedValue(source, field, args, info));
  }

  #mockedValue(source: unknown, field: Field, args: Arguments, info: GraphQLResolveInfo): unknown {
    const { mocker } = this.#sources;
    if (!mocker) throw new GraphQLError('Mocks are off, so there is none to hand over to.');
    const mock =
      source instanceof Mock ? source : (mockOfProxy(source) ?? this.#fallbackFor(mocker, source, info));
    return mocker.valueOf(mock, field, args, this.counter);
  }

  #fallbackFor(mocker: Mocker, source: unknown, { parentType, path, schema }: GraphQLResolveInfo): Mock {
    if (!path.prev || parentType === schema.getQueryType()) return mocker.root(parentType);
    const place = (): string => responsePathAsArray(path.prev).join();
    // What else a live object holds depends on the operation, so only its id may decide its mock.
    if (source instanceof LiveObject) return mocker.fallbackFor(parentType, { id: source.id }, place);
    const paged = this.#pagedCalls.get(path.prev)?.();
    // A resolver may return just an id, for its type's resolvers to work from.
    const real = isRecord(source) ? source : { id: source };
    return mocker.fallbackFor(parentType, real, place, paged instanceof Mock ? paged.context : undefined);
  }

  async #typeOfReal(
    value: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
    type: GraphQLAbstractType,
  ): Promise<string | undefined> {
    const { resolvers, mocker } = this.#sources;
    const real = isRecord(value) ? value : {};
    const asked = type.name === '_Entity' ? info.schema.getType(entityTypes.get(real) ?? '') : undefined;
    if (asked) return isAbstractType(asked) ? this.#typeOfReal(value, context, info, asked) : asked.name;

    const { __resolveType } = resolvers.hooksOf(type);
    if (__resolveType) return (await __resolveType(value, context, info)) as string | undefined;
    const members = info.schema.getPossibleTypes(type);
    if (typeof real.__typename === 'string' && real.__typename !== type.name) return real.__typename;
    for (const member of members) {
      if (await resolvers.hooksOf(member).__isTypeOf?.(value, context, info)) return member.name;
    }
    if (!mocker) return undefined;
    return (
      bestMatchingType(members, real) ?? mocker.memberOf(type, 0, isPrimitive(real.id) ? real.id : undefined)
    )?.name;
  }
}

/** The member that has more of an object's keys than any other. */
function bestMatchingType(
  members: readonly GraphQLObjectType[],
  real: Arguments,
): GraphQLObjectType | undefined {
  const scores = members.map((member) => Object.keys(real).filter((key) => member.getFields()[key]).length);
  const best = Math.max(...scores);
  return scores.indexOf(best) === scores.lastIndexOf(best) ? members[scores.indexOf(best)] : undefined;
}
