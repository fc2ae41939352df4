import {
  type ConstObjectValueNode,
  type ConstValueNode,
  type InputValueDefinitionNode,
  Kind,
  type NameNode,
  type TypeNode,
} from 'graphql';
import { GqltError } from '../core/errors.js';
import type { Schema } from '../schema/model.js';

/** Each default is within the nesting limit, but a chain of defaults that use each other can be far deeper. */
const MAX_LEVELS = 1000;

export function byName<Node extends { name: NameNode }>(nodes: readonly Node[] = []): Node[] {
  return nodes.toSorted((a, b) => (a.name.value < b.name.value ? -1 : 1));
}

function printInteger(digits: string, typeName: string | undefined): string {
  if (typeName === 'Float') return String(Number(digits));
  if (typeName === 'ID') return `"${digits}"`;
  // A custom scalar's number may be too large for a double.
  return digits === '-0' ? '0' : digits;
}

/** Writes default values as compact JSON, the same for every literal that means the same. */
export class DefaultPrinter {
  readonly #types: Schema['types'];
  readonly #printed = new Map<InputValueDefinitionNode, string | undefined>();

  constructor(types: Schema['types']) {
    this.#types = types;
  }

  /** The default of an argument or input field, if it has one. */
  of(input: InputValueDefinitionNode, level = 0): string | undefined {
    if (input.defaultValue && !this.#printed.has(input)) {
      // Set first, so that a default which refers to itself ends here. Callers go in name order, so the result is
      // stable.
      this.#printed.set(input, undefined);
      this.#printed.set(input, this.#print(input.defaultValue, input.type, level));
    }
    return this.#printed.get(input);
  }

  #print(value: ConstValueNode, declared: TypeNode | undefined, level: number): string {
    if (level > MAX_LEVELS) {
      throw new GqltError(
        `The schema's defaults refer to each other past the limit of ${MAX_LEVELS} levels.`,
      );
    }
    const type = declared?.kind === Kind.NON_NULL_TYPE ? declared.type : declared;
    if (value.kind === Kind.NULL) return 'null';
    if (value.kind === Kind.LIST || type?.kind === Kind.LIST_TYPE) {
      const items = value.kind === Kind.LIST ? value.values : [value];
      const itemType = type?.kind === Kind.LIST_TYPE ? type.type : undefined;
      return `[${items.map((item) => this.#print(item, itemType, level + 1)).join(',')}]`;
    }
    if (value.kind === Kind.OBJECT) return this.#printObject(value, type?.name.value, level);
    if (value.kind === Kind.INT) return printInteger(value.value, type?.name.value);
    return value.kind === Kind.FLOAT ? String(Number(value.value)) : JSON.stringify(value.value);
  }

  /** A field that is set to its own default is left out: introspection writes such fields where SDL does not. */
  #printObject(value: ConstObjectValueNode, typeName: string | undefined, level: number): string {
    const type = this.#types.get(typeName ?? '');
    const inputs = type?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION ? type.fields : undefined;
    const entries = byName(value.fields).flatMap((field) => {
      const input = inputs?.find(({ name }) => name.value === field.name.value);
      const printed = this.#print(field.value, input?.type, level + 1);
      return input && printed === this.of(input, level + 1) ? [] : [`"${field.name.value}":${printed}`];
    });
    return `{${entries.join(',')}}`;
  }
}
