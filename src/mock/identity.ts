import { type GraphQLObjectType, getNamedType, getNullableType, isEnumType, isLeafType } from 'graphql';
import { cached } from '../core/collections.js';
import { compareText } from '../core/text.js';
import { idFormatOf, makeId, valuesInId } from './ids.js';
import { type KnownValues, NO_VALUES, type Primitive } from './known-values.js';
import { Mock, type MockContext } from './mock.js';
import { type Field, normalizeName } from './names.js';
import { PAGING } from './page.js';
import { derive, type Key } from './random.js';
import { leafMaker } from './values/leaf.js';

const ID_FIELDS = ['id', '_id'];

/** Converts a value to the type of a field, or gives `undefined` if it does not fit. */
export function asValueOf(field: Field, value: Primitive): Primitive | undefined {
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

interface FieldIndex {
  /** The fields that identify an object of the type. A type without any is identified by its parent. */
  keys: readonly Field[];
  /** The fields that hold one leaf value, by normalized name. */
  leaves: ReadonlyMap<string, Field>;
}

/** Creates mocked objects. One with an id depends on that id alone, so it is the same wherever it appears. */
export class Identities {
  readonly #seed: Key;
  readonly #entityKeys: ReadonlyMap<string, readonly string[]>;
  readonly #indexes = new Map<GraphQLObjectType, FieldIndex>();

  /** `entityKeys` names the fields that stand for an id in types that have none. */
  constructor(seed: Key, entityKeys: ReadonlyMap<string, readonly string[]>) {
    this.#seed = seed;
    this.#entityKeys = entityKeys;
  }

  hasIdentity(type: GraphQLObjectType): boolean {
    return this.#indexOf(type).keys.length > 0;
  }

  /** The object whose fields match `given`, which is by normalized name. `key` decides the other fields. */
  find(type: GraphQLObjectType, key: Key, given: KnownValues, context?: MockContext): Mock {
    const { keys, leaves } = this.#indexOf(type);
    const wanted = matchingFieldValues(leaves, given);
    if (keys.length === 0) return new Mock(type, key, wanted, context);

    const fixedValues = new Map<string, Primitive>();
    let identity = derive(this.#seed, type.name);
    for (const field of keys) {
      const id = wanted.get(field.name) ?? generateKeyValue(type, field, key, wanted);
      identity = derive(identity, String(id));
      for (const [name, value] of valuesInId(id)) fixedValues.set(name, value);
      fixedValues.set(field.name, id);
    }
    // A connection or an edge keeps its page even if it has an id.
    return new Mock(type, identity, fixedValues, /(Connection|Edge)$/.test(type.name) ? context : undefined);
  }

  #indexOf(type: GraphQLObjectType): FieldIndex {
    return cached(this.#indexes, type, () => {
      const leaves = Object.values(type.getFields()).filter((field) =>
        isLeafType(getNullableType(field.type)),
      );
      const id = ID_FIELDS.map((name) => type.getFields()[name]).find(
        (field) => field && leaves.includes(field),
      );
      const keys = id ? [id] : leaves.filter(({ name }) => this.#entityKeys.get(type.name)?.includes(name));
      return {
        keys,
        leaves: new Map([...leaves, ...keys].map((field) => [normalizeName(field.name), field])),
      };
    });
  }
}

function matchingFieldValues(leaves: FieldIndex['leaves'], given: KnownValues): KnownValues {
  if (given.size === 0) return NO_VALUES;
  const fitting: [string, Primitive][] = [];
  for (const [name, value] of given) {
    const field = PAGING.has(name) ? undefined : leaves.get(name);
    const fixed = field && asValueOf(field, value);
    if (field && fixed !== undefined) fitting.push([field.name, fixed]);
  }
  return new Map(fitting.sort(([a], [b]) => compareText(a, b)));
}

function generateKeyValue(type: GraphQLObjectType, field: Field, key: Key, wanted: KnownValues): Primitive {
  const scalar = getNamedType(field.type);
  const isId = ID_FIELDS.includes(field.name) || scalar.name === 'ID';
  if (isLeafType(scalar) && (!isId || isEnumType(scalar))) {
    return leafMaker(scalar, type.name, field.name)(key, key) as Primitive;
  }
  return makeId(idFormatOf(scalar.name), type.name, key, wanted);
}
