import {
  GraphQLError,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isInterfaceType,
  isObjectType,
  responsePathAsArray,
} from 'graphql';
import { GqltError } from '../core/errors.js';
import { closestWord } from '../core/suggest.js';
import { oneLine } from '../core/text.js';
import { memberCoordinate, parseCoordinate } from '../schema/coordinates.js';
import type { Field } from './names.js';
import { between, derive, fractionOf, type Key } from './random.js';

export const DELAY_HEADER = 'x-gqlt-delay';
export const FAIL_HEADER = 'x-gqlt-fail';
const MAX_DELAY_MS = 600_000;

export interface FaultOptions {
  /** Milliseconds to wait before each answer: a number, or `MIN-MAX`. */
  delay?: number | string;
  /** Fields that throw, each as `Type.field`, or as `Type.field=RATE` with a rate from 0 to 1. */
  fail?: string | readonly string[];
  seed?: number;
}

/** The share of its values for which each field throws. */
type Rates = ReadonlyMap<Field, number>;

function readDelay(text: string, name: string): { min: number; max: number } {
  const [, from, to = from] = /^\s*(\d+)(?:\s*-\s*(\d+))?\s*$/.exec(text) ?? [];
  const [min, max] = [Number(from), Number(to)];
  if (min <= max && max <= MAX_DELAY_MS) return { min, max };
  throw new GqltError(`${name} must be milliseconds up to ${MAX_DELAY_MS}, not "${oneLine(text, 40)}".`, {
    help: 'Write one number, or a range such as 100-800.',
  });
}

function readRate(text: string, name: string): number {
  const rate = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (/\d/.test(text) && rate >= 0 && rate <= 1) return rate;
  throw new GqltError(`The rate in ${name} must be from 0 to 1, not "${oneLine(text, 40)}".`);
}

/** The field at a coordinate. That of an interface stands for the field in each type that implements it. */
function fieldsAt(schema: GraphQLSchema, coordinate: string, name: string): Field[] {
  const { type: typeName = '', member = '', argument } = parseCoordinate(coordinate);
  const type = schema.getType(typeName);
  const hasFields = (isObjectType(type) || isInterfaceType(type)) && !typeName.startsWith('__');
  if (hasFields && type.getFields()[member] && argument === undefined) {
    const owners = isObjectType(type) ? [type] : schema.getPossibleTypes(type);
    return owners.flatMap((owner) => owner.getFields()[member] ?? []);
  }
  const likelyType = hasFields ? typeName : closestWord(typeName, Object.keys(schema.getTypeMap()));
  const likelyField = hasFields ? closestWord(member, Object.keys(type.getFields())) : member;
  const likely = likelyType && likelyField && memberCoordinate(likelyType, likelyField);
  throw new GqltError(`${name} names ${oneLine(coordinate, 80)}, which is no field of the schema.`, {
    help:
      likely && likely !== coordinate ? `Did you mean ${likely}?` : 'Write Type.field, or Type.field=0.5.',
  });
}

function readRates(schema: GraphQLSchema, texts: readonly string[], name: string): Rates {
  const entries = texts.flatMap((text) => text.split(',')).filter((entry) => entry.trim() !== '');
  return new Map(
    entries.flatMap((entry) => {
      const [coordinate = '', rate = '1'] = entry.split(/=(.*)/s).map((part) => part.trim());
      return fieldsAt(schema, coordinate, name).map((field) => [field, readRate(rate, name)] as const);
    }),
  );
}

/** Decides which fields of one operation throw. */
export interface Failures {
  rateOf(field: Field): number;
  /** Throws if the field fails here. `id` is that of the object which has the field, if it has one. */
  check(field: Field, id: unknown, info: GraphQLResolveInfo): void;
}

/** The delays and errors that were asked for, by flag or by a request's headers. They follow from the seed. */
export class Faults {
  readonly #schema: GraphQLSchema;
  readonly #seed: Key;
  readonly #delay: { min: number; max: number };
  readonly #rates: Rates;
  readonly #calls = new Map<string, number>();

  constructor(schema: GraphQLSchema, { delay = 0, fail = [], seed = 0 }: FaultOptions) {
    this.#schema = schema;
    this.#seed = derive(0, `faults ${seed}`);
    this.#delay = readDelay(String(delay), '--delay');
    this.#rates = readRates(schema, [fail].flat(), '--fail');
  }

  /** In milliseconds. A header replaces the flag. */
  nextDelay(header: string | undefined): number {
    const { min, max } = header === undefined ? this.#delay : readDelay(header, DELAY_HEADER);
    return min === max ? min : between(this.#nextKey('delay'), min, max);
  }

  /** A header adds to the flags, and its rate for a field replaces theirs. */
  failuresOf(header: string | undefined): Failures | undefined {
    const own = header === undefined ? undefined : readRates(this.#schema, [header], FAIL_HEADER);
    const rates = own ? new Map([...this.#rates, ...own]) : this.#rates;
    if (rates.size === 0) return undefined;
    return {
      rateOf: (field) => rates.get(field) ?? 0,
      check: (field, id, info) => {
        const rate = rates.get(field);
        if (rate) this.#failAt(rate, id, info);
      },
    };
  }

  /** An object's field always fails or never does. A root field has no object, so it fails on a share of its calls. */
  #failAt(rate: number, id: unknown, { parentType, fieldName, path }: GraphQLResolveInfo): void {
    const coordinate = memberCoordinate(parentType.name, fieldName);
    const object = path.prev && String(id ?? responsePathAsArray(path.prev).join());
    const key =
      object === undefined ? this.#nextKey(coordinate) : derive(derive(this.#seed, coordinate), object);
    if (fractionOf(key) >= rate) return;
    throw new GraphQLError('This field failed on demand.', { extensions: { code: 'FAILED_ON_DEMAND' } });
  }

  #nextKey(name: string): Key {
    const count = this.#calls.get(name) ?? 0;
    this.#calls.set(name, count + 1);
    return derive(this.#seed, `${name} ${count}`);
  }
}
