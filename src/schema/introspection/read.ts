import {
  type DirectiveDefinitionNode,
  DirectiveLocation,
  Kind,
  type NamedTypeNode,
  type SchemaDefinitionNode,
  type TypeDefinitionNode,
} from 'graphql';
import { defineCode } from '../../core/codes.js';
import { append, isRecord, uniqueBy } from '../../core/collections.js';
import { FRAGMENT_VARIABLE_LOCATION } from '../../core/graphql-js/sdl-parser.js';
import { oneLine } from '../../core/text.js';
import { isBuiltInDirective, isBuiltInType } from '../built-ins.js';
import { argumentCoordinate, directiveCoordinate, memberCoordinate } from '../coordinates.js';
import { OPERATION_KINDS } from '../model.js';
import { namedTypeNode, nameNode, nameOf, schemaBlockOf } from '../nodes.js';
import type { SchemaPart } from '../parse-sdl.js';
import { featuresLeftOut } from './features.js';
import { appliedDirective, IntrospectionReader, type JsonObject } from './reader.js';
import { type JsonOrigin, unwrapReply } from './reply.js';

export const unknownLocation = defineCode(
  'unknown-location',
  'warning',
  'An introspection reply names a directive location that GraphQL lacks, which is dropped.',
);

/** Before 2016 a directive had these flags in place of `locations`. */
const LOCATIONS_BY_FLAG: Readonly<Record<string, string[]>> = {
  onOperation: ['QUERY', 'MUTATION', 'SUBSCRIPTION'],
  onField: ['FIELD'],
  onFragment: ['FRAGMENT_DEFINITION', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT'],
};

/** Reads an introspection result of any age, in any wrapping, as the definitions that SDL would give. */
export function readIntrospection(json: unknown, origin: JsonOrigin, { typesOnly = false } = {}): SchemaPart {
  const { schema, warnings } = unwrapReply(json, origin);
  const reader = new IntrospectionReader(origin);
  let entries = reader.list(schema.types, 'types').filter((type) => !isBuiltInType(String(type.name)));
  const isMinimal = entries.every((type) => !('fields' in type));
  if (isMinimal && typesOnly) {
    entries = completeMinimalTypes(reader, entries);
  } else if (entries.length === 0) {
    throw reader.refuse('it lists no types');
  } else if (typesOnly) {
    // A query may have asked for fields in part, or not deeply enough, which does not matter here.
    entries = entries.map((type) => ({ ...type, fields: [], inputFields: [] }));
  } else if (isMinimal) {
    throw reader.refuse(
      'it names the types but has none of their fields',
      'That is enough for `gqlt possible-types` only. Fetch the whole schema with `gqlt introspect`.',
    );
  }

  const implemented = interfacesByImplementer(reader, entries);
  const types = entries.map((type) => readType(reader, type, implemented));
  const directives = reader
    .list(schema.directives, 'directives')
    .filter((directive) => !isBuiltInDirective(String(directive.name)))
    .flatMap((directive) => readDirective(reader, directive) ?? []);
  return {
    definitions: [...(isMinimal ? [] : readSchemaBlock(reader, schema)), ...directives, ...types],
    repairs: [...warnings, ...reader.repairs],
    readFrom: 'introspection',
    notIntrospected: featuresLeftOut(schema),
    place: origin.place,
  };
}

/** The reply that Apollo's docs ask for is often saved with only its abstract types, whose members then lack entries. */
function completeMinimalTypes(reader: IntrospectionReader, types: JsonObject[]): JsonObject[] {
  const abstract = types.filter(({ kind }) => kind === 'INTERFACE' || kind === 'UNION');
  const unasked = abstract.find((type) => !('possibleTypes' in type));
  if (unasked) throw reader.refuse(`${reader.name(unasked, 'types').value} has no \`possibleTypes\``);
  const members = abstract.flatMap((type) => reader.list(type.possibleTypes, 'types'));
  return uniqueBy([...types, ...members.map(({ name }) => ({ kind: 'OBJECT', name }))], ({ name }) => name);
}

function readSchemaBlock(reader: IntrospectionReader, schema: JsonObject): SchemaDefinitionNode[] {
  const roots = OPERATION_KINDS.flatMap((kind) => {
    const root = schema[`${kind}Type`];
    return isRecord(root) ? [[kind, reader.namedType(root, `${kind}Type`)] as const] : [];
  });
  if (roots.length === 0) return [];
  return [schemaBlockOf({ roots: Object.fromEntries(roots), description: reader.description(schema) })];
}

/** Some servers state who implements what only on the interface's side. */
function interfacesByImplementer(
  reader: IntrospectionReader,
  types: JsonObject[],
): Map<string, NamedTypeNode[]> {
  const implemented = new Map<string, NamedTypeNode[]>();
  for (const type of types.filter(({ kind }) => kind === 'INTERFACE')) {
    const name = reader.name(type, 'types').value;
    for (const possible of reader.list(type.possibleTypes, name)) {
      append(implemented, reader.name(possible, name).value, namedTypeNode(name));
    }
  }
  return implemented;
}

function readType(
  reader: IntrospectionReader,
  json: JsonObject,
  implemented: ReadonlyMap<string, NamedTypeNode[]>,
): TypeDefinitionNode {
  const common = { name: reader.name(json, 'types'), description: reader.description(json), directives: [] };
  const name = nameOf(common);
  const listed = (key: string): JsonObject[] => reader.list(json[key], name);

  switch (json.kind) {
    case 'SCALAR': {
      // graphql-js 15 spelled the key with `Url`.
      const url = json.specifiedByURL ?? json.specifiedByUrl;
      const directives = typeof url === 'string' ? [appliedDirective('specifiedBy', ['url', url])] : [];
      return { kind: Kind.SCALAR_TYPE_DEFINITION, ...common, directives };
    }
    case 'OBJECT':
    case 'INTERFACE': {
      const stated = listed('interfaces').map((type) => reader.namedType(type, name));
      const inferred = json.kind === 'OBJECT' ? (implemented.get(name) ?? []) : [];
      const interfaces = uniqueBy([...stated, ...inferred], nameOf);
      const fields = reader.fields(json, name);
      if (json.kind === 'OBJECT') return { kind: Kind.OBJECT_TYPE_DEFINITION, ...common, interfaces, fields };
      return { kind: Kind.INTERFACE_TYPE_DEFINITION, ...common, interfaces, fields };
    }
    case 'UNION': {
      const types = listed('possibleTypes').map((type) => reader.namedType(type, name));
      return { kind: Kind.UNION_TYPE_DEFINITION, ...common, types };
    }
    case 'ENUM': {
      const values = listed('enumValues').map((value) => reader.enumValue(value, name));
      return { kind: Kind.ENUM_TYPE_DEFINITION, ...common, values };
    }
    case 'INPUT_OBJECT': {
      const fields = reader.inputs(json.inputFields, name, memberCoordinate);
      const directives = json.isOneOf === true ? [appliedDirective('oneOf')] : [];
      return { kind: Kind.INPUT_OBJECT_TYPE_DEFINITION, ...common, directives, fields };
    }
    default:
      throw reader.refuse(`${name} has no known kind`);
  }
}

function readDirective(reader: IntrospectionReader, json: JsonObject): DirectiveDefinitionNode | undefined {
  const name = reader.name(json, 'directives');
  const coordinate = directiveCoordinate(name.value);
  const stated = Array.isArray(json.locations)
    ? json.locations.map((location) => (typeof location === 'string' ? location : ''))
    : Object.entries(LOCATIONS_BY_FLAG).flatMap(([flag, locations]) =>
        json[flag] === true ? locations : [],
      );

  const locations = stated.filter(
    (location) => Object.hasOwn(DirectiveLocation, location) || location === FRAGMENT_VARIABLE_LOCATION,
  );
  for (const unknown of stated.filter((location) => !locations.includes(location))) {
    const message = `${coordinate} has the location "${oneLine(unknown, 60)}", which GraphQL lacks; it is dropped.`;
    reader.repair(unknownLocation, coordinate, message);
  }
  if (locations.length === 0) {
    reader.repair(unknownLocation, coordinate, `${coordinate} can be applied nowhere and is dropped.`);
    return undefined;
  }
  return {
    kind: Kind.DIRECTIVE_DEFINITION,
    name,
    description: reader.description(json),
    arguments: reader.inputs(json.args, coordinate, argumentCoordinate),
    directives: reader.deprecation(json),
    repeatable: json.isRepeatable === true,
    locations: locations.map(nameNode),
  };
}
