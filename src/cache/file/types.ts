import { type DocumentNode, visit } from 'graphql';
import { isComposite } from '../../schema/lookup.js';
import { DEFAULT_ROOT_NAMES, OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { possibleTypesOf } from '../../schema/possible-types.js';
import type { TypeMembers } from './format.js';

/** Apollo takes this as its possibleTypes. */
export function typeMembersOf(schema: Schema): TypeMembers {
  const possible = possibleTypesOf(schema);
  const names = [...schema.types.keys()].filter((name) => isComposite(schema, name));
  const members = new Map(names.map((name) => [name, possible.get(name) ?? []]));
  for (const kind of OPERATION_KINDS) {
    // The cache calls a root `Query`, and would drop a fragment on its real name.
    const root = schema.roots[kind]?.name.value;
    const usual = DEFAULT_ROOT_NAMES[kind];
    if (root !== undefined && !members.has(usual)) members.set(root, [usual]);
  }
  return Object.fromEntries(members);
}

export function typeConditionsIn(document: DocumentNode): string[] {
  const names = new Set<string>();
  visit(document, {
    VariableDefinition: () => false,
    NamedType: (node) => void names.add(nameOf(node)),
  });
  return [...names];
}

/**
 * Whether the cache can match some type conditions against objects of some types. It needs no schema if each
 * condition is the name of an object's own type.
 */
export function canMatch(
  conditions: readonly string[],
  typenames: ReadonlySet<string>,
  types: TypeMembers = {},
): boolean {
  const isRoot = (name: string): boolean => Object.values(DEFAULT_ROOT_NAMES).includes(name);
  const isListed = (name: string): boolean => Object.hasOwn(types, name) || isRoot(name);
  const others = conditions.filter((name) => !typenames.has(name) && !isRoot(name));
  return others.length === 0 || [...others, ...typenames].every(isListed);
}
