import { Kind, type TypeDefinitionNode, type TypeNode } from 'graphql';
import { cached, isRecord } from '../../core/collections.js';
import { isBuiltInType } from '../../schema/built-ins.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { canBe, fieldOf, isObjectType, memberOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import {
  fieldNameOf,
  isUntyped,
  ROOT_IDS,
  referenceOf,
  type Slot,
  type Snapshot,
  type StoreObject,
  typenameOf,
  valuesIn,
} from './model.js';
import { holdsList, mayLeaveOutArguments, RELAY_KEYS, withoutPlaceholders } from './paging.js';
import * as problem from './problems.js';

export interface Inspection {
  /** Each problem once, by its message, with the slots that hold it in the order of the snapshot. */
  problems: Map<string, { problem: problem.Problem; slots: Slot[] }>;
  /** The records whose type is gone. */
  removedRecords: Set<string>;
  /** The slots in which a merge function may have gathered the pages of several requests. */
  pagedSlots: Slot[];
}

const FITS_SCALAR: ReadonlyMap<string, (value: unknown) => boolean> = new Map([
  ['Int', Number.isInteger],
  ['Float', (value) => typeof value === 'number'],
  ['String', (value) => typeof value === 'string'],
  ['ID', (value) => typeof value === 'string'],
  ['Boolean', (value) => typeof value === 'boolean'],
]);

/** Walks every record once. A reference is judged by its record's type and never followed. */
class Inspector {
  readonly found: Inspection = { problems: new Map(), removedRecords: new Set(), pagedSlots: [] };
  readonly #schema: Schema;
  readonly #records: Snapshot['records'];
  #slot: Slot = { id: '', key: '' };

  constructor(schema: Schema, { records }: Snapshot) {
    this.#schema = schema;
    this.#records = records;
  }

  record(id: string, record: StoreObject): void {
    const typeName = this.#typeOfRecord(id);
    // The records of a cached introspection query are of GraphQL's own types.
    if (typeName === undefined || isBuiltInType(typeName)) return;
    this.#slot = { id, key: '' };
    if (!this.#stillExists(typeName)) {
      this.found.removedRecords.add(id);
      return;
    }
    for (const [key, value] of Object.entries(record)) {
      this.#slot = { id, key };
      this.#entry(typeName, key, value);
    }
  }

  #report(found: problem.Problem): void {
    cached(this.found.problems, found.message, () => ({ problem: found, slots: [] })).slots.push(this.#slot);
  }

