import {
  type ConstDirectiveNode,
  type ConstObjectValueNode,
  type ConstValueNode,
  type InputObjectTypeDefinitionNode,
  Kind,
  type TypeDefinitionNode,
  type TypeNode,
  type ValueNode,
} from 'graphql';
import { quote } from '../core/json/text.js';
import { compareText } from '../core/text.js';
import type { Schema } from './model.js';
import { deprecationOf, findNamed, nameOf } from './nodes.js';

/** What is needed to tell what a value means. */
export type Definitions = Pick<Schema, 'types' | 'directives'>;

/** A GraphQL string. Half of a surrogate pair cannot be written in one, and becomes U+FFFD. */
export function printString(text: string): string {
  return quote(text.toWellFormed());
}

/** A value on one line, as it was spelled. */
export function printValue(value: ValueNode): string {
  switch (value.kind) {
    case Kind.VARIABLE:
      return `$${nameOf(value)}`;
    case Kind.NULL:
      return 'null';
    case Kind.STRING:
      return printString(value.value);
    case Kind.LIST:
      return `[${value.values.map(printValue).join(', ')}]`;
    case Kind.OBJECT:
      return `{${value.fields.map((field) => `${nameOf(field)}: ${printValue(field.value)}`).join(', ')}}`;
    default:
      return String(value.value);
  }
}

export function printDirective(directive: ConstDirectiveNode): string {
  const given = (directive.arguments ?? []).map(
    (argument) => `${nameOf(argument)}: ${printValue(argument.value)}`,
  );
  return given.length === 0 ? `@${nameOf(directive)}` : `@${nameOf(directive)}(${given.join(', ')})`;
}

/**
 * One spelling for all the literals that mean the same value of a type: `1` and `1.0`, a value and a list
 * of it, any order of keys. An input field that is set to its own default is left out, since giving it
 * changes nothing; introspection spells such fields out where SDL does not.
 */
export function canonicalValue(
  value: ConstValueNode,
  type: TypeNode | undefined,
  types: Definitions['types'],
): string {
  return spell(value, type, { types, defaultsInProgress: new Set() });
}

/** One spelling for all the applications of a directive that mean the same. */
export function canonicalDirective(
  directive: ConstDirectiveNode,
  { types, directives }: Definitions,
): string {
  const name = nameOf(directive);
  if (name === 'deprecated')
    return `@deprecated(reason: ${printString(deprecationOf({ directives: [directive] }) ?? '')})`;
  const given = (directive.arguments ?? []).flatMap((argument) => {
    const declared = findNamed(directives.get(name)?.arguments, nameOf(argument));
    const value = canonicalValue(argument.value, declared?.type, types);
    const isDefault =
      declared?.defaultValue && canonicalValue(declared.defaultValue, declared.type, types) === value;
    return isDefault ? [] : [`${nameOf(argument)}: ${value}`];
  });
  return `@${name}(${given.sort(compareText).join(', ')})`;
}

interface Spelling {
  types: Definitions['types'];
  /** Guards against defaults that hold each other. */
  defaultsInProgress: Set<ConstValueNode>;
}

function spell(value: ConstValueNode, type: TypeNode | undefined, spelling: Spelling): string {
  if (value.kind === Kind.NULL) return 'null';
  if (type?.kind === Kind.NON_NULL_TYPE) return spell(value, type.type, spelling);

  const itemType = type?.kind === Kind.LIST_TYPE ? type.type : undefined;
  if (value.kind === Kind.LIST)
    return `[${value.values.map((item) => spell(item, itemType, spelling)).join(', ')}]`;
  if (itemType) return `[${spell(value, itemType, spelling)}]`;

  const typeName = type?.kind === Kind.NAMED_TYPE ? nameOf(type) : '';
  const definition = spelling.types.get(typeName);
  if (value.kind !== Kind.OBJECT) return spellLeaf(value, typeName, definition);
  return spellObject(
    value,
    definition?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION ? definition : undefined,
    spelling,
  );
}

function spellLeaf(
  value: ConstValueNode,
  typeName: string,
  definition: TypeDefinitionNode | undefined,
): string {
  if (value.kind === Kind.INT && typeName === 'ID') return printString(value.value);
  // Some servers put quotes around the enum defaults in their introspection.
  if (value.kind === Kind.STRING && definition?.kind === Kind.ENUM_TYPE_DEFINITION) return value.value;
  // A custom scalar gets a bare word as text, and a server's introspection shows it so.
  if (value.kind === Kind.ENUM && definition?.kind === Kind.SCALAR_TYPE_DEFINITION)
    return printString(value.value);
  // A whole number of a custom scalar keeps its digits: it may be too large for a double.
  const isDouble = value.kind === Kind.FLOAT || (value.kind === Kind.INT && typeName === 'Float');
  return isDouble ? String(Number(value.value)) : printValue(value);
}

function spellObject(
  value: ConstObjectValueNode,
  type: InputObjectTypeDefinitionNode | undefined,
  spelling: Spelling,
): string {
  const entries = value.fields.flatMap((field) => {
    const declared = findNamed(type?.fields, nameOf(field));
    const spelled = spell(field.value, declared?.type, spelling);
    const isDefault = spelled === spellDefault(declared?.defaultValue, declared?.type, spelling);
    return isDefault ? [] : [`${nameOf(field)}: ${spelled}`];
  });
  return `{${entries.sort(compareText).join(', ')}}`;
}

function spellDefault(
  value: ConstValueNode | undefined,
  type: TypeNode | undefined,
  spelling: Spelling,
): string | undefined {
  if (value === undefined || spelling.defaultsInProgress.has(value)) return undefined;
  spelling.defaultsInProgress.add(value);
  const spelled = spell(value, type, spelling);
  spelling.defaultsInProgress.delete(value);
  return spelled;
}
