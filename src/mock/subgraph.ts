import { type DocumentNode, Kind, OperationTypeNode, parse } from 'graphql';
import { toDocument } from '../schema/build.js';
import { entitiesOf, federationNamesOf } from '../schema/federation.js';
import type { Schema } from '../schema/model.js';
import {
  directiveOn,
  findNamed,
  membersOf,
  namedTypeNode,
  nameOf,
  stringArgumentOf,
} from '../schema/nodes.js';

// https://www.apollographql.com/docs/graphos/schema-design/federated-schemas/reference/subgraph-spec

/** The schema with whatever it lacks of the types and root fields that a router asks a subgraph for. */
export function subgraphDocument(schema: Schema): DocumentNode {
  const entities = entitiesOf(schema);
  const query = schema.roots.query ?? namedTypeNode('Query');
  const root = schema.types.get(nameOf(query));
  const rootFields = root ? membersOf(root) : [];

  const types = { _Service: 'type _Service { sdl: String! }' };
  const fields = { _service: '_service: _Service!' };
  if (entities.length > 0) {
    Object.assign(types, { _Any: 'scalar _Any', _Entity: `union _Entity = ${entities.join(' | ')}` });
    Object.assign(fields, { _entities: '_entities(representations: [_Any!]!): [_Entity]!' });
  }
  const additions = [
    ...(root ? [] : [`type ${nameOf(query)}`]),
    ...Object.entries(types).flatMap(([name, sdl]) => (schema.types.has(name) ? [] : [sdl])),
    ...Object.entries(fields).flatMap(([name, sdl]) =>
      findNamed(rootFields, name) ? [] : [`extend type ${nameOf(query)} { ${sdl} }`],
    ),
  ];
  const { definitions } = toDocument({
    ...schema,
    roots: { ...schema.roots, [OperationTypeNode.QUERY]: query },
  });
  const added = additions.flatMap((sdl) => parse(sdl, { noLocation: true }).definitions);
  return { kind: Kind.DOCUMENT, definitions: [...definitions, ...added] };
}

/** The names in each entity's first `@key`, without those of nested objects' fields. */
export function entityKeysOf(schema: Schema): Map<string, string[]> {
  const keyNames = federationNamesOf(schema, 'key');
  const keys = new Map<string, string[]>();
  for (const [name, type] of schema.types) {
    const fields = keyNames.map((key) => stringArgumentOf(directiveOn(type, key), 'fields')).find(Boolean);
    if (fields) keys.set(name, fields.replace(/\{[^{}]*\}/g, '').match(/\w+/g) ?? []);
  }
  return keys;
}
