import type { FieldNode } from 'graphql';
import { fieldOf, objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { type KeySpecifier, pathsOf } from '../config/model.js';
import { collectFields, type Fields, type SelectedField, type Target } from './collect.js';
import type { Identity, Shape } from './model.js';
import type { Policies } from './policies.js';

const EMBEDDED: Identity = { kind: 'embedded' };
const UNKNOWN: Identity = { kind: 'unknown' };
const DEFAULT_KEYS = ['id', '_id'];

export const ROOT_RECORD: Identity = { kind: 'record', idFormat: 'ROOT_QUERY', keys: [] };

/** The field by which the cache identifies a type that has no `keyFields`. */
export function defaultKeyOf(schema: Schema, type: string): string | undefined {
  return DEFAULT_KEYS.find((name) => fieldOf(schema, type, name));
}

export function identityOf(fields: Fields, target: Target): Identity {
  const { policies, typename } = target;
  if (typename === policies.rootName('query')) return ROOT_RECORD;
  const keyFields = policies.settingsOf(typename)?.keyFields;
  if (keyFields === false) return EMBEDDED;
  if (keyFields === 'unknown') return UNKNOWN;
  if (keyFields) return keyedIdentityOf(keyFields, fields, target);
  if (policies.config.hasCustomIds) return UNKNOWN;
  for (const key of DEFAULT_KEYS) {
    const source = keyFieldOf(key, fields);
    if (source !== undefined) return { kind: 'record', idFormat: `${typename}:${source}`, keys: [source] };
  }
  return EMBEDDED;
}

/** Whether a key field has an alias. It then identifies only its own selection, not others with that response key. */
export function hasAliasedKey(fields: Fields, { policies, typename }: Target): boolean {
  const keyFields = policies.settingsOf(typename)?.keyFields;
  const keys: readonly unknown[] = typeof keyFields === 'object' ? keyFields : DEFAULT_KEYS;
  for (const [responseKey, [first]] of fields) {
    if (first && nameOf(first.node) !== responseKey && keys.includes(nameOf(first.node))) return true;
  }
  return false;
}

function keyedIdentityOf(keyFields: KeySpecifier, fields: Fields, target: Target): Identity {
  const paths = pathsOf(keyFields);
  const keys = paths.flatMap(([first = '']) => keyFieldOf(first, fields) ?? []);
  // Either the write throws, or a `read` function supplies the key.
  if (keys.length < paths.length) return UNKNOWN;
  const objects = paths.filter((path) => endsAtObject(path, target.policies.schema, target.type));
  const contents = objects.map((path) => contentsOf(path, fields, target));
  if (contents.includes(undefined)) return UNKNOWN;
  return { kind: 'record', idFormat: `${target.typename}:${keys.join()}${contents.join('')}`, keys };
}

/**
 * What a key field that is an object adds to the id when `keyFields` lists none of its fields: a reference, or else
 * everything selected on it. It is undefined, meaning unknown, unless there is one selection of plain fields.
 */
function contentsOf(
  [name = '', ...rest]: readonly string[],
  fields: Fields,
  owner: Target,
): string | undefined {
  const definition = fieldOf(owner.policies.schema, owner.type, name);
  const sources = fields.get(name);
  const selections = [...fields.values()].filter(([first]) => first && nameOf(first.node) === name);
  if (!definition || !sources || selections.length > 1 || rest.length > 0) return undefined;
  const [type, second] = objectTypesOf(owner.policies.schema, typeNameOf(definition));
  if (type === undefined || second !== undefined) return undefined;

  const target = { ...owner, type, typename: type };
  const inner = collectFields(sources, target);
  const selected = [...inner.values()].flat();
  if (!selected.every(isPlain)) return undefined;
  const identity = identityOf(inner, target);
  if (identity.kind === 'unknown') return undefined;
  if (identity.kind === 'record') return `{${identity.idFormat}}`;
  const names = new Set(['__typename', ...selected.map(({ node }) => nameOf(node))]);
  return `{${[...names].sort().join()}}`;
}

const isPlain = ({ node, omission }: SelectedField): boolean =>
  !omission && !node.selectionSet && !node.arguments?.length && !node.directives?.length;

export function endsAtObject(path: readonly string[], schema: Schema, type: string): boolean {
  let current = type;
  for (const name of path) {
    const field = fieldOf(schema, current, name);
    if (!field) return false;
    current = typeNameOf(field);
  }
  return objectTypesOf(schema, current).length > 0;
}

/** The field whose value the cache takes for a key: the field of that name, or else one with that alias. */
function keyFieldOf(key: string, fields: Fields): string | undefined {
  const answering = fields.get(key)?.[0]?.node;
  if (answering && nameOf(answering) === key) return key;
  const isKey = (node: FieldNode): boolean => nameOf(node) === key && !node.arguments?.length;
  for (const group of fields.values()) {
    if (group.some(({ node, omission }) => !omission && isKey(node))) return key;
  }
  return answering && nameOf(answering);
}

/** The key fields, as dotted paths, that the cache would look for in an object and not find. */
export function missingKeysOf(policies: Policies, shape: Shape, keyFields: KeySpecifier): string[] {
  return pathsOf(keyFields)
    .filter((path) => !provides(policies, shape, path))
    .map((path) => path.join('.'));
}

/** Apollo looks under the field's own name, then under that response key. A `read` function answers too. */
function provides(policies: Policies, shape: Shape, [name, ...rest]: readonly string[]): boolean {
  if (name === undefined || name === '__typename') return true;
  if (policies.fieldPolicy(shape.typename, name)?.read) return true;
  const answering = shape.response.get(name);
  const own = shape.slots.get(name);
  if (!own && !answering) return false;
  if (rest.length === 0) return true;

  const slot =
    own ?? [...shape.slots.values()].find(({ node }) => answering && nameOf(node) === nameOf(answering));
  // Several selections of one slot are merged, so any of them will do for its type.
  const values = slot?.values ?? [];
  const served = new Set(values.filter((value) => provides(policies, value, rest)).map(({ type }) => type));
  return values.every(({ type }) => served.has(type));
}
