import { type FieldDefinitionNode, Kind, parse, type SelectionSetNode } from 'graphql';
import { cached, groupBy } from '../../core/collections.js';
import { listWords } from '../../core/text.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { federationNamesOf } from '../../schema/federation.js';
import { fieldOf, fieldsOf, isListType, objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { argumentsOf, directiveOn, nameOf, stringArgumentOf } from '../../schema/nodes.js';
import type { KeySpecifier } from '../config/model.js';
import { defaultKeyOf } from '../store/identity.js';
import { printSpecifier, typeSnippet } from './snippets.js';

export interface LikelyKey {
  keyFields: KeySpecifier;
  reason: string;
  isGuess: boolean;
}

const UNIQUE_NAMES = ['uuid', 'guid', 'uid', 'id'];
const NATURAL_NAMES = ['slug', 'key', 'sku', 'isbn', 'handle'];
const LOOKUP_NAME = /^(?:code|name|login|username|email)$|(?:[a-z]Id|[a-z]ID|_id)$/;

/** The fields that most likely identify an object type which has no `id`. */
export function likelyKeyOf(schema: Schema, type: string): LikelyKey | undefined {
  if (defaultKeyOf(schema, type) !== undefined) return undefined;
  const declared = federationKeyOf(schema, type);
  if (declared) return { keyFields: declared, reason: 'The schema declares this @key.', isGuess: false };

  // Null is a valid key, so a nullable one would make one record of all the objects that lack it.
  const usable = plainFieldsOf(schema, type).filter((field) => field.type.kind === Kind.NON_NULL_TYPE);
  const names = usable.map(nameOf);
  const byName = (wanted: readonly string[]): LikelyKey | undefined => {
    const [name] = wanted.flatMap((word) => names.filter((each) => simplify(each) === word));
    if (name === undefined) return undefined;
    return { keyFields: [name], reason: `${type} has no id, and ${name} looks like one.`, isGuess: true };
  };
  return (
    byName([...UNIQUE_NAMES, `${simplify(type)}id`]) ??
    lookupKeyOf(schema, type, names) ??
    byName(naturalNamesOf(schema, type))
  );
}

/** A field that is named like a key but is nullable. It is a safe key only if it is never null in practice. */
export function nullableKeyOf(schema: Schema, type: string): LikelyKey | undefined {
  if (defaultKeyOf(schema, type) !== undefined) return undefined;
  // A `key` that may be null is more often a setting, such as a credential, than an identity.
  const keyNames = [...UNIQUE_NAMES, ...NATURAL_NAMES].filter((each) => each !== 'key');
  const name = plainFieldsOf(schema, type)
    .map(nameOf)
    .find((each) => keyNames.includes(simplify(each)));
  if (name === undefined) return undefined;
  const reason = `${type} has no id, and ${name} looks like one. Make sure that it is never null: all objects with a null key become one.`;
  return { keyFields: [name], reason, isGuess: true };
}

export function keyAdvice(schema: Schema, type: string, { keyFields, reason, isGuess }: LikelyKey): string {
  const policy = typeSnippet(type, `keyFields: ${printSpecifier(keyFields)}`);
  const advice = `${reason} Add ${policy} to typePolicies, and select the key wherever ${type} is selected.`;
  return isGuess ? `${advice} ${guessCaution(schema, type)}` : advice;
}

/** An object often shares such a field with another version of itself that it refers to. */
function guessCaution(schema: Schema, type: string): string {
  const caution = `This key is a guess, and is right only if it tells each ${type} from every other.`;
  const links = fieldsOf(schema.types.get(type)).filter((field) =>
    objectTypesOf(schema, typeNameOf(field)).includes(type),
  );
  if (links.length === 0) return caution;
  const names = links.map((field) => memberCoordinate(type, nameOf(field)));
  return `${caution} Look at ${listWords(names, 'and', 5)}: if an object there can have the key of its parent, the two become one record.`;
}

/** Whether anything suggests that the objects of a type have an identity of their own. */
export function looksLikeEntity(schema: Schema, type: string): boolean {
  if (defaultKeyOf(schema, type) !== undefined || likelyKeyOf(schema, type)) return true;
  const keyNames = [...UNIQUE_NAMES, ...naturalNamesOf(schema, type), `${simplify(type)}id`];
  return plainFieldsOf(schema, type).some(
    (field) => typeNameOf(field) === 'ID' || keyNames.includes(simplify(nameOf(field))),
  );
}

const simplify = (name: string): string => name.replaceAll('_', '').toLowerCase();

/** In a key and value pair, `key` is unique only within its parent, so it is no identity. */
function naturalNamesOf(schema: Schema, type: string): string[] {
  const isPair = fieldOf(schema, type, 'value') ?? fieldOf(schema, type, 'values');
  return isPair ? NATURAL_NAMES.filter((name) => name !== 'key') : NATURAL_NAMES;
}

function plainFieldsOf(schema: Schema, type: string): FieldDefinitionNode[] {
  return fieldsOf(schema.types.get(type)).filter(
    (field) =>
      !isListType(field.type) &&
      argumentsOf(field).length === 0 &&
      objectTypesOf(schema, typeNameOf(field)).length === 0,
  );
}

const rootFields = new WeakMap<Schema, Map<string, FieldDefinitionNode[]>>();

/** The arguments of a root field that fetches one such object by some of its own fields. */
function lookupKeyOf(schema: Schema, type: string, names: readonly string[]): LikelyKey | undefined {
  const root = schema.roots.query ? nameOf(schema.roots.query) : '';
  const byType = cached(rootFields, schema, () => groupBy(fieldsOf(schema.types.get(root)), typeNameOf));
  const isKey = (name: string): boolean =>
    names.includes(name) && (LOOKUP_NAME.test(name) || NATURAL_NAMES.includes(name));
  for (const field of byType.get(type) ?? []) {
    const keyFields = argumentsOf(field).map(nameOf);
    if (isListType(field.type) || keyFields.length === 0 || !keyFields.every(isKey)) continue;
    const reason = `${type} has no id, and ${memberCoordinate(root, nameOf(field))} finds one by ${listWords(keyFields)}.`;
    return { keyFields, reason, isGuess: true };
  }
  return undefined;
}

function federationKeyOf(schema: Schema, type: string): KeySpecifier | undefined {
  const definition = schema.types.get(type);
  const [fields] = federationNamesOf(schema, 'key').flatMap(
    (name) => (definition && stringArgumentOf(directiveOn(definition, name), 'fields')) ?? [],
  );
  if (fields === undefined) return undefined;
  try {
    const [operation] = parse(`{${fields}}`, { maxTokens: 200 }).definitions;
    return operation?.kind === Kind.OPERATION_DEFINITION ? specifierOf(operation.selectionSet) : undefined;
  } catch {
    // Composition reports a malformed @key. Here it just gives no suggestion.
    return undefined;
  }
}

function specifierOf({ selections }: SelectionSetNode): KeySpecifier {
  return selections.flatMap((selection) => {
    if (selection.kind !== Kind.FIELD) return [];
    return selection.selectionSet
      ? [nameOf(selection), specifierOf(selection.selectionSet)]
      : [nameOf(selection)];
  });
}
