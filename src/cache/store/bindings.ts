import { Kind, type OperationDefinitionNode, type VariableDefinitionNode } from 'graphql';
import { cached } from '../../core/collections.js';
import { nameOf } from '../../schema/nodes.js';
import {
  ABSENT,
  type KeyValue,
  type KeyVariable,
  keyLiteral,
  partOf,
  printKeyValue,
  replaceVariables,
  variablesIn,
} from './key-values.js';
import type { Shape, Slot, Variant } from './model.js';
import { printKey, type StoreKey } from './store-key.js';

/** The reader is the query whose result was stored first. The writer writes after it. */
export type Side = 'reader' | 'writer';

/** What a variable can be besides a value. Each level allows what the one before it does. */
const NON_NULL = 0;
const MAY_BE_NULL = 1;
const MAY_BE_UNSET = 2;

const definitions = new WeakMap<OperationDefinitionNode, ReadonlyMap<string, VariableDefinitionNode>>();

function variablesOf(node: OperationDefinitionNode): ReadonlyMap<string, VariableDefinitionNode> {
  const all = node.variableDefinitions;
  return cached(definitions, node, () => new Map(all?.map((each) => [nameOf(each.variable), each])));
}

/**
 * Values for the variables of a reader and a writer. A variable is bound only when that is needed to make two store
 * keys equal. Each unbound variable stands for a value that differs from all others.
 */
export class Bindings {
  readonly #variants: Readonly<Record<Side, Variant>>;
  readonly isSingleWrite: boolean;
  readonly #bound = new Map<string, KeyValue>();
  readonly #texts = { reader: new Map<StoreKey, string>(), writer: new Map<StoreKey, string>() };
  readonly #nullability = new Map<string, number>();

  /** With no writer, both sides are the same variant with the same variables. */
  constructor(reader: Variant, writer?: Variant) {
    this.#variants = { reader, writer: writer ?? reader };
    this.isSingleWrite = writer === undefined;
  }

  /** Binds variables so that two keys are equal in both Apollo Client 3 and 4. Returns whether that is possible. */
  joinKeys(reader: StoreKey, writer: StoreKey): boolean {
    if (reader.baseName !== writer.baseName || reader.hasArguments !== writer.hasArguments) return false;
    return this.join(reader.kept, writer.kept);
  }

  join(reader: KeyValue, writer: KeyValue): boolean {
    return this.#unify(this.#qualify(reader, 'reader'), this.#qualify(writer, 'writer'));
  }

  /** The slots of some shapes that have this key under the current bindings, so call it after `joinKeys`. */
  slotsAt(shapes: readonly Shape[], key: StoreKey, keySide: Side, side: Side): Slot[] {
    const found: Slot[] = [];
    for (const { slots, slotsByBaseName } of shapes) {
      const alike = slotsByBaseName.get(key.baseName);
      if (!alike) continue;
      const fixed = alike.hasFixed ? slots.get(this.#textOf(key, keySide)) : undefined;
      if (fixed) found.push(fixed);
      for (const slot of alike.open) if (this.areEqual(slot.key, side, key, keySide)) found.push(slot);
    }
    return found;
  }

  areEqual(a: StoreKey, sideOfA: Side, b: StoreKey, sideOfB: Side): boolean {
    return (a === b && sideOfA === sideOfB) || this.#textOf(a, sideOfA) === this.#textOf(b, sideOfB);
  }

  #textOf(key: StoreKey, side: Side): string {
    if (!key.hasVariables) return key.text;
    return cached(this.#texts[side], key, () =>
      printKey(key.baseName, this.#resolve(this.#qualify(key.kept, side))),
    );
  }

  /** Prefixes each variable with its side, so that the reader's `$id` and the writer's are two variables. */
  #qualify(value: KeyValue, side: Side): KeyValue {
    const { conditions, operation } = this.#variants[side];
    return replaceVariables(value, (variable) => {
      if (conditions.has(variable.name)) return keyLiteral(conditions.get(variable.name));
      const definition = variablesOf(operation.node).get(variable.name);
      if (!definition) return ABSENT;
      const name = `${this.isSingleWrite ? 'reader' : side}:${variable.name}`;
      const ifNullable = definition.defaultValue ? MAY_BE_NULL : MAY_BE_UNSET;
      this.#nullability.set(name, definition.type.kind === Kind.NON_NULL_TYPE ? NON_NULL : ifNullable);
      return { ...variable, name };
    });
  }

  #resolve(value: KeyValue): KeyValue {
    if (this.#bound.size === 0) return value;
    return replaceVariables(value, (variable) => {
      const whole = this.#bound.get(`$${variable.name}`);
      const bound = whole ? partOf(whole, variable.path) : this.#bound.get(printKeyValue(variable));
      return bound ? this.#resolve(bound) : variable;
    });
  }

  #nullabilityOf(variable: KeyVariable): number {
    return variable.path.length > 0 ? NON_NULL : (this.#nullability.get(variable.name) ?? NON_NULL);
  }

  #unify(first: KeyValue, second: KeyValue): boolean {
    const [a, b] = [this.#resolve(first), this.#resolve(second)];
    const isLeaf = a.kind !== 'object' && a.kind !== 'list';
    if (isLeaf && a.kind === b.kind && printKeyValue(a) === printKeyValue(b)) return true;
    if (a.kind === 'variable' && b.kind === 'variable') {
      // Bind the looser variable to the stricter one, so that the stricter one's limits hold for both.
      return this.#nullabilityOf(a) > this.#nullabilityOf(b) ? this.#bind(a, b) : this.#bind(b, a);
    }
    if (a.kind === 'variable') return this.#bind(a, b);
    if (b.kind === 'variable') return this.#bind(b, a);
    if (a.kind === 'list' && b.kind === 'list') {
      const isSameLength = a.items.length === b.items.length;
      return isSameLength && a.items.every((item, index) => this.#unify(item, b.items[index] ?? ABSENT));
    }
    if (a.kind !== 'object' || b.kind !== 'object') return false;
    const names = new Set([...a.fields.keys(), ...b.fields.keys()]);
    return [...names].every((name) => this.#unify(partOf(a, [name]), partOf(b, [name])));
  }

  #bind(variable: KeyVariable, value: KeyValue): boolean {
    const nullability = this.#nullabilityOf(variable);
    if (value.kind === 'absent' && nullability < MAY_BE_UNSET) return false;
    if (value.kind === 'literal' && value.text === 'null' && nullability < MAY_BE_NULL) return false;
    if (variablesIn(value).some(({ name }) => name === variable.name)) return false;
    this.#bound.set(printKeyValue(variable), value);
    return true;
  }
}
