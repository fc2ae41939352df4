import {
  astFromValue,
  DirectiveLocation,
  type DocumentNode,
  type FieldNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
  getNamedType,
  Kind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { isRecord } from '../core/collections.js';
import { responseKeyOf } from '../documents/selections/collect.js';
import type { Schema } from '../schema/model.js';
import { nameNode, nameOf } from '../schema/nodes.js';
import { printValue } from '../schema/values.js';

// graphql-js prints a default from its coerced value, which fails for one such as `JSON = {a: 1}`, and a schema
// cannot have introspection resolvers of its own. So a query is rewritten to ask for the input's name in place of
// `defaultValue`, and the default is put into the result afterwards, as the schema spells it.

// No GraphQL name has a colon, so these aliases never clash with a client's.
const DEFAULT_PREFIX = 'default:';
const OWNER_KEYS: Readonly<Record<string, string>> = {
  __Type: 'owner:type',
  __Field: 'owner:field',
  __Directive: 'owner:directive',
};

/** graphql 17 keeps the defaults of its built-in arguments in `default`. */
type Input = (GraphQLArgument | GraphQLInputField) & { default?: { value?: unknown } };

/** What an object of the result describes: a type with its fields, or a field or directive with its arguments. */
interface Owner {
  fields?: Readonly<Record<string, Input | Owner>>;
  args?: readonly Input[];
}

function nameAs(alias: string): FieldNode {
  return { kind: Kind.FIELD, alias: nameNode(alias), name: nameNode('name') };
}

/** The document to execute in place of one that introspects defaults. Any other document gives `undefined`. */
export function withDefaultPlaceholders(
  schema: GraphQLSchema,
  document: DocumentNode,
): DocumentNode | undefined {
  const typeInfo = new TypeInfo(schema);
  let asksForDefaults = false;
  const leave = (node: FieldNode): FieldNode | undefined => {
    if (nameOf(node) === 'defaultValue' && typeInfo.getParentType()?.name === '__InputValue') {
      asksForDefaults = true;
      return { ...node, ...nameAs(DEFAULT_PREFIX + responseKeyOf(node)) };
    }
    const typeName = getNamedType(typeInfo.getType())?.name ?? '';
    const ownerKey = typeName.startsWith('__') ? OWNER_KEYS[typeName] : undefined;
    if (!ownerKey || !node.selectionSet) return undefined;
    const selections = [...node.selectionSet.selections, nameAs(ownerKey)];
    return { ...node, selectionSet: { ...node.selectionSet, selections } };
  };
  const rewritten = visit(document, visitWithTypeInfo(typeInfo, { Field: { leave } }));
  return asksForDefaults ? rewritten : undefined;
}

/** The data of a rewritten document, as the client asked for it. */
export function fillDefaults(schema: GraphQLSchema, data: unknown, outer: Owner = {}): unknown {
  if (Array.isArray(data)) return data.map((item) => fillDefaults(schema, item, outer));
  // graphql-js makes its objects without a prototype. Any other is the value of a scalar.
  if (!isRecord(data) || Object.getPrototypeOf(data) !== null) return data;

  const { 'owner:type': type, 'owner:field': field, 'owner:directive': directive, ...asked } = data;
  let owner = outer;
  if (typeof type === 'string') owner = { fields: fieldsOf(schema, type) };
  if (typeof field === 'string') owner = outer.fields?.[field] as Owner;
  if (typeof directive === 'string') owner = schema.getDirective(directive) ?? {};

  const filled: Record<string, unknown> = Object.create(null);
  for (const [key, value] of Object.entries(asked)) {
    if (key.startsWith(DEFAULT_PREFIX))
      filled[key.slice(DEFAULT_PREFIX.length)] = defaultOf(owner, String(value));
    else filled[key] = fillDefaults(schema, value, owner);
  }
  return filled;
}

function fieldsOf(schema: GraphQLSchema, typeName: string): Owner['fields'] {
  const type = schema.getType(typeName);
  return type && 'getFields' in type ? type.getFields() : undefined;
}

function defaultOf({ args, fields }: Owner, inputName: string): string | null {
  const input = args?.find(({ name }) => name === inputName) ?? (fields?.[inputName] as Input | undefined);
  if (!input) return null;
  const literal = input.astNode
    ? input.astNode.defaultValue
    : astFromValue(input.default?.value ?? input.defaultValue, input.type);
  return literal ? printValue(literal) : null;
}

/** graphql 16 fails the whole introspection at a directive location that graphql 17 added, so those are not served. */
export function withKnownLocations(model: Schema): Schema {
  const directives = new Map(model.directives);
  for (const [name, directive] of model.directives) {
    const locations = directive.locations.filter(({ value }) => Object.hasOwn(DirectiveLocation, value));
    if (locations.length === 0) directives.delete(name);
    else directives.set(name, { ...directive, locations });
  }
  return { ...model, directives };
}
