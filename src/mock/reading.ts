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
import { type Arguments, type Fact, type Facts, isEnumLike, isFact, NO_FACTS } from './facts.js';
import type { Mock } from './mock.js';
import { type Field, fieldOf, plainName } from './names.js';
import { PAGING } from './page.js';

// What the usual names in a schema mean: which argument is an id, which type is a connection.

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
  return field.args.some(({ name }) => PAGING.has(plainName(name)));
}

/** Whether a field lists what went wrong with a call. An app would take a mocked error for a real one. */
export function reportsFailure({ type, setting }: Mock, field: Field): boolean {
  if (!/errors?$/i.test(field.name)) return false;
  return setting.call?.isMutation === true || /(Payload|Response|Result)$/.test(type.name);
}

/** The type of what a connection lists. */
export function itemTypeOf(type: GraphQLCompositeType): GraphQLOutputType {
  const list = listOf(type);
  const item = list ? getNamedType(list.type) : type;
  return (list?.name === 'edges' && isObjectType(item) && fieldOf(item, 'node')?.type) || item;
}

/** What an argument that holds the id of a field's object may be called, by plain name. */
function idNames(field: Field, type: GraphQLCompositeType): string[] {
  return [`${plainName(field.name)}id`, `${plainName(type.name)}id`, 'id'];
}

/** Reads `userId` as `id` where the field returns a user. */
export function withOwnId(given: Facts, field: Field, type: GraphQLCompositeType): Facts {
  if (given.size === 0 || given.has('id')) return given;
  const id = idNames(field, type)
    .map((name) => given.get(name))
    .find(isFact);
  return id === undefined ? given : new Map([...given, ['id', id]]);
}

/** The ids by which a list is asked for, as in `nodes(ids: […])`. */
export function idsAskedFor(args: Arguments, field: Field, type: GraphQLCompositeType): Fact[] | undefined {
  const names = idNames(field, type).flatMap((name) => [name, `${name}s`]);
  const ids = Object.entries(args).find(([name, value]) => value != null && names.includes(plainName(name)));
  return ids && [ids[1]].flat().filter(isFact);
}

/** What every item of a list should agree with: flags, enum values and owners, but not a search text. */
export function filtersIn(given: Facts, type: GraphQLCompositeType): Facts {
  if (given.size === 0) return given;
  const isFilter = (value: Fact): boolean => typeof value === 'boolean' || isEnumLike(value);
  const namesOwner = (name: string): boolean =>
    name.endsWith('id') &&
    isObjectType(type) &&
    Object.values(type.getFields()).some((field) => plainName(field.name) === name && ownerOfId(type, field));
  return new Map(
    [...given].filter(([name, value]) => name !== 'id' && (isFilter(value) || namesOwner(name))),
  );
}

/** What a mutation says of its own work: that it succeeded, or which id it was about. */
export function outcomeOf(field: Field, given: Facts): Fact | undefined {
  const { name } = getNamedType(field.type);
  if (name === 'Boolean') return true;
  return name === 'ID' ? given.get('id') : undefined;
}

/** For a payload's `deletedId` or `deletedPostId`, the id that the mutation was given. */
export function deletedId({ setting: { call } }: Mock, field: Field): Fact | undefined {
  const subject = call?.isMutation
    ? /^(?:deleted|removed)(.*id)$/.exec(plainName(field.name))?.[1]
    : undefined;
  return subject === undefined ? undefined : (call?.given.get(subject) ?? call?.given.get('id'));
}

/** What a payload's arguments say about one of its fields: those of `updateIssue` are about `issue`. */
export function handedDown({ type, setting: { call } }: Mock, field: Field): Facts {
  if (!call || call.given.size === 0) return NO_FACTS;
  const names = [field.name, getNamedType(field.type).name].map(plainName);
  const ownId = names.map((name) => call.given.get(`${name}id`)).find(isFact);
  const isSubject =
    names.some((name) => call.plainField.includes(name)) ||
    Object.values(type.getFields()).filter(holdsOneObject).length === 1;
  if (ownId !== undefined) return new Map([...(isSubject ? call.given : []), ['id', ownId]]);
  return isSubject ? call.given : NO_FACTS;
}

/** For `authorId`, the field `author` beside it. */
export function ownerOfId(type: GraphQLObjectType, field: Field): Field | undefined {
  const ending = ID_ENDINGS.find((each) => field.name.endsWith(each));
  const owner = ending === undefined ? undefined : fieldOf(type, field.name.slice(0, -ending.length));
  return owner && holdsOneObject(owner) ? owner : undefined;
}

/** For `author`, the id that an `authorId` beside it has been fixed to. */
export function fixedIdOf({ facts }: Mock, field: Field): Fact | undefined {
  return ID_ENDINGS.map((ending) => facts.get(field.name + ending)).find(isFact);
}
