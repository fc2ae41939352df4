import type { FieldDefinitionNode, ValueNode } from 'graphql';
import { fieldOf, isComposite, isListType, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { isPaging } from '../lint/arguments.js';
import { defaultKeyOf } from '../store/identity.js';
import type { Slot } from '../store/model.js';

/** An argument that says which object is wanted, as `book(id: 1)` and `user(login: "ada")` do. */
export interface Lookup {
  argument: string;
  /** The field of that object which has the argument's value. */
  field: string;
  value: string | number;
}

/** Whether an argument is named like the id of what a field returns. */
export function namesId(argument: string, field: string, type: string): boolean {
  const plain = (name: string): string => name.replaceAll('_', '').toLowerCase();
  return ['', field, type].some((name) => plain(argument) === `${plain(name)}id`);
}

export function idArgumentOf({ node, definition }: Slot): ValueNode | undefined {
  return node.arguments?.find((each) => namesId(nameOf(each), nameOf(node), typeNameOf(definition)))?.value;
}

export function lookupOf(
  schema: Schema,
  definition: FieldDefinitionNode,
  type: string,
  args: ReadonlyMap<string, unknown>,
): Lookup | undefined {
  if (args.size === 0 || isListType(definition.type)) return undefined;
  const isId = (argument: string): boolean => namesId(argument, nameOf(definition), type);
  const names = [...args.keys()].filter((name) => !isPaging(name));
  for (const argument of [...names.filter(isId), ...names]) {
    const value = args.get(argument);
    const name = isId(argument) && !fieldOf(schema, type, argument) ? defaultKeyOf(schema, type) : argument;
    const field = name === undefined ? undefined : fieldOf(schema, type, name);
    if (!field || isListType(field.type) || isComposite(schema, typeNameOf(field))) continue;
    if (typeof value !== 'string' && typeof value !== 'number') continue;
    const isText = ['ID', 'String'].includes(typeNameOf(field));
    return { argument, field: nameOf(field), value: isText ? String(value) : value };
  }
  return undefined;
}
