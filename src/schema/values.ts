import {
  type ConstArgumentNode,
  type ConstDirectiveNode,
  type ConstObjectFieldNode,
  type ConstValueNode,
  type InputValueDefinitionNode,
  Kind,
  type TypeNode,
  type ValueNode,
} from 'graphql';
import { quote } from '../core/json/text.js';
import { compareText } from '../core/text.js';
import { inputFieldsOf } from './lookup.js';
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
 * One text for all the literals that mean the same value of a type: `1` and `1.0`, a value and a list
 * of it, any order of keys. `openDefaults` guards against defaults that contain each other.
 */
export function canonicalValue(
  value: ConstValueNode,
  type: TypeNode | undefined,
  types: Schema['types'],
  openDefaults = new Set<ConstValueNode>(),
): string {
  if (value.kind === Kind.NULL) return 'null';
  if (type?.kind === Kind.NON_NULL_TYPE) return canonicalValue(value, type.type, types, openDefaults);

  const itemType = type?.kind === Kind.LIST_TYPE ? type.type : undefined;
  if (value.kind === Kind.LIST || itemType) {
    const items = value.kind === Kind.LIST ? value.values : [value];
    return `[${items.map((item) => canonicalValue(item, itemType, types, openDefaults)).join(', ')}]`;
  }
  const typeName = type?.kind === Kind.NAMED_TYPE ? nameOf(type) : '';
  if (value.kind !== Kind.OBJECT) return canonicalLeaf(value, typeName, types.get(typeName)?.kind);
  return `{${canonicalInputs(value.fields, inputFieldsOf(types.get(typeName)), types, openDefaults)}}`;
}

/** One text for all the applications of a directive that mean the same. */
export function canonicalDirective(directive: ConstDirectiveNode, definitions: Definitions): string {
  const name = nameOf(directive);
  if (name === 'deprecated')
    return `@deprecated(reason: ${printString(deprecationOf({ directives: [directive] }) ?? '')})`;
  const declared = definitions.directives.get(name)?.arguments;
  return `@${name}(${canonicalInputs(directive.arguments ?? [], declared, definitions.types, new Set())})`;
}

function canonicalLeaf(value: ConstValueNode, typeName: string, typeKind: Kind | undefined): string {
  if (value.kind === Kind.INT && typeName === 'ID') return printString(value.value);
  // Some servers put quotes around the enum defaults in their introspection.
  if (value.kind === Kind.STRING && typeKind === Kind.ENUM_TYPE_DEFINITION) return value.value;
  // A custom scalar gets a bare word as text, and a server's introspection shows it so.
  if (value.kind === Kind.ENUM && typeKind === Kind.SCALAR_TYPE_DEFINITION) return printString(value.value);
  // A whole number of a custom scalar keeps its digits: it may be too large for a double.
  const isDouble = value.kind === Kind.FLOAT || (value.kind === Kind.INT && typeName === 'Float');
  return isDouble ? String(Number(value.value)) : printValue(value);
}

/**
 * Arguments or input fields, sorted. One that is set to its own default is left out, since giving it changes
 * nothing; introspection writes such fields out where SDL does not.
 */
function canonicalInputs(
  given: readonly (ConstArgumentNode | ConstObjectFieldNode)[],
  declared: readonly InputValueDefinitionNode[] | undefined,
  types: Schema['types'],
  openDefaults: Set<ConstValueNode>,
): string {
  const entries = given.flatMap(({ name, value }) => {
    const { type, defaultValue } = findNamed(declared, name.value) ?? {};
    const text = canonicalValue(value, type, types, openDefaults);
    if (!defaultValue || openDefaults.has(defaultValue)) return `${name.value}: ${text}`;
    openDefaults.add(defaultValue);
    const isDefault = text === canonicalValue(defaultValue, type, types, openDefaults);
    openDefaults.delete(defaultValue);
    return isDefault ? [] : `${name.value}: ${text}`;
  });
  return entries.sort(compareText).join(', ');
}
