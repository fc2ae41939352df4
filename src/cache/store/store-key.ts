import { type DirectiveNode, type FieldNode, Kind } from 'graphql';
import { cached } from '../../core/collections.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { type FieldPolicy, type KeySpecifier, pathsOf } from '../config/model.js';
import {
  ABSENT,
  type KeyObject,
  type KeyValue,
  keyObjectOf,
  keyVariable,
  partOf,
  printKeyValue,
  replaceVariables,
  variablesIn,
} from './key-values.js';

/** The name under which the cache keeps a field. */
export interface StoreKey {
  /** The field's name, with what `@connection` and other directives add to it. */
  baseName: string;
  kept: KeyObject;
  /** Whether arguments are written. Apollo Client 3 stores `f({})`, whose variables are all unset, apart from `f`. */
  hasArguments: boolean;
  text: string;
  /** The text without the names of the variables, which is the same in every operation. */
  pattern: string;
  hasVariables: boolean;
  /** The arguments that the key leaves out, down to single input fields, by dotted path. */
  dropped: ReadonlyMap<string, KeyValue>;
}

/** The directives that never become part of a key. */
const UNKEYED = new Set('connection include skip client rest export nonreactive stream'.split(' '));

const NOTHING: KeyObject = { kind: 'object', fields: new Map() };
const ANY_VARIABLE = keyVariable('');

const usualKeys = new WeakMap<FieldNode, StoreKey>();

export function printKey(baseName: string, kept: KeyValue): string {
  const values = printKeyValue(kept);
  return values === '{}' ? baseName : `${baseName}(${values})`;
}

export function storeKeyOf(node: FieldNode, policy: FieldPolicy | undefined): StoreKey {
  const impliesNoKeyArgs = policy?.read !== undefined && policy.merge !== undefined;
  const keyArgs = policy?.keyArgs ?? (impliesNoKeyArgs ? false : undefined);
  if (keyArgs === undefined) return cached(usualKeys, node, () => usualKeyOf(node));
  if (keyArgs === 'unknown') return makeKey(nameOf(node), NOTHING, false);
  if (keyArgs === false) return makeKey(nameOf(node), NOTHING, false, droppedOf(node, []));
  return specifiedKeyOf(node, keyArgs);
}

function makeKey(
  baseName: string,
  kept: KeyObject,
  hasArguments: boolean,
  dropped = NOTHING.fields,
): StoreKey {
  if (kept.fields.size === 0) {
    return { baseName, kept, hasArguments, text: baseName, pattern: baseName, hasVariables: false, dropped };
  }
  const anonymous = replaceVariables(kept, () => ANY_VARIABLE);
  const hasVariables = variablesIn(kept).length > 0;
  const [text, pattern] = [printKey(baseName, kept), printKey(baseName, anonymous)];
  return { baseName, kept, hasArguments, text, pattern, hasVariables, dropped };
}

function usualKeyOf(node: FieldNode): StoreKey {
  const hasArguments = Boolean(node.arguments?.length);
  if (!hasArguments && !node.directives?.length) return makeKey(nameOf(node), NOTHING, false);

  const connection = findNamed(node.directives, 'connection');
  const connectionKey = hasArguments && connection && connectionKeyOf(node, connection);
  if (connectionKey) return connectionKey;

  const keyed = (node.directives ?? []).filter((directive) => !UNKEYED.has(nameOf(directive)));
  const fields = new Map(keyObjectOf(node.arguments).fields);
  for (const directive of keyed) fields.set(`@${nameOf(directive)}`, keyObjectOf(directive.arguments));
  return makeKey([node, ...keyed].map(nameOf).join('@'), { kind: 'object', fields }, hasArguments);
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

  const given = keyObjectOf(node.arguments);
  const fields = new Map(names.map((each) => [each, partOf(given, [each])]));
  const isOwnName = name.kind === Kind.STRING && name.value === nameOf(node);
  if (!isOwnName) fields.set('@connection', partOf(keyObjectOf(connection.arguments), ['key']));
  return makeKey(nameOf(node), { kind: 'object', fields }, names.length > 0, droppedOf(node, names));
}

function specifiedKeyOf(node: FieldNode, keyArgs: KeySpecifier): StoreKey {
  const given = keyObjectOf(node.arguments);
  const fields = new Map(pathsOf(keyArgs).map((path) => [path.join('.'), keyArgumentOf(node, given, path)]));
  const isGiven = given.fields.size > 0 || [...fields.values()].some(({ kind }) => kind !== 'absent');
  if (!isGiven) return makeKey(nameOf(node), NOTHING, false);
  return makeKey(`${nameOf(node)}:`, { kind: 'object', fields }, true, droppedOf(node, [...fields.keys()]));
}

function keyArgumentOf(node: FieldNode, given: KeyObject, path: readonly string[]): KeyValue {
  const [first = '', ...rest] = path;
  if (first.startsWith('$')) return partOf(keyVariable(first.slice(1)), rest);
  if (!first.startsWith('@')) return partOf(given, path);
  const directive = findNamed(node.directives, first.slice(1));
  return directive ? partOf(keyObjectOf(directive.arguments), rest) : ABSENT;
}

function droppedOf(node: FieldNode, keptPaths: readonly string[]): Map<string, KeyValue> {
  const dropped = new Map<string, KeyValue>();
  const pending = [...keyObjectOf(node.arguments).fields];
  for (const [path, value] of pending) {
    if (keptPaths.includes(path)) continue;
    if (value.kind === 'object') {
      for (const [name, inner] of value.fields) pending.push([`${path}.${name}`, inner]);
    } else if (!keptPaths.some((kept) => kept.startsWith(`${path}.`))) {
      dropped.set(path, value);
    }
  }
  return dropped;
}
