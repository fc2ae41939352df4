import { type GraphQLOutputType, getNullableType, isLeafType, isListType } from 'graphql';
import { isRecord } from '../../core/collections.js';
import type { Arguments } from '../known-values.js';
import { fromWire } from '../scalars.js';

export const TYPENAME_ALIAS = 'gqltTypename';
/** The name of the object's type follows it. */
export const ID_ALIAS = 'gqltId';

/** An object of the live server's response. Its fields are by response key, so aliases need no second look. */
export class LiveObject {
  readonly #data: Arguments;

  constructor(data: Arguments) {
    this.#data = data;
  }

  get typename(): string {
    return String(this.#data[TYPENAME_ALIAS]);
  }

  /** It is there if one of the object's fields is answered locally. */
  get id(): unknown {
    return this.#data[ID_ALIAS + this.typename];
  }

  has(responseKey: string): boolean {
    return Object.hasOwn(this.#data, responseKey);
  }

  valueAt(responseKey: string, type: GraphQLOutputType): unknown {
    return liveValue(this.#data[responseKey], type);
  }

  /** What a user's resolver gets as its parent. */
  toPlain(): Arguments {
    const own = Object.entries(this.#data)
      .filter(([key]) => key !== TYPENAME_ALIAS && !key.startsWith(ID_ALIAS))
      .map(([key, value]) => [key, plainValue(value)]);
    return {
      __typename: this.#data[TYPENAME_ALIAS],
      ...Object.fromEntries(own),
      ...(this.id !== undefined && { id: this.id }),
    };
  }
}

function plainValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  return isRecord(value) && TYPENAME_ALIAS in value ? new LiveObject(value).toPlain() : value;
}

function liveValue(value: unknown, declared: GraphQLOutputType): unknown {
  const type = getNullableType(declared);
  if (isListType(type) && Array.isArray(value)) return value.map((item) => liveValue(item, type.ofType));
  if (isLeafType(type)) return fromWire(type, value);
  return isRecord(value) ? new LiveObject(value) : value;
}
