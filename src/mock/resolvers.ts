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

export function unknownName(place: Place, what: string, name: string, known: Iterable<string>): GqltError {
  const likely = closestWord(name, known);
  const help = likely ? `Did you mean ${likely}?` : 'Remove it, or add it to the schema.';
  const message = `The resolvers name ${oneLine(what)}, which the schema does not have.`;
  return new GqltError(message, { place, help });
}

/** A user's resolver map, checked against the schema. The constructor also applies it to scalars and enums. */
export class ResolverMap {
  readonly #schema: GraphQLSchema;
  readonly #place: Place;
  readonly #fields = new Map<Field, FieldBehaviour>();
  readonly #hooks = new Map<GraphQLNamedType, Hooks>();

  constructor(schema: GraphQLSchema, map: Arguments, place: Place) {
    this.#schema = schema;
    this.#place = place;
    for (const [name, entry] of Object.entries(map)) this.#readType(name, entry);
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

  #readType(name: string, entry: unknown): void {
    const type = this.#schema.getType(name);
    if (!type)
      throw unknownName(this.#place, `the type ${name}`, name, Object.keys(this.#schema.getTypeMap()));
    if (isInputObjectType(type) || isSpecifiedScalarType(type) || isIntrospectionType(type)) {
      const kind = isInputObjectType(type) ? 'an input type' : 'built into GraphQL';
      throw this.#error(`${name} is ${kind}, so it takes no resolvers.`, 'Remove it.');
    }
    if (!isRecord(entry)) {
      throw this.#error(`The resolvers of ${name} must be an object.`, `Write \`${name}: { … }\`.`);
    }

    if (isScalarType(type)) {
      this.#requireFunctions(name, entry, SCALAR_FUNCTIONS);
      if (!SCALAR_FUNCTIONS.some((key) => entry[key])) {
        throw this.#error(`The scalar ${name} has no functions.`, 'Give it serialize or parseValue.');
      }
      customizeScalar(type, entry);
    } else if (isEnumType(type)) {
      const values = type.getValues().map((value) => value.name);
      this.#requireKnown(name, entry, values);
      customizeEnum(type, entry);
    } else {
      const fields = isUnionType(type) ? [] : Object.keys(type.getFields());
      this.#requireKnown(name, entry, [...fields, ...HOOKS]);
      this.#requireFunctions(name, entry, HOOKS);
      this.#hooks.set(type, entry);
      if (!isUnionType(type)) this.#readFields(type, entry);
    }
  }

  #readFields(type: GraphQLObjectType | GraphQLInterfaceType, entry: Arguments): void {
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
        this.#requireFunctions(memberCoordinate(type.name, field.name), given, ['resolve', 'subscribe']);
        this.#fields.set(field, given);
      } else {
        this.#fields.set(field, { resolve: () => given });
      }
    }
  }

  #requireKnown(owner: string, entry: Arguments, known: readonly string[]): void {
    const name = Object.keys(entry).find((key) => !known.includes(key));
    if (name !== undefined) throw unknownName(this.#place, memberCoordinate(owner, name), name, known);
  }

  #requireFunctions(owner: string, entry: Arguments, names: readonly string[]): void {
    const name = names.find((key) => entry[key] !== undefined && typeof entry[key] !== 'function');
    if (name === undefined) return;
    throw this.#error(`${memberCoordinate(owner, name)} must be a function.`, 'Make it one, or remove it.');
  }

  #error(message: string, help: string): GqltError {
    return new GqltError(message, { place: this.#place, help });
  }
}
