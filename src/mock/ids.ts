import type { GraphQLObjectType } from 'graphql';
import { isRecord } from '../core/collections.js';
import { isPrimitive, type KnownValues, NO_VALUES, type Primitive } from './known-values.js';
import { wordsOf } from './names.js';
import { derive, hexDigits, type Key, mixBits } from './random.js';
import { uuid } from './values/text.js';

// The server remembers nothing, so an id carries what a later lookup must know: the object's type, and the
// fields that a request fixed, as `user(login: "ada")` does. It reads `User-1x9k2f` or `User-1x9k2f-<values>`.

export type IdFormat = 'text' | 'number' | 'uuid';

/** Keeps an id short enough for a URL. */
const MAX_ENCODED_CHARACTERS = 400;

export function idFormatOf(scalarName: string): IdFormat {
  const words = wordsOf(scalarName);
  if (/\b(uuid|guid)\b/.test(words)) return 'uuid';
  return /\b((big|small)?int|integer|long|float|numeric)\b/.test(words) ? 'number' : 'text';
}

const uuidEnding = (typeName: string): string => hexDigits(derive(0, typeName), 8);

function encodeValues(values: KnownValues): string {
  let room = MAX_ENCODED_CHARACTERS;
  const kept = [...values].filter((entry) => {
    const { length } = JSON.stringify(entry);
    if (length > room) return false;
    room -= length;
    return true;
  });
  return kept.length === 0
    ? ''
    : `-${Buffer.from(JSON.stringify(Object.fromEntries(kept))).toString('base64url')}`;
}

/** Consecutive keys never give the same id. Only a text id can carry field values. */
export function makeId(format: IdFormat, typeName: string, key: Key, values: KnownValues): Primitive {
  if (format === 'number') return 1 + (key % 999_999);
  if (format === 'uuid') return uuid(key).slice(0, -8) + uuidEnding(typeName);
  return `${typeName}-${mixBits(key).toString(36)}${encodeValues(values)}`;
}

export function valuesInId(id: Primitive): KnownValues {
  const packed = /^\w+-[0-9a-z]+-(ey[\w-]+)$/.exec(String(id))?.[1];
  if (packed === undefined) return NO_VALUES;
  try {
    const values: unknown = JSON.parse(Buffer.from(packed, 'base64url').toString());
    const entries = isRecord(values) ? Object.entries(values) : [];
    return new Map(entries.filter((entry): entry is [string, Primitive] => isPrimitive(entry[1])));
  } catch {
    // The id is not one of gqlt's, although it looks like one.
    return NO_VALUES;
  }
}

/** The type that an id names: one of gqlt's, `gid://shop/Product/1`, or Relay's `User:1` in base64. */
export function typeNamedBy(
  id: Primitive,
  types: readonly GraphQLObjectType[],
): GraphQLObjectType | undefined {
  const text = String(id);
  const decoded = Buffer.from(text, 'base64').toString('latin1');
  const names = [...text.split(/\W/), /^(?:\d+:)?([A-Za-z_]+)/.exec(decoded)?.[1], decoded.split(':')[0]];
  const named = types.find((type) => names.includes(type.name));
  return (
    named ?? (text.length === 36 ? types.find(({ name }) => text.endsWith(uuidEnding(name))) : undefined)
  );
}
