import { isRecord } from '../core/collections.js';
import { compareText } from '../core/text.js';
import { normalizeName } from './names.js';

export type Primitive = string | number | boolean;

/** Values that are already decided: an object's fields by name, or a request's arguments by normalized name. */
export type KnownValues = ReadonlyMap<string, Primitive>;

export const NO_VALUES: KnownValues = new Map();

export type Arguments = Readonly<Record<string, unknown>>;

export function isPrimitive(value: unknown): value is Primitive {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

export function isEnumLike(value: unknown): value is string {
  return typeof value === 'string' && /^[A-Z][A-Z_]+$/.test(value);
}

const singular = (name: string): string => name.replace(/(?<=us)es$|(?<!u)s$/, '');

/** The single values among arguments and directly inside their input objects, by normalized name. */
export function knownValuesIn(args: Arguments): KnownValues {
  const entries = Object.entries(args);
  if (entries.length === 0) return NO_VALUES;
  const inner = entries.flatMap(([, value]) => (isRecord(value) ? Object.entries(value) : []));
  const values = new Map<string, Primitive>();
  for (const [name, value] of [...inner, ...entries]) {
    if (isPrimitive(value)) values.set(normalizeName(name), value);
    // `states: [OPEN]` asks for things whose state is OPEN.
    else if (Array.isArray(value) && isEnumLike(value[0]))
      values.set(singular(normalizeName(name)), value[0]);
  }
  return values;
}

/** Arguments as text that does not depend on their order. `leftOut` holds normalized names to skip. */
export function serializeArguments(value: unknown, leftOut?: ReadonlySet<string>): string {
  if (Array.isArray(value)) return `[${value.map((item) => serializeArguments(item)).join()}]`;
  if (value instanceof Date) return String(value.getTime());
  if (!isRecord(value)) return String(value);
  return Object.entries(value)
    .filter(([name, inner]) => inner != null && !leftOut?.has(normalizeName(name)))
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, inner]) => [name, serializeArguments(inner, leftOut)])
    .filter(([, serialized]) => serialized !== '')
    .map(([name, serialized]) => `${name}(${serialized})`)
    .join('');
}
