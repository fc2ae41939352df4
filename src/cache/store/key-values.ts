import { Kind, type NameNode, type ValueNode } from 'graphql';
import { compareText } from '../../core/text.js';

export interface KeyVariable {
  kind: 'variable';
  name: string;
  /** The part of the variable that nested `keyArgs` pick. */
  path: readonly string[];
}

export interface KeyObject {
  kind: 'object';
  fields: ReadonlyMap<string, KeyValue>;
}

/** An argument value in a store key. It may contain variables. */
export type KeyValue =
  | { kind: 'literal'; text: string }
  | { kind: 'absent' }
  | { kind: 'list'; items: readonly KeyValue[] }
  | KeyVariable
  | KeyObject;

export const ABSENT: KeyValue = { kind: 'absent' };

export const keyLiteral = (value: unknown): KeyValue => ({ kind: 'literal', text: JSON.stringify(value) });

export const keyVariable = (name: string): KeyVariable => ({ kind: 'variable', name, path: [] });

export function keyObjectOf(entries: readonly { name: NameNode; value: ValueNode }[] = []): KeyObject {
  const fields = new Map(entries.map(({ name, value }) => [name.value, keyValueOf(value)]));
  return { kind: 'object', fields };
}

/** As in Apollo, an enum value is its name as a string, and nothing is coerced. */
function keyValueOf(value: ValueNode): KeyValue {
  switch (value.kind) {
    case Kind.VARIABLE:
      return keyVariable(value.name.value);
    case Kind.NULL:
      return keyLiteral(null);
    case Kind.INT:
    case Kind.FLOAT:
      return keyLiteral(Number(value.value));
    case Kind.LIST:
      return { kind: 'list', items: value.values.map(keyValueOf) };
    case Kind.OBJECT:
      return keyObjectOf(value.fields);
    default:
      return keyLiteral(value.value);
  }
}

/** The part of a value at a path. Like Apollo, it looks into each item of a list. */
export function partOf(value: KeyValue, path: readonly string[]): KeyValue {
  const [first, ...rest] = path;
  if (first === undefined) return value;
  if (value.kind === 'variable') return { ...value, path: [...value.path, ...path] };
  if (value.kind === 'list') return { kind: 'list', items: value.items.map((item) => partOf(item, path)) };
  return value.kind === 'object' ? partOf(value.fields.get(first) ?? ABSENT, rest) : ABSENT;
}

export function variablesIn(value: KeyValue): KeyVariable[] {
  if (value.kind === 'variable') return [value];
  if (value.kind === 'list') return value.items.flatMap(variablesIn);
  return value.kind === 'object' ? [...value.fields.values()].flatMap(variablesIn) : [];
}

export function replaceVariables(value: KeyValue, replace: (variable: KeyVariable) => KeyValue): KeyValue {
  if (value.kind === 'variable') return replace(value);
  if (value.kind === 'list') {
    return { kind: 'list', items: value.items.map((item) => replaceVariables(item, replace)) };
  }
  if (value.kind !== 'object') return value;
  const fields = new Map<string, KeyValue>();
  for (const [name, field] of value.fields) fields.set(name, replaceVariables(field, replace));
  return { kind: 'object', fields };
}

/** Prints alike all the values that make the same store key. */
export function printKeyValue(value: KeyValue): string {
  switch (value.kind) {
    case 'literal':
      return value.text;
    case 'absent':
      return 'null';
    case 'variable':
      return [`$${value.name}`, ...value.path].join('.');
    case 'list':
      return `[${value.items.map(printKeyValue).join(',')}]`;
    case 'object': {
      const given = [...value.fields].filter(([, field]) => field.kind !== 'absent');
      const entries = given.map(([name, field]) => `${name}:${printKeyValue(field)}`);
      return `{${entries.sort(compareText).join(',')}}`;
    }
  }
}
