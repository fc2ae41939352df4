import { cycleTest, postOrder } from '../../core/graph.js';
import type { Input, InputType, Value } from '../model/types.js';
import { mayBeEmpty } from '../nullable-inputs.js';
import type { Settings } from './settings.js';

/** A value and all the values in it. */
function partsOf(value: Value | undefined): Value[] {
  if (!value) return [];
  if (value.kind === 'list') return [value, ...value.items.flatMap(partsOf)];
  return value.kind === 'object' ? [value, ...[...value.fields.values()].flatMap(partsOf)] : [value];
}

const objectTypesIn = ({ defaultValue }: Input): InputType[] =>
  partsOf(defaultValue).flatMap((part) => (part.kind === 'object' ? [part.type] : []));

/** Knows which defaults can be written in Rust, where an object is made by its type's `new`. */
export class Defaults {
  readonly #settings: Settings;
  readonly #unusable = new Set<Input>();

  constructor(inputs: readonly InputType[], settings: Settings) {
    this.#settings = settings;
    const madeBy = ({ fields }: InputType): InputType[] => fields.flatMap(objectTypesIn);
    const isOnCycle = cycleTest(inputs, madeBy);
    // Otherwise a `new` would call itself.
    for (const type of inputs) {
      const endless = type.fields.filter((field) =>
        objectTypesIn(field).some((made) => isOnCycle(type, made)),
      );
      for (const field of endless) this.#unusable.add(field);
    }
    const ordered = postOrder(inputs, (type) =>
      type.fields.filter((field) => !this.#unusable.has(field)).flatMap(objectTypesIn),
    );
    for (const field of ordered.flatMap(({ fields }) => fields))
      if (!this.of(field)) this.#unusable.add(field);
  }

  /** An input's default, if it can be written. One that holds an external type cannot. */
  of(input: Input): Value | undefined {
    const value = this.#unusable.has(input) ? undefined : input.defaultValue;
    return partsOf(value).every((part) => this.#canMake(part)) ? value : undefined;
  }

  /** Whether the input is a parameter of `new`. */
  isRequired(input: Input): boolean {
    if (mayBeEmpty(input, this.#settings)) return false;
    return input.defaultText === undefined || this.#unusable.has(input);
  }

  #canMake(value: Value): boolean {
    if (value.kind !== 'enum' && value.kind !== 'object') return true;
    if (this.#settings.externalTypes.has(value.type.name)) return false;
    return (
      value.kind === 'enum' ||
      value.type.fields.every((each) => value.fields.has(each) || !this.isRequired(each))
    );
  }
}
