import {
  type GraphQLAbstractType,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  isAbstractType,
  responsePathAsArray,
} from 'graphql';
import { isRecord } from '../core/collections.js';
import { Budget } from './budget.js';
import type { DirectiveHandlers } from './directives.js';
import { type Arguments, isFact } from './facts.js';
import { Mock } from './mock.js';
import type { Mocker } from './mocker.js';
import { type Field, fieldOf } from './names.js';
import type { Resolver, ResolverMap } from './resolvers.js';
import { mockBehind, viewOf } from './view.js';

/** Where values come from, in order: a directive's handler, a resolver, the parent object, a mock. */
export interface Layers {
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

/** Resolves the fields of one result. */
export class Resolution {
  readonly budget = new Budget();
  readonly #layers: Layers;
  readonly #extraCostOfItem: number;

  /** `extraCostOfItem` is for the values that graphql-js adds to an object without asking. */
  constructor(layers: Layers, extraCostOfItem: number) {
    this.#layers = layers;
    this.#extraCostOfItem = extraCostOfItem;
  }

  readonly resolveField: Resolver = (source, args, context, info) => {
    const { directives, resolvers } = this.#layers;
    const field = fieldOf(info.parentType, info.fieldName) as Field;
    const own = resolvers.behaviourOf(field)?.resolve;
    const applied = directives.on(field, info);
    if (!own && applied.length === 0) {
      const value = this.#lookUp(source, field, args, context, info);
      const isMockedList = Array.isArray(value) && value[0] instanceof Mock;
      return isMockedList ? this.budget.meter(value, this.#extraCostOfItem) : value;
    }
    const resolve = own ?? (() => this.#view(this.#lookUp(source, field, args, context, info)));
    return directives.wrap(resolve, applied)(this.#view(source), args, context, info);
  };

  readonly resolveType = (
    value: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
    type: GraphQLAbstractType,
  ): string | Promise<string | undefined> => {
    const mock = value instanceof Mock ? value : mockBehind(value);
    return mock ? mock.type.name : this.#typeOfReal(value, context, info, type);
  };

  #view(value: unknown): unknown {
    return viewOf(value, (mock, field) => this.#layers.mocker?.valueOf(mock, field, {}, this.budget));
  }

  #lookUp(
    source: unknown,
    field: Field,
    args: Arguments,
    context: unknown,
    info: GraphQLResolveInfo,
  ): unknown {
    const { mocker } = this.#layers;
    if (source instanceof Mock) return mocker?.valueOf(source, field, args, this.budget);

    const real = isRecord(source) ? source : {};
    const behind = mockBehind(source);
    // A view would make a mocked field without the request's arguments.
    const isMocked = behind && (field.args.length > 0 || !Object.hasOwn(real, field.name));
    if (!isMocked && holds(real, field.name)) {
      const value = real[field.name];
      return typeof value === 'function' ? value.call(real, args, context, info) : value;
    }
    if (!mocker) return undefined;
    const mock = behind ?? this.#standIn(mocker, source, info);
    return mocker.valueOf(mock, field, args, this.budget);
  }

  #standIn(mocker: Mocker, source: unknown, { parentType, path, schema }: GraphQLResolveInfo): Mock {
    if (!path.prev || parentType === schema.getQueryType()) return mocker.root(parentType);
    // A resolver may return just an id, for its type's resolvers to work from.
    const real = isRecord(source) ? source : { id: source };
    return mocker.standIn(parentType, real, () => responsePathAsArray(path.prev).join());
  }

  async #typeOfReal(
    value: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
    type: GraphQLAbstractType,
  ): Promise<string | undefined> {
    const { resolvers, mocker } = this.#layers;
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
    return (onlyFit(members, real) ?? mocker.memberOf(type, 0, isFact(real.id) ? real.id : undefined))?.name;
  }
}

/** The member that has more of an object's keys than any other. */
function onlyFit(members: readonly GraphQLObjectType[], real: Arguments): GraphQLObjectType | undefined {
  const scores = members.map((member) => Object.keys(real).filter((key) => fieldOf(member, key)).length);
  const best = Math.max(...scores);
  return scores.indexOf(best) === scores.lastIndexOf(best) ? members[scores.indexOf(best)] : undefined;
}
