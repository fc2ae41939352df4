import { type DirectiveNode, type FieldNode, Kind } from 'graphql';
import { cached } from '../../core/collections.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { type FieldPolicy, type KeySpecifier, pathsOf } from '../config/model.js';
import {
  ABSENT,
  type ObjectTerm,
  objectTermOf,
  partOf,
  printTerm,
  replaceVariables,
  type Term,
  variablesIn,
  variableTerm,
} from './terms.js';

/** The name under which the cache keeps a field. */
export interface StoreKey {
  /** The field's name, with what `@connection` and other directives add to it. */
  stem: string;
  kept: ObjectTerm;
  /** Apollo Client 3 tells `f({})`, where every variable is unset, from `f`. */
  takesValues: boolean;
  text: string;
  /** The text without the names of the variables, which is the same in every operation. */
  pattern: string;
  hasVariables: boolean;
  /** The arguments that the key leaves out, down to single input fields, by dotted path. */
  dropped: ReadonlyMap<string, Term>;
}

/** The directives that never become part of a key. */
const UNKEYED = new Set('connection include skip client rest export nonreactive stream'.split(' '));

const NOTHING: ObjectTerm = { kind: 'object', fields: new Map() };
const ANY_VARIABLE = variableTerm('');

const usualKeys = new WeakMap<FieldNode, StoreKey>();

export function printKey(stem: string, kept: Term): string {
  const values = printTerm(kept);
  return values === '{}' ? stem : `${stem}(${values})`;
}

export function storeKeyOf(node: FieldNode, policy: FieldPolicy | undefined): StoreKey {
  const impliesNoKeyArgs = policy?.read !== undefined && policy.merge !== undefined;
  const keyArgs = policy?.keyArgs ?? (impliesNoKeyArgs ? false : undefined);
  if (keyArgs === undefined) return cached(usualKeys, node, () => usualKeyOf(node));
  if (keyArgs === 'unknown') return makeKey(nameOf(node), NOTHING, false);
  if (keyArgs === false) return makeKey(nameOf(node), NOTHING, false, droppedOf(node, []));
  return specifiedKeyOf(node, keyArgs);
}

function makeKey(stem: string, kept: ObjectTerm, takesValues: boolean, dropped = NOTHING.fields): StoreKey {
  if (kept.fields.size === 0) {
    return { stem, kept, takesValues, text: stem, pattern: stem, hasVariables: false, dropped };
  }
  const anonymous = replaceVariables(kept, () => ANY_VARIABLE);
  const hasVariables = variablesIn(kept).length > 0;
  const [text, pattern] = [printKey(stem, kept), printKey(stem, anonymous)];
  return { stem, kept, takesValues, text, pattern, hasVariables, dropped };
}

function usualKeyOf(node: FieldNode): StoreKey {
  const takesValues = Boolean(node.arguments?.length);
  if (!takesValues && !node.directives?.length) return makeKey(nameOf(node), NOTHING, false);

  const connection = findNamed(node.directives, 'connection');
  const connectionKey = takesValues && connection && connectionKeyOf(node, connection);
  if (connectionKey) return connectionKey;

  const keyed = (node.directives ?? []).filter((directive) => !UNKEYED.has(nameOf(directive)));
  const fields = new Map(objectTermOf(node.arguments).fields);
  for (const directive of keyed) fields.set(`@${nameOf(directive)}`, objectTermOf(directive.arguments));
  return makeKey([node, ...keyed].map(nameOf).join('@'), { kind: 'object', fields }, takesValues);
}

function connectionKeyOf(node: FieldNode, connection: DirectiveNode): StoreKey | undefined {
  const name = findNamed(connection.arguments, 'key')?.value;
  if (!name || name.kind === Kind.NULL || (name.kind === Kind.STRING && name.value === '')) return undefined;
  const filter = findNamed(connection.arguments, 'filter')?.value;
  const listed = filter?.kind === Kind.LIST ? filter.values : [];
  // With a variable for a filter, any argument may be in the key.
  const isFilterKnown = filter?.kind !== Kind.VARIABLE && listed.every(({ kind }) => kind === Kind.STRING);
  const names = isFilterKnown
    ? listed.flatMap((item) => (item.kind === Kind.STRING ? [item.value] : []))
    : (node.arguments ?? []).map(nameOf);

  const given = objectTermOf(node.arguments);
  const fields = new Map(names.map((each) => [each, partOf(given, [each])]));
  const isOwnName = name.kind === Kind.STRING && name.value === nameOf(node);
  if (!isOwnName) fields.set('@connection', partOf(objectTermOf(connection.arguments), ['key']));
  return makeKey(nameOf(node), { kind: 'object', fields }, names.length > 0, droppedOf(node, names));
}

function specifiedKeyOf(node: FieldNode, keyArgs: KeySpecifier): StoreKey {
  const given = objectTermOf(node.arguments);
  const fields = new Map(pathsOf(keyArgs).map((path) => [path.join('.'), keyArgumentOf(node, given, path)]));
  const isGiven = given.fields.size > 0 || [...fields.values()].some(({ kind }) => kind !== 'absent');
  if (!isGiven) return makeKey(nameOf(node), NOTHING, false);
  return makeKey(`${nameOf(node)}:`, { kind: 'object', fields }, true, droppedOf(node, [...fields.keys()]));
}

function keyArgumentOf(node: FieldNode, given: ObjectTerm, path: readonly string[]): Term {
  const [first = '', ...rest] = path;
  if (first.startsWith('$')) return partOf(variableTerm(first.slice(1)), rest);
  if (!first.startsWith('@')) return partOf(given, path);
  const directive = findNamed(node.directives, first.slice(1));
  return directive ? partOf(objectTermOf(directive.arguments), rest) : ABSENT;
}

function droppedOf(node: FieldNode, keptPaths: readonly string[]): Map<string, Term> {
  const dropped = new Map<string, Term>();
  const pending = [...objectTermOf(node.arguments).fields];
  for (const [path, term] of pending) {
    if (keptPaths.includes(path)) continue;
    if (term.kind === 'object') {
      for (const [name, inner] of term.fields) pending.push([`${path}.${name}`, inner]);
    } else if (!keptPaths.some((kept) => kept.startsWith(`${path}.`))) {
      dropped.set(path, term);
    }
  }
  return dropped;
}
