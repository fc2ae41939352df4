// The mark of an exact number differs in each process, so inside the cache it would give one record many ids. There a
// number is plain, or, if that would lose digits, an object that holds them.

import { isRecord } from '../../core/collections.js';
import { isMarkedNumber, markNumbers, stringifyExactly } from '../../core/json/exact-numbers.js';
import { JSON_NUMBER } from '../../core/json/scanner.js';

const DIGITS_KEY = '__exactNumber';
/** A double holds any decimal with this many significant digits. */
const SAFE_DIGITS = 15;

/** From JSON with marked numbers to what the cache holds. */
export function toCacheNumbers<Json>(json: Json): Json {
  return JSON.parse(markNumbers(stringifyExactly(json)), (_key, value: unknown) => {
    if (typeof value !== 'string' || !isMarkedNumber(value)) return value;
    const text = stringifyExactly(value);
    const digits = text.replace(/e.*|\D/gi, '').replace(/^0+/, '');
    const fits = digits.length <= SAFE_DIGITS && Number.isFinite(Number(text));
    return fits ? Number(text) : { [DIGITS_KEY]: text };
  });
}

export function toMarkedNumbers<Json>(json: Json): Json {
  return JSON.parse(JSON.stringify(json), (_key, value: unknown) => {
    const text = isRecord(value) ? value[DIGITS_KEY] : undefined;
    return typeof text === 'string' && JSON_NUMBER.test(text) ? JSON.parse(markNumbers(text)) : value;
  });
}
