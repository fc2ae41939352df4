import {
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  getNamedType,
  getNullableType,
  isCompositeType,
  isListType,
  isObjectType,
  isUnionType,
} from 'graphql';
import {
  type Arguments,
  isEnumLike,
  isPrimitive,
  type KnownValues,
  NO_VALUES,
  type Primitive,
} from './known-values.js';
import type { Mock } from './mock.js';
import { type Field, normalizeName } from './names.js';
import { PAGING } from './page.js';

// Naming conventions that mocks rely on: which argument is an id, which type is a connection.

const ID_ENDINGS = ['Id', 'ID', '_id'];

const holdsOneObject = (field: Field): boolean => isCompositeType(getNullableType(field.type));

function listOf(type: GraphQLCompositeType): Field | undefined {
  if (isUnionType(type)) return undefined;
  const { edges, nodes, items } = type.getFields();
  return [nodes, edges, items].find((field) => field && isListType(getNullableType(field.type)));
}

export function isConnection(type: GraphQLCompositeType): boolean {
  const list = listOf(type);
  return list !== undefined && (list.name !== 'items' || type.name.endsWith('Connection'));
}

export function takesPaging(field: Field): boolean {
  return field.args.some(({ name }) => PAGING.has(normalizeName(name)));
}

/** Whether a field holds a payload's errors. It is left empty, since an app would take a mocked error for real. */
export function reportsFailure({ type, context }: Mock, field: Field): boolean {
  if (!/errors?$/i.test(field.name)) return false;
  return context.call?.isMutation === true || /(Payload|Response|Result)$/.test(type.name);
}

/** The type of what a connection lists. */
export function itemTypeOf(type: GraphQLCompositeType): GraphQLOutputType {
  const list = listOf(type);
  const item = list ? getNamedType(list.type) : type;
  return (list?.name === 'edges' && isObjectType(item) && item.getFields().node?.type) || item;
}

/** What an argument that holds the id of a field's object may be called, by normalized name. */
function idNames(field: Field, type: GraphQLCompositeType): string[] {
  return [`${normalizeName(field.name)}id`, `${normalizeName(type.name)}id`, 'id'];
}

/** Reads `userId` as `id` where the field returns a user. */
export function withOwnId(given: KnownValues, field: Field, type: GraphQLCompositeType): KnownValues {
  if (given.size === 0 || given.has('id')) return given;
  const id = idNames(field, type)
    .map((name) => given.get(name))
    .find(isPrimitive);
  return id === undefined ? given : new Map([...given, ['id', id]]);
}

/** The ids by which a list is asked for, as in `nodes(ids: […])`. */
export function idsAskedFor(
  args: Arguments,
  field: Field,
  type: GraphQLCompositeType,
): Primitive[] | undefined {
  const names = idNames(field, type).flatMap((name) => [name, `${name}s`]);
  const ids = Object.entries(args).find(
    ([name, value]) => value != null && names.includes(normalizeName(name)),
  );
  return ids && [ids[1]].flat().filter(isPrimitive);
}

/** The arguments that every item of a list should match: booleans, enum values and owner ids, but no search text. */
export function filtersIn(given: KnownValues, type: GraphQLCompositeType): KnownValues {
  if (given.size === 0) return given;
  const isFilter = (value: Primitive): boolean => typeof value === 'boolean' || isEnumLike(value);
  const namesOwner = (name: string): boolean =>
    name.endsWith('id') &&
    isObjectType(type) &&
    Object.values(type.getFields()).some(
      (field) => normalizeName(field.name) === name && ownerOfId(type, field),
    );
  return new Map(
    [...given].filter(([name, value]) => name !== 'id' && (isFilter(value) || namesOwner(name))),
  );
}

/** The result of a mutation that returns a leaf: `true`, or the id that it was given. */
export function mutationResultOf(field: Field, given: KnownValues): Primitive | undefined {
  const { name } = getNamedType(field.type);
  if (name === 'Boolean') return true;
  return name === 'ID' ? given.get('id') : undefined;
}

/** For a payload's `deletedId` or `deletedPostId`, the id that the mutation was given. */
export function deletedId({ context: { call } }: Mock, field: Field): Primitive | undefined {
  const subject = call?.isMutation
    ? /^(?:deleted|removed)(.*id)$/.exec(normalizeName(field.name))?.[1]
    : undefined;
  return subject === undefined ? undefined : (call?.given.get(subject) ?? call?.given.get('id'));
}

/** The arguments of a payload's call that apply to one of its fields: those of `updateIssue` apply to `issue`. */
export function inheritedValues({ type, context: { call } }: Mock, field: Field): KnownValues {
  if (!call || call.given.size === 0) return NO_VALUES;
  const names = [field.name, getNamedType(field.type).name].map(normalizeName);
  const ownId = names.map((name) => call.given.get(`${name}id`)).find(isPrimitive);
  const isSubject =
    names.some((name) => call.normalizedField.includes(name)) ||
    Object.values(type.getFields()).filter(holdsOneObject).length === 1;
  if (ownId !== undefined) return new Map([...(isSubject ? call.given : []), ['id', ownId]]);
  return isSubject ? call.given : NO_VALUES;
}

/** For `authorId`, the field `author` beside it. */
export function ownerOfId(type: GraphQLObjectType, field: Field): Field | undefined {
  const ending = ID_ENDINGS.find((each) => field.name.endsWith(each));
  const owner = ending === undefined ? undefined : type.getFields()[field.name.slice(0, -ending.length)];
  return owner && holdsOneObject(owner) ? owner : undefined;
}

/** For `author`, the fixed value of an `authorId` beside it. */
export function fixedIdOf({ fixedValues }: Mock, field: Field): Primitive | undefined {
  return ID_ENDINGS.map((ending) => fixedValues.get(field.name + ending)).find(isPrimitive);
}
