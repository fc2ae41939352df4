import { Kind, type NameNode, type ValueNode } from 'graphql';
import { compareText } from '../../core/text.js';

export interface VariableTerm {
  kind: 'variable';
  name: string;
  /** The part of the variable that nested `keyArgs` pick. */
  path: readonly string[];
}

export interface ObjectTerm {
  kind: 'object';
  fields: ReadonlyMap<string, Term>;
}

/** A value in a store key, with its variables still open. */
export type Term =
  | { kind: 'literal'; text: string }
  | { kind: 'absent' }
  | { kind: 'list'; items: readonly Term[] }
  | VariableTerm
  | ObjectTerm;

export const ABSENT: Term = { kind: 'absent' };

export const literalTerm = (value: unknown): Term => ({ kind: 'literal', text: JSON.stringify(value) });

export const variableTerm = (name: string): VariableTerm => ({ kind: 'variable', name, path: [] });

export function objectTermOf(entries: readonly { name: NameNode; value: ValueNode }[] = []): ObjectTerm {
  return { kind: 'object', fields: new Map(entries.map(({ name, value }) => [name.value, termOf(value)])) };
}

/** As in Apollo, an enum value is its name as a string, and nothing is coerced. */
function termOf(value: ValueNode): Term {
  switch (value.kind) {
    case Kind.VARIABLE:
      return variableTerm(value.name.value);
    case Kind.NULL:
      return literalTerm(null);
    case Kind.INT:
    case Kind.FLOAT:
      return literalTerm(Number(value.value));
    case Kind.LIST:
      return { kind: 'list', items: value.values.map(termOf) };
    case Kind.OBJECT:
      return objectTermOf(value.fields);
    default:
      return literalTerm(value.value);
  }
}

/** The part of a term at a path. Like Apollo, it looks into each item of a list. */
export function partOf(term: Term, path: readonly string[]): Term {
  const [first, ...rest] = path;
  if (first === undefined) return term;
  if (term.kind === 'variable') return { ...term, path: [...term.path, ...path] };
  if (term.kind === 'list') return { kind: 'list', items: term.items.map((item) => partOf(item, path)) };
  return term.kind === 'object' ? partOf(term.fields.get(first) ?? ABSENT, rest) : ABSENT;
}

export function variablesIn(term: Term): VariableTerm[] {
  if (term.kind === 'variable') return [term];
  if (term.kind === 'list') return term.items.flatMap(variablesIn);
  return term.kind === 'object' ? [...term.fields.values()].flatMap(variablesIn) : [];
}

export function replaceVariables(term: Term, replace: (variable: VariableTerm) => Term): Term {
  if (term.kind === 'variable') return replace(term);
  if (term.kind === 'list') {
    return { kind: 'list', items: term.items.map((item) => replaceVariables(item, replace)) };
  }
  if (term.kind !== 'object') return term;
  const fields = new Map<string, Term>();
  for (const [name, value] of term.fields) fields.set(name, replaceVariables(value, replace));
  return { kind: 'object', fields };
}

/** One spelling for all the terms that make the same store key. */
export function printTerm(term: Term): string {
  switch (term.kind) {
    case 'literal':
      return term.text;
    case 'absent':
      return 'null';
    case 'variable':
      return [`$${term.name}`, ...term.path].join('.');
    case 'list':
      return `[${term.items.map(printTerm).join(',')}]`;
    case 'object': {
      const given = [...term.fields].filter(([, value]) => value.kind !== 'absent');
      const entries = given.map(([name, value]) => `${name}:${printTerm(value)}`);
      return `{${entries.sort(compareText).join(',')}}`;
    }
  }
}