  #typeOfRecord(id: string): string | undefined {
    const operation = ROOT_IDS.get(id);
    if (operation) return this.#schema.roots[operation]?.name.value;
    const record = this.#records.get(id);
    const [prefix = ''] = id.split(':', 1);
    return record && (typenameOf(record) ?? (isObjectType(this.#schema, prefix) ? prefix : undefined));
  }

  /** Reports an object type that is gone. */
  #stillExists(typeName: string): boolean {
    if (isObjectType(this.#schema, typeName)) return true;
    this.#report(problem.typeRemoved(typeName, this.#schema.types.get(typeName)));
    return false;
  }

  #entry(typeName: string, key: string, value: unknown): void {
    // `__typename`, and the `__schema` and `__type` of a cached introspection query.
    if (key.startsWith('__')) return;
    const definition = fieldOf(this.#schema, typeName, fieldNameOf(key));
    if (!definition) {
      if (!RELAY_KEYS.has(key)) this.#report(problem.unknownField(typeName, fieldNameOf(key)));
      return;
    }
    const field = { definition, coordinate: memberCoordinate(typeName, nameOf(definition)) };
    const mayBePaged = mayLeaveOutArguments(definition, key);
    if (mayBePaged && (holdsList(value) || isUntyped(value))) this.found.pagedSlots.push(this.#slot);
    const stored = mayBePaged && Array.isArray(value) ? withoutPlaceholders(value, definition) : value;
    this.#value(stored, definition.type, field);
  }

  #value(value: unknown, type: TypeNode, field: problem.StoredField): void {
    if (value === null) {
      if (type.kind === Kind.NON_NULL_TYPE)
        this.#report(problem.unexpectedNull(field, type !== field.definition.type));
    } else if (type.kind === Kind.NON_NULL_TYPE) {
      this.#value(value, type.type, field);
    } else if (type.kind === Kind.NAMED_TYPE) {
      this.#named(value, nameOf(type), field);
    } else if (Array.isArray(value)) {
      for (const item of value) this.#value(item, type.type, field);
    } else if (isUntyped(value)) {
      this.#customShape(value, field);
    } else {
      this.#mismatch(value, field);
    }
  }

  #mismatch(value: unknown, field: problem.StoredField): void {
    this.#report(problem.typeMismatch(field, problem.describeValue(value)));
  }

  #named(value: unknown, typeName: string, field: problem.StoredField): void {
    const type = this.#schema.types.get(typeName);
    if (type === undefined || type.kind === Kind.SCALAR_TYPE_DEFINITION) {
      // A custom scalar can be any JSON, even with a `__typename` of its own.
      const fits = FITS_SCALAR.get(typeName)?.(value) ?? referenceOf(value) === undefined;
      if (!fits) this.#mismatch(value, field);
    } else if (type.kind === Kind.ENUM_TYPE_DEFINITION) {
      this.#enumValue(value, type, field);
    } else if (isRecord(value)) {
      this.#composite(value, typeName, field);
    } else {
      this.#mismatch(value, field);
    }
  }

  #enumValue(value: unknown, type: TypeDefinitionNode, field: problem.StoredField): void {
    if (typeof value === 'string' && memberOf(this.#schema, nameOf(type), value)) return;
    const isName = typeof value === 'string' && /^[_A-Za-z]\w{0,99}$/.test(value);
    if (isName) this.#report(problem.enumValueRemoved(type, value));
    else this.#mismatch(value, field);
  }

  #composite(value: StoreObject, declared: string, field: problem.StoredField): void {
    const id = referenceOf(value);
    const actual =
      id === undefined ? (typenameOf(value) ?? this.#guessType(value, declared)) : this.#typeOfRecord(id);
    if (actual === undefined) {
      // A reference without its record is what `cache.evict` leaves, and Apollo expects it.
      if (id === undefined) this.#customShape(value, field);
      return;
    }
    if (isObjectType(this.#schema, actual) && !canBe(this.#schema, declared, actual)) {
      this.#report(problem.typeMismatch(field, `an object of type ${actual}`));
    } else if (id === undefined) {
      this.#embedded(value, actual);
    }
  }

  /** An object with no `__typename` is of the declared type if it has that type's fields. */
  #guessType(value: StoreObject, declared: string): string | undefined {
    const belongs = (key: string): boolean =>
      RELAY_KEYS.has(key) || fieldOf(this.#schema, declared, fieldNameOf(key)) !== undefined;
    return isObjectType(this.#schema, declared) && Object.keys(value).every(belongs) ? declared : undefined;
  }

  #embedded(value: StoreObject, typeName: string): void {
    if (!this.#stillExists(typeName)) return;
    for (const [key, inner] of Object.entries(value)) this.#entry(typeName, key, inner);
  }

  /** A merge function may store a field in any shape, such as a map by id. */
  #customShape(value: StoreObject, field: problem.StoredField): void {
    this.#report(problem.unknownShape(field));
    this.#typedObjectsIn(value);
  }

  #typedObjectsIn(value: unknown): void {
    const typeName = isRecord(value) ? typenameOf(value) : undefined;
    if (isRecord(value) && typeName !== undefined) this.#embedded(value, typeName);
    else for (const inner of valuesIn(value)) this.#typedObjectsIn(inner);
  }
}

/** Checks every stored value against the type that the schema now gives it. */
export function inspectSnapshot(schema: Schema, snapshot: Snapshot): Inspection {
  const inspector = new Inspector(schema, snapshot);
  for (const [id, record] of snapshot.records) inspector.record(id, record);
  return inspector.found;
}
