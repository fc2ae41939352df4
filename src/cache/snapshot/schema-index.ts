import { Kind } from 'graphql';
import { cached } from '../../core/collections.js';
import type { Member, Schema } from '../../schema/model.js';
import { membersOf, nameOf } from '../../schema/nodes.js';
import { possibleTypesOf } from '../../schema/possible-types.js';
import type { StoredField } from './misfits.js';
import { fieldNameOf } from './model.js';

/** The questions that a snapshot asks of a schema for each value, each answered without a search. */
export class SchemaIndex {
  readonly #schema: Schema;
  readonly #members = new Map<string, Map<string, Member>>();
  readonly #possibleTypes = new Map<string, Set<string>>();

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  isObjectType(name: string): boolean {
    return this.#schema.types.get(name)?.kind === Kind.OBJECT_TYPE_DEFINITION;
  }

  member(typeName: string, name: string): Member | undefined {
    const members = cached(this.#members, typeName, () => {
      const type = this.#schema.types.get(typeName);
      return new Map((type ? membersOf(type) : []).map((member) => [nameOf(member), member]));
    });
    return members.get(name);
  }

  /** The field that a store key of an object stands for. */
  field(typeName: string, key: string): StoredField | undefined {
    const definition = this.member(typeName, fieldNameOf(key));
    if (definition?.kind !== Kind.FIELD_DEFINITION) return undefined;
    return { definition, coordinate: `${typeName}.${nameOf(definition)}` };
  }

  /** Whether an object of one type can stand where a field declares another. */
  canBe(declared: string, actual: string): boolean {
    const possible = cached(
      this.#possibleTypes,
      declared,
      () => new Set(possibleTypesOf(this.#schema).get(declared) ?? [declared]),
    );
    return possible.has(actual);
  }
}
