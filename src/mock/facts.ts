import { isRecord } from '../core/collections.js';
import { compareText } from '../core/text.js';
import { plainName } from './names.js';

export type Fact = string | number | boolean;

/** What is known of an object, by field name, or what a request says, by plain name. */
export type Facts = ReadonlyMap<string, Fact>;

export const NO_FACTS: Facts = new Map();

export type Arguments = Readonly<Record<string, unknown>>;

export function isFact(value: unknown): value is Fact {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

export function isEnumLike(value: unknown): value is string {
  return typeof value === 'string' && /^[A-Z][A-Z_]+$/.test(value);
}

const singular = (name: string): string => name.replace(/(?<=us)es$|(?<!u)s$/, '');

/** The single values among arguments and directly inside their input objects, by plain name. */
export function factsIn(args: Arguments): Facts {
  const entries = Object.entries(args);
  if (entries.length === 0) return NO_FACTS;
  const inner = entries.flatMap(([, value]) => (isRecord(value) ? Object.entries(value) : []));
  const facts = new Map<string, Fact>();
  for (const [name, value] of [...inner, ...entries]) {
    if (isFact(value)) facts.set(plainName(name), value);
    // `states: [OPEN]` asks for things whose state is OPEN.
    else if (Array.isArray(value) && isEnumLike(value[0])) facts.set(singular(plainName(name)), value[0]);
  }
  return facts;
}

/** One text for all arguments that mean the same, whatever their order, without the names to leave out. */
export function spellArguments(value: unknown, leftOut?: ReadonlySet<string>): string {
  if (Array.isArray(value)) return `[${value.map((item) => spellArguments(item)).join()}]`;
  if (value instanceof Date) return String(value.getTime());
  if (!isRecord(value)) return String(value);
  return Object.entries(value)
    .filter(([name, inner]) => inner != null && !leftOut?.has(plainName(name)))
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, inner]) => [name, spellArguments(inner, leftOut)])
    .filter(([, spelled]) => spelled !== '')
    .map(([name, spelled]) => `${name}(${spelled})`)
    .join('');
}
