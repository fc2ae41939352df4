import { type GraphQLObjectType, getNamedType, getNullableType, isEnumType, isLeafType } from 'graphql';
import { cached } from '../core/collections.js';
import { compareText } from '../core/text.js';
import { type Fact, type Facts, NO_FACTS } from './facts.js';
import { factsInId, idFormatOf, makeId } from './ids.js';
import { Mock, type Setting } from './mock.js';
import { type Field, fieldOf, plainName } from './names.js';
import { PAGING } from './page.js';
import { derive, type Key } from './random.js';
import { leafMaker } from './values/leaf.js';

const ID_FIELDS = ['id', '_id'];

/** A value as a field of this type would send it, if it can. */
export function asValueOf(field: Field, value: Fact): Fact | undefined {
  const type = getNullableType(field.type);
  if (!isLeafType(type)) return undefined;
  if (isEnumType(type)) {
    return type.getValues().find((each) => each.name === value || each.value === value)?.name;
  }
  switch (type.name) {
    case 'ID':
    case 'String':
      return typeof value === 'boolean' ? undefined : String(value);
    case 'Int':
      return /^-?\d{1,10}$/.test(String(value)) && Math.abs(Number(value)) < 2 ** 31
        ? Number(value)
        : undefined;
    case 'Float':
      return typeof value === 'number' ? value : undefined;
    case 'Boolean':
      return typeof value === 'boolean' ? value : undefined;
    default:
      return value;
  }
}

interface Shape {
  /** The fields that tell one object of the type from another; none if it is only a part of its parent. */
  keys: readonly Field[];
  /** The fields that hold one leaf value, by plain name. */
  leaves: ReadonlyMap<string, Field>;
}

/** Decides which object is meant. One with an id is made from that id alone, wherever it turns up. */
export class Identities {
  readonly #seed: Key;
  readonly #entityKeys: ReadonlyMap<string, readonly string[]>;
  readonly #shapes = new Map<GraphQLObjectType, Shape>();

  /** `entityKeys` names the fields that stand for an id in types that have none. */
  constructor(seed: Key, entityKeys: ReadonlyMap<string, readonly string[]>) {
    this.#seed = seed;
    this.#entityKeys = entityKeys;
  }

  hasIdentity(type: GraphQLObjectType): boolean {
    return this.#shapeOf(type).keys.length > 0;
  }

  /** The object that agrees with what was given, by plain name. `key` decides whatever that leaves open. */
  find(type: GraphQLObjectType, key: Key, given: Facts, setting?: Setting): Mock {
    const { keys, leaves } = this.#shapeOf(type);
    const wanted = fittingFacts(leaves, given);
    if (keys.length === 0) return new Mock(type, key, wanted, setting);

    const facts = new Map<string, Fact>();
    let identity = derive(this.#seed, type.name);
    for (const field of keys) {
      const id = wanted.get(field.name) ?? inventKey(type, field, key, wanted);
      identity = derive(identity, String(id));
      for (const [name, value] of factsInId(id)) facts.set(name, value);
      facts.set(field.name, id);
    }
    // A connection or an edge is a part of its page even if it has an id.
    return new Mock(type, identity, facts, /(Connection|Edge)$/.test(type.name) ? setting : undefined);
  }

  #shapeOf(type: GraphQLObjectType): Shape {
    return cached(this.#shapes, type, () => {
      const leaves = Object.values(type.getFields()).filter((field) =>
        isLeafType(getNullableType(field.type)),
      );
      const named = (names: readonly string[]): Field[] => leaves.filter(({ name }) => names.includes(name));
      const id = ID_FIELDS.map((name) => fieldOf(type, name)).find(
        (field) => field && leaves.includes(field),
      );
      const keys = id ? [id] : named(this.#entityKeys.get(type.name) ?? []);
      return { keys, leaves: new Map([...leaves, ...keys].map((field) => [plainName(field.name), field])) };
    });
  }
}

function fittingFacts(leaves: Shape['leaves'], given: Facts): Facts {
  if (given.size === 0) return NO_FACTS;
  const fitting: [string, Fact][] = [];
  for (const [name, value] of given) {
    const field = PAGING.has(name) ? undefined : leaves.get(name);
    const fact = field && asValueOf(field, value);
    if (field && fact !== undefined) fitting.push([field.name, fact]);
  }
  return new Map(fitting.sort(([a], [b]) => compareText(a, b)));
}

function inventKey(type: GraphQLObjectType, field: Field, key: Key, wanted: Facts): Fact {
  const scalar = getNamedType(field.type);
  const isId = ID_FIELDS.includes(field.name) || scalar.name === 'ID';
  if (isLeafType(scalar) && (!isId || isEnumType(scalar))) {
    return leafMaker(scalar, type.name, field.name)({ key, owner: key }) as Fact;
  }
  return makeId(idFormatOf(scalar.name), type.name, key, wanted);
}
