import { type FieldDefinitionNode, Kind } from 'graphql';
import { cached } from '../../core/collections.js';
import { typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { ScalarMaker } from './variables.js';

/** Above the ids that documents and made-up variables use. */
const LARGE_NUMBER = 100_000;
const MAX_TRIES = 3;

interface Owner {
  type: string;
  name: string;
  row: number;
}

/** The values of leaf fields. Any field may be a key, so two objects share a value only where the type has too few. */
export class LeafValues {
  readonly #schema: Schema;
  readonly #seed: number;
  readonly #makeScalar: ScalarMaker;
  readonly #values = new Map<string, unknown>();
  readonly #used = new Set<unknown>();
  readonly #argumentNumbers = new Map<string, number>();
  #lastNumber = LARGE_NUMBER;

  constructor(schema: Schema, seed: number, makeScalar: ScalarMaker) {
    this.#schema = schema;
    this.#seed = Math.abs(seed);
    this.#makeScalar = makeScalar;
  }

  /** `args` is the text of the arguments. */
  valueOf(owner: Owner, field: FieldDefinitionNode, args: string): unknown {
    const scalar = typeNameOf(field);
    const definition = this.#schema.types.get(scalar);
    if (scalar === 'Boolean' || definition?.kind === Kind.ENUM_TYPE_DEFINITION) {
      const choices =
        definition?.kind === Kind.ENUM_TYPE_DEFINITION
          ? (definition.values ?? []).map(nameOf)
          : [true, false];
      const number =
        args === '' ? 0 : cached(this.#argumentNumbers, args, () => this.#argumentNumbers.size + 1);
      return choices[(this.#seed + owner.row + number) % choices.length];
    }
    const label = `${owner.name}.${nameOf(field)}${args}`;
    return cached(this.#values, label, () => this.#unusedValue(scalar, owner.type, nameOf(field), label));
  }

  #unusedValue(scalar: string, type: string, field: string, label: string): unknown {
    let value = this.#makeScalar(scalar, type, field, label);
    // A small number could be the id that a lookup asks for.
    if (typeof value === 'number' && (/^_?id$/.test(field) || this.#used.has(value)))
      value = this.#takeNumber();
    for (let tries = 0; this.#used.has(value); tries += 1) {
      value = this.#makeScalar(scalar, type, field, `${label} ${tries}`);
      if (tries >= MAX_TRIES) value = `${value}${this.#takeNumber()}`;
    }
    this.#used.add(value);
    return value;
  }

  #takeNumber(): number {
    this.#lastNumber += 1;
    return this.#lastNumber;
  }
}
