import {
  type GraphQLInterfaceType,
  type GraphQLLeafType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isInterfaceType,
  isLeafType,
  isObjectType,
  isUnionType,
} from 'graphql';
import { append, cached, isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { memberCoordinate } from '../schema/coordinates.js';
import type { Arguments } from './known-values.js';
import type { Mock } from './mock.js';
import { UniqueEntries, type UserMap } from './module.js';
import type { Field } from './names.js';
import { derive, fractionOf, type Key } from './random.js';
import { unknownName } from './resolvers.js';
import { toInternal } from './scalars.js';

/** What a function in `mocks` is called with. */
interface MockCall {
  /** The id of the object that is being mocked, if it has one. */
  id: unknown;
  args: Arguments;
  /** Like `Math.random`, but the same for one seed and one place in the data. */
  random(): number;
}

/** The entry of an object type or an interface: its fields, or a function that returns them. */
type TypeMock = Arguments | ((call: MockCall) => unknown);

const CHOOSING_A_MEMBER = "To choose a member, mock the field that returns it with `{ __typename: '…' }`.";

function callOf(parent: Mock, args: Arguments, key: Key): MockCall {
  let count = 0;
  const random = (): number => fractionOf(derive(key, `random ${count++}`));
  return { id: parent.fixedValues.get('id'), args, random };
}

const evaluate = (given: unknown, call: () => MockCall): unknown =>
  typeof given === 'function' ? given(call()) : given;

/** Mocks are written as clients see them. An object is left to be resolved like one that a resolver returned. */
function internalValue(type: GraphQLNamedType, value: unknown, isList: boolean): unknown {
  if (!isLeafType(type)) return value;
  if (value instanceof Promise) return value.then((settled) => internalValue(type, settled, isList));
  if (isList && Array.isArray(value)) return value.map((item) => internalValue(type, item, isList));
  // An unknown enum value is kept, so that the error names it.
  return toInternal(type, value) ?? value;
}

/** The `mocks` that a user's modules export, checked against the schema. */
export class UserMocks {
  readonly #leaves = new Map<GraphQLNamedType, unknown>();
  readonly #types = new Map<GraphQLNamedType, TypeMock[]>();
  /** A type's function runs once for an object, so that the fields which it returns belong together. */
  readonly #fieldsOf = new WeakMap<Mock, unknown[]>();

  constructor(schema: GraphQLSchema, maps: readonly UserMap[]) {
    const unique = new UniqueEntries('mocks');
    for (const map of maps) {
      for (const [name, entry] of Object.entries(map.entries)) {
        const type = schema.getType(name);
        const known = Object.keys(schema.getTypeMap());
        if (!type && /^(?:Int|Float|ID)$/.test(name)) continue;
        if (!type) throw unknownName(map.placeOf(name), `the type ${name}`, name, known, 'mocks');
        if (isLeafType(type) || !isRecord(entry)) unique.add(map, name);
        if (isLeafType(type)) this.#leaves.set(type, entry);
        else append(this.#types, type, readTypeMock(map, type, entry, unique));
      }
    }
  }

  /** The user's value for a scalar or an enum, if there is one. */
  leaf(type: GraphQLLeafType, parent: Mock, args: Arguments, key: Key): unknown {
    return evaluate(this.#leaves.get(type), () => callOf(parent, args, key));
  }

  /** The user's value for a field, ready for graphql-js, or `undefined`. */
  field(parent: Mock, field: Field, args: Arguments): unknown {
    if (this.#types.size === 0) return undefined;
    const entries = cached(this.#fieldsOf, parent, () =>
      [parent.type, ...parent.type.getInterfaces()]
        .flatMap((type) => this.#types.get(type) ?? [])
        .map((entry) => evaluate(entry, () => callOf(parent, {}, parent.key))),
    );
    const entry = entries.filter(isRecord).find((each) => Object.hasOwn(each, field.name));
    const value = evaluate(entry?.[field.name], () => callOf(parent, args, derive(parent.key, field.name)));
    if (value === undefined) return undefined;
    return internalValue(getNamedType(field.type), value, String(field.type).startsWith('['));
  }
}

function readTypeMock(map: UserMap, type: GraphQLNamedType, entry: unknown, unique: UniqueEntries): TypeMock {
  const { name } = type;
  const place = map.placeOf(name);
  if (!isObjectType(type) && !isInterfaceType(type)) {
    const help = isUnionType(type) ? CHOOSING_A_MEMBER : 'Mock scalars, enums, object types and interfaces.';
    throw new GqltError(`${name} has no values of its own, so it takes no mock.`, { place, help });
  }
  if (typeof entry === 'function') return (call) => checkedResult(map, type, entry(call));
  if (!isRecord(entry)) {
    const help = `Write \`${name}: { field: value }\`, or a function that returns that.`;
    throw new GqltError(`The mock of ${name} must be an object or a function.`, { place, help });
  }
  checkFieldNames(map, type, entry);
  for (const key of Object.keys(entry)) if (key !== '__typename') unique.add(map, name, key);
  return entry;
}

type TypeWithFields = GraphQLObjectType | GraphQLInterfaceType;

function checkFieldNames(map: UserMap, type: TypeWithFields, entry: Arguments): void {
  const known = Object.keys(type.getFields());
  const key = Object.keys(entry).find(
    (each) => !Object.hasOwn(type.getFields(), each) && each !== '__typename',
  );
  if (key !== undefined) {
    throw unknownName(map.placeOf(type.name, key), memberCoordinate(type.name, key), key, known, 'mocks');
  }
  if ((entry.__typename ?? type.name) === type.name) return;
  throw new GqltError(`The mock of ${type.name} cannot change an object's type.`, {
    place: map.placeOf(type.name),
    help: CHOOSING_A_MEMBER,
  });
}

/** What a type's function returns is known only when it runs, so a mistake in it is an error in the response. */
function checkedResult(map: UserMap, type: TypeWithFields, result: unknown): unknown {
  if (result instanceof Promise) {
    throw new Error(`The mock of ${type.name} cannot be async. The function of a single field can be.`);
  }
  try {
    if (isRecord(result)) checkFieldNames(map, type, result);
    return result;
  } catch (error) {
    throw error instanceof GqltError ? new Error(`${error.message} ${error.help}`) : error;
  }
}
