import {
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type ListTypeNode,
  type TypeNode,
} from 'graphql';
import {
  ABSENT,
  BANG,
  BRACE_R,
  BRACKET_L,
  BRACKET_R,
  COLON,
  type Cursor,
  EQUALS,
  NOT_PLAIN,
  PAREN_L,
  PAREN_R,
  QUOTE,
} from './cursor.js';
import { readDirectives, readValue } from './values.js';

export const readFields = (cursor: Cursor): FieldDefinitionNode[] => cursor.list(readField, BRACE_R);
export const readInputFields = (cursor: Cursor): InputValueDefinitionNode[] =>
  cursor.list(readInput, BRACE_R);
export const readEnumValues = (cursor: Cursor): EnumValueDefinitionNode[] =>
  cursor.list(readEnumValue, BRACE_R);

function readField(cursor: Cursor): FieldDefinitionNode {
  const { at } = cursor;
  const description = cursor.next === QUOTE ? cursor.string() : undefined;
  const name = cursor.name();
  const inputs = cursor.next === PAREN_L ? cursor.list(readInput, PAREN_R) : ABSENT;
  cursor.expect(COLON);
  return {
    kind: Kind.FIELD_DEFINITION,
    description,
    name,
    arguments: inputs,
    type: readType(cursor),
    directives: readDirectives(cursor, true),
    loc: cursor.locationFrom(at),
  };
}

function readInput(cursor: Cursor): InputValueDefinitionNode {
  const { at } = cursor;
  const description = cursor.next === QUOTE ? cursor.string() : undefined;
  const name = cursor.name();
  cursor.expect(COLON);
  return {
    kind: Kind.INPUT_VALUE_DEFINITION,
    description,
    name,
    type: readType(cursor),
    defaultValue: cursor.take(EQUALS) ? readValue(cursor, true) : undefined,
    directives: readDirectives(cursor, true),
    loc: cursor.locationFrom(at),
  };
}

function readEnumValue(cursor: Cursor): EnumValueDefinitionNode {
  const { at } = cursor;
  const description = cursor.next === QUOTE ? cursor.string() : undefined;
  const name = cursor.name();
  if (name.value === 'true' || name.value === 'false' || name.value === 'null') throw NOT_PLAIN;
  return {
    kind: Kind.ENUM_VALUE_DEFINITION,
    description,
    name,
    directives: readDirectives(cursor, true),
    loc: cursor.locationFrom(at),
  };
}

function readType(cursor: Cursor): TypeNode {
  const { at } = cursor;
  const type = cursor.next === BRACKET_L ? readListType(cursor) : cursor.namedType();
  return cursor.take(BANG) ? { kind: Kind.NON_NULL_TYPE, type, loc: cursor.locationFrom(at) } : type;
}

function readListType(cursor: Cursor): ListTypeNode {
  const { at } = cursor;
  cursor.descend();
  cursor.expect(BRACKET_L);
  const type = readType(cursor);
  cursor.expect(BRACKET_R);
  cursor.depth -= 1;
  return { kind: Kind.LIST_TYPE, type, loc: cursor.locationFrom(at) };
}
