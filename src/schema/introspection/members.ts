import {
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
} from 'graphql';
import { argumentCoordinate, memberCoordinate } from '../coordinates.js';
import type { IntrospectionReader, JsonObject } from './reader.js';

/** Every schema has these, and some servers list them among a type's own fields. */
const META_FIELDS: ReadonlySet<unknown> = new Set(['__schema', '__type', '__typename']);

export function readFields(
  reader: IntrospectionReader,
  type: JsonObject,
  owner: string,
): FieldDefinitionNode[] {
  const own = reader.list(type.fields, owner).filter(({ name }) => !META_FIELDS.has(name));
  return own.map((field) => readField(reader, field, owner));
}

function readField(reader: IntrospectionReader, json: JsonObject, owner: string): FieldDefinitionNode {
  const name = reader.name(json, owner);
  const coordinate = memberCoordinate(owner, name.value);
  return {
    kind: Kind.FIELD_DEFINITION,
    name,
    description: reader.description(json),
    arguments: readArguments(reader, json, coordinate),
    type: reader.typeReference(json.type, coordinate),
    directives: reader.deprecation(json),
  };
}

export function readArguments(
  reader: IntrospectionReader,
  json: JsonObject,
  owner: string,
): InputValueDefinitionNode[] {
  return reader.list(json.args, owner).map((input) => readInput(reader, input, owner, argumentCoordinate));
}

export function readInput(
  reader: IntrospectionReader,
  json: JsonObject,
  owner: string,
  coordinateOf: (owner: string, name: string) => string,
): InputValueDefinitionNode {
  const name = reader.name(json, owner);
  const coordinate = coordinateOf(owner, name.value);
  return {
    kind: Kind.INPUT_VALUE_DEFINITION,
    name,
    description: reader.description(json),
    type: reader.typeReference(json.type, coordinate),
    defaultValue: reader.defaultValue(json, coordinate),
    directives: reader.deprecation(json),
  };
}

export function readEnumValue(
  reader: IntrospectionReader,
  json: JsonObject,
  owner: string,
): EnumValueDefinitionNode {
  const name = reader.name(json, owner);
  if (/^(?:true|false|null)$/.test(name.value)) {
    throw reader.refuse(`${owner} has the value ${name.value}, which GraphQL forbids in an enum`);
  }
  return {
    kind: Kind.ENUM_VALUE_DEFINITION,
    name,
    description: reader.description(json),
    directives: reader.deprecation(json),
  };
}
