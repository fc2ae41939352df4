import {
  isTypeDefinitionNode,
  Kind,
  type ObjectTypeDefinitionNode,
  parse,
  type TypeDefinitionNode,
} from 'graphql';
import { entitiesOf, federationNamesOf } from '../schema/federation.js';
import type { Schema } from '../schema/model.js';
import { directiveOn, findNamed, namedTypeNode, nameOf, stringArgumentOf } from '../schema/nodes.js';

// https://www.apollographql.com/docs/graphos/schema-design/federated-schemas/reference/subgraph-spec

function typesIn(sdl: string): TypeDefinitionNode[] {
  return parse(sdl, { noLocation: true }).definitions.filter(isTypeDefinitionNode);
}

const isObject = (type: TypeDefinitionNode | undefined): type is ObjectTypeDefinitionNode =>
  type?.kind === Kind.OBJECT_TYPE_DEFINITION;

/** The schema with whatever it lacks of the types and root fields that a router asks a subgraph for. */
export function asSubgraph(schema: Schema): Schema {
  const entities = entitiesOf(schema);
  const forEntities = (sdl: string): string => (entities.length > 0 ? sdl : '');
  const query = schema.roots.query ?? namedTypeNode('Query');
  const needed = typesIn(`
    type ${nameOf(query)} {
      _service: _Service!
      ${forEntities('_entities(representations: [_Any!]!): [_Entity]!')}
    }
    type _Service { sdl: String! }
    ${forEntities(`scalar _Any  union _Entity = ${entities.join(' | ')}`)}`);

  const types = new Map(schema.types);
  for (const type of needed) types.set(nameOf(type), completed(types.get(nameOf(type)), type));
  return { ...schema, types, roots: { ...schema.roots, query } };
}

function completed(own: TypeDefinitionNode | undefined, needed: TypeDefinitionNode): TypeDefinitionNode {
  if (!isObject(own) || !isObject(needed)) return own ?? needed;
  const { fields = [] } = own;
  const missing = (needed.fields ?? []).filter((field) => !findNamed(fields, nameOf(field)));
  return { ...own, fields: [...fields, ...missing] };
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
