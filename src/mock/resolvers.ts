import {
  type GraphQLFieldResolver,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isEnumType,
  isInputObjectType,
  isIntrospectionType,
  isObjectType,
  isScalarType,
  isSpecifiedScalarType,
  isUnionType,
} from 'graphql';
import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Place } from '../core/finding.js';
import { closestWord } from '../core/suggest.js';
import { oneLine } from '../core/text.js';
import { memberCoordinate } from '../schema/coordinates.js';
import type { Arguments } from './known-values.js';
import { UniqueEntries, type UserMap } from './module.js';
import type { Field } from './names.js';
import { customizeEnum, customizeScalar } from './scalars.js';

export type Resolver = GraphQLFieldResolver<unknown, unknown, Arguments>;

type TypeHook = (value: unknown, context: unknown, info: GraphQLResolveInfo) => unknown;

const HOOKS = ['__resolveType', '__isTypeOf', '__resolveReference'] as const;
const SCALAR_FUNCTIONS = ['serialize', 'parseValue', 'parseLiteral'];

type Hooks = Partial<Record<(typeof HOOKS)[number], TypeHook>>;

interface FieldBehaviour {
  resolve?: Resolver;
  subscribe?: Resolver;
}

export function unknownName(
  place: Place,
  what: string,
  name: string,
  known: Iterable<string>,
  part = 'resolvers',
): GqltError {
  const likely = closestWord(name, known);
  const help = likely ? `Did you mean ${likely}?` : 'Remove it, or add it to the schema.';
  const message = `The ${part} name ${oneLine(what)}, which the schema does not have.`;
  return new GqltError(message, { place, help });
}

/** A user's resolver map, checked against the schema. The constructor also applies it to scalars and enums. */
export class ResolverMap {
  readonly #schema: GraphQLSchema;
  readonly #unique = new UniqueEntries('resolvers');
  readonly #fields = new Map<Field, FieldBehaviour>();
  readonly #hooks = new Map<GraphQLNamedType, Hooks>();

  constructor(schema: GraphQLSchema, maps: readonly UserMap[]) {
    this.#schema = schema;
    for (const map of maps) {
      for (const [name, entry] of Object.entries(map.entries)) this.#readType(map, name, entry);
    }
    for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) this.#inherit(type);
  }

  behaviourOf(field: Field | undefined): FieldBehaviour | undefined {
    return field && this.#fields.get(field);
  }

  hooksOf(type: GraphQLNamedType): Hooks {
    return this.#hooks.get(type) ?? {};
  }

  /** A field with no resolver of its own has that of an interface. */
  #inherit(type: GraphQLObjectType): void {
    for (const declared of type.getInterfaces().flatMap((each) => Object.values(each.getFields()))) {
      const field = type.getFields()[declared.name];
      const behaviour = this.#fields.get(declared);
      if (field && behaviour && !this.#fields.has(field)) this.#fields.set(field, behaviour);
    }
  }

  #readType(map: UserMap, name: string, entry: unknown): void {
    const type = this.#schema.getType(name);
    const refuse = (message: string, help: string): GqltError =>
      new GqltError(message, { place: map.placeOf(name), help });
    if (!type)
      throw unknownName(map.placeOf(name), `the type ${name}`, name, Object.keys(this.#schema.getTypeMap()));
    if (isInputObjectType(type) || isSpecifiedScalarType(type) || isIntrospectionType(type)) {
      const kind = isInputObjectType(type) ? 'an input type' : 'built into GraphQL';
      throw refuse(`${name} is ${kind}, so it takes no resolvers.`, 'Remove it.');
    }
    if (!isRecord(entry))
      throw refuse(`The resolvers of ${name} must be an object.`, `Write \`${name}: { … }\`.`);

    if (isScalarType(type)) {
      requireFunctions(map, [name], entry, SCALAR_FUNCTIONS);
      if (!SCALAR_FUNCTIONS.some((key) => entry[key])) {
        throw refuse(`The scalar ${name} has no functions.`, 'Give it serialize or parseValue.');
      }
      this.#unique.add(map, name);
      customizeScalar(type, entry);
    } else if (isEnumType(type)) {
      const values = type.getValues().map((value) => value.name);
      this.#checkKeys(map, name, entry, values);
      customizeEnum(type, entry);
    } else {
      const fields = isUnionType(type) ? [] : Object.keys(type.getFields());
      this.#checkKeys(map, name, entry, [...fields, ...HOOKS]);
      requireFunctions(map, [name], entry, HOOKS);
      const hooks = HOOKS.flatMap((key) =>
        typeof entry[key] === 'function' ? [[key, entry[key].bind(entry)]] : [],
      );
      this.#hooks.set(type, { ...this.#hooks.get(type), ...Object.fromEntries(hooks) });
      if (!isUnionType(type)) this.#readFields(map, type, entry);
    }
  }

  #readFields(map: UserMap, type: GraphQLObjectType | GraphQLInterfaceType, entry: Arguments): void {
    const isSubscription = type === this.#schema.getSubscriptionType();
    for (const field of Object.values(type.getFields())) {
      const given = Object.hasOwn(entry, field.name) ? entry[field.name] : undefined;
      if (given === undefined) continue;
      if (typeof given === 'function') {
        this.#fields.set(field, { [isSubscription ? 'subscribe' : 'resolve']: given.bind(entry) });
      } else if (
        isRecord(given) &&
        [given.resolve, given.subscribe].some((each) => typeof each === 'function')
      ) {
        requireFunctions(map, [type.name, field.name], given, ['resolve', 'subscribe']);
        this.#fields.set(field, given);
      } else {
        this.#fields.set(field, { resolve: () => given });
      }
    }
  }

  #checkKeys(map: UserMap, owner: string, entry: Arguments, known: readonly string[]): void {
    for (const [name, given] of Object.entries(entry)) {
      if (!known.includes(name))
        throw unknownName(map.placeOf(owner, name), memberCoordinate(owner, name), name, known);
      if (given !== undefined) this.#unique.add(map, owner, name);
    }
  }
}

function requireFunctions(
  map: UserMap,
  owner: readonly string[],
  entry: Arguments,
  names: readonly string[],
): void {
  const name = names.find((key) => entry[key] !== undefined && typeof entry[key] !== 'function');
  if (name === undefined) return;
  throw new GqltError(`${[...owner, name].join('.')} must be a function.`, {
    place: map.placeOf(...owner, name),
    help: 'Make it one, or remove it.',
  });
}
