import { type FieldNode, Kind, type SelectionSetNode } from 'graphql';
import { fieldOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { Definition } from '../model.js';
import { responseKeyOf } from './collect.js';

/** One pair of braces in a definition. */
export interface Selections {
  set: SelectionSetNode;
  /** The type that it selects from, if the schema says. */
  typeName: string | undefined;
  /** The field that it belongs to. That of a definition or an inline fragment has none. */
  field: FieldNode | undefined;
  /** The response keys that lead to it, each followed by a dot. */
  path: string;
}

/** Every selection set of a definition, from the top down. Spreads are not followed. */
export function selectionSetsOf(schema: Schema, { node }: Definition): Selections[] {
  const top = node.kind === Kind.FRAGMENT_DEFINITION ? node.typeCondition : schema.roots[node.operation];
  const found: Selections[] = [
    { set: node.selectionSet, typeName: top && nameOf(top), field: undefined, path: '' },
  ];
  for (const { set, typeName, path } of found) {
    for (const each of set.selections) {
      if (each.kind === Kind.INLINE_FRAGMENT) {
        const inner = each.typeCondition?.name.value ?? typeName;
        found.push({ set: each.selectionSet, typeName: inner, field: undefined, path });
      } else if (each.kind === Kind.FIELD && each.selectionSet) {
        const declared = fieldOf(schema, typeName ?? '', nameOf(each));
        const inner = declared && typeNameOf(declared);
        const below = `${path}${responseKeyOf(each)}.`;
        found.push({ set: each.selectionSet, typeName: inner, field: each, path: below });
      }
    }
  }
  return found;
}

export const fieldsIn = (set: SelectionSetNode): FieldNode[] =>
  set.selections.filter((each) => each.kind === Kind.FIELD);
