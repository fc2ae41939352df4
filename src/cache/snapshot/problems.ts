import type { FieldDefinitionNode, TypeDefinitionNode } from 'graphql';
import { defineCode, type FindingCode } from '../../core/codes.js';
import { isRecord } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { oneLine } from '../../core/text.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { KIND_NAMES, keywordOf, nameOf, printType } from '../../schema/nodes.js';
import { referenceOf } from './model.js';

export const storedTypeRemoved = defineCode(
  'stored-type-removed',
  'error',
  'The snapshot holds an object whose type is gone, renamed, or no longer an object type.',
);

export const storedEnumValueRemoved = defineCode(
  'stored-enum-value-removed',
  'error',
  'The snapshot holds a value that its enum lacks.',
);

export const storedTypeMismatch = defineCode(
  'stored-type-mismatch',
  'error',
  "The snapshot holds a value of another type than its field's.",
);

export const storedNull = defineCode(
  'stored-null',
  'error',
  'The snapshot holds null where the schema forbids it.',
);

export const storedFieldUnknown = defineCode(
  'stored-field-unknown',
  'warning',
  'The snapshot holds a field that the schema lacks: a removed one, or a `@client` field.',
);

export const storedShapeUnknown = defineCode(
  'stored-shape-unknown',
  'warning',
  'The snapshot holds an object with no `__typename` in place of a list or a typed object, as a `merge` function may store.',
);

/** One way in which stored data does not fit, wherever it is stored. The message has no full stop yet. */
export interface Problem extends Pick<Finding, 'message' | 'help' | 'coordinate'> {
  code: FindingCode;
  /** The definition in the schema that the data does not fit. */
  definition?: FieldDefinitionNode | TypeDefinitionNode;
}

export interface StoredField {
  coordinate: string;
  definition: FieldDefinitionNode;
}

const REMEDY = 'Drop it with --prune, or discard the cache when `gqlt hash` changes.';
const SERVED = `Apollo serves the old value and sends no request. ${REMEDY}`;

/** Names the kind of a value. The value itself is a user's data, and is never printed. */
export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (isRecord(value)) return referenceOf(value) === undefined ? 'an object' : 'a reference to a record';
  if (typeof value === 'number') return Number.isInteger(value) ? 'a number' : 'a fractional number';
  return `a ${typeof value}`;
}

export function typeRemoved(typename: string, now: TypeDefinitionNode | undefined): Problem {
  const name = oneLine(typename, 100);
  const fate = now ? `is now ${KIND_NAMES[keywordOf(now)]}` : 'is not in the schema';
  return {
    code: storedTypeRemoved,
    message: `The snapshot holds objects of type ${name}, which ${fate}`,
    help: now ? SERVED : `${SERVED} If the type is local, name its schema with --client-schema.`,
    coordinate: name,
    definition: now,
  };
}

export function enumValueRemoved(type: TypeDefinitionNode, value: string): Problem {
  return {
    code: storedEnumValueRemoved,
    message: `The snapshot holds ${value}, which is not a value of the enum ${nameOf(type)}`,
    help: SERVED,
    coordinate: memberCoordinate(nameOf(type), value),
    definition: type,
  };
}

/** `found` says what is stored, such as `a string`. */
export function typeMismatch({ coordinate, definition }: StoredField, found: string): Problem {
  return {
    code: storedTypeMismatch,
    message: `${coordinate} is of type ${printType(definition.type)}, but the snapshot holds ${found}`,
    help: `The app reads a value of the wrong type, or none. ${REMEDY}`,
    coordinate,
    definition,
  };
}

export function unexpectedNull(field: StoredField, isItem: boolean): Problem {
  return { ...typeMismatch(field, isItem ? 'a null item' : 'null'), code: storedNull, help: SERVED };
}

export function unknownField(typeName: string, fieldName: string): Problem {
  const coordinate = memberCoordinate(typeName, oneLine(fieldName, 100));
  return {
    code: storedFieldUnknown,
    message: `The snapshot holds ${coordinate}, which is not in the schema`,
    help: 'A removed field is never read again. To have a @client field checked, name its schema with --client-schema.',
    coordinate,
  };
}

export function unknownShape({ coordinate, definition }: StoredField): Problem {
  return {
    code: storedShapeUnknown,
    message: `${coordinate} is of type ${printType(definition.type)}, and is stored as an object with no __typename`,
    help: 'That is right if a merge function keeps it so. Only the typed objects inside it were checked.',
    coordinate,
  };
}
