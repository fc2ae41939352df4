import { Kind, type OperationDefinitionNode, type VariableDefinitionNode } from 'graphql';
import { cached } from '../../core/collections.js';
import { nameOf } from '../../schema/nodes.js';
import type { Run, Shape, Slot } from './model.js';
import { printKey, type StoreKey } from './store-key.js';
import {
  ABSENT,
  literalTerm,
  partOf,
  printTerm,
  replaceVariables,
  type Term,
  type VariableTerm,
  variablesIn,
} from './terms.js';

/** The run whose result was stored first, and the run that writes after it. */
export type Side = 'reader' | 'writer';

/** What a variable can be besides a value, in rising order of freedom. */
const ONLY_VALUES = 0;
const NULL_TOO = 1;
const UNSET_TOO = 2;

const definitions = new WeakMap<OperationDefinitionNode, ReadonlyMap<string, VariableDefinitionNode>>();

function variablesOf(node: OperationDefinitionNode): ReadonlyMap<string, VariableDefinitionNode> {
  return cached(
    definitions,
    node,
    () => new Map(node.variableDefinitions?.map((each) => [nameOf(each.variable), each])),
  );
}

/**
 * Values for the variables of two runs. They are made equal only as far as it takes to meet in one slot;
 * every variable that stays open stands for a value that no other has.
 */
export class Bindings {
  readonly #runs: Readonly<Record<Side, Run>>;
  readonly isOneRun: boolean;
  readonly #bound = new Map<string, Term>();
  readonly #texts = { reader: new Map<StoreKey, string>(), writer: new Map<StoreKey, string>() };
  readonly #freedom = new Map<string, number>();

  /** With no writer, both sides are the same run with the same variables. */
  constructor(reader: Run, writer?: Run) {
    this.#runs = { reader, writer: writer ?? reader };
    this.isOneRun = writer === undefined;
  }

  /** Makes two keys name one slot, in Apollo Client 3 and 4 alike. Says whether that can be done. */
  joinKeys(reader: StoreKey, writer: StoreKey): boolean {
    if (reader.stem !== writer.stem || reader.takesValues !== writer.takesValues) return false;
    return this.join(reader.kept, writer.kept);
  }

  join(reader: Term, writer: Term): boolean {
    return this.#unify(this.#qualify(reader, 'reader'), this.#qualify(writer, 'writer'));
  }

  /** The slots of some shapes that have a certain key under these values. Join what must be joined first. */
  slotsAt(shapes: readonly Shape[], key: StoreKey, keySide: Side, side: Side): Slot[] {
    const isSame = ({ key: other }: Slot): boolean =>
      (other === key && side === keySide) || this.textOf(other, side) === this.textOf(key, keySide);
    const found: Slot[] = [];
    for (const { slots, slotsByStem } of shapes) {
      const alike = slotsByStem.get(key.stem);
      if (!alike) continue;
      const fixed = alike.hasFixed ? slots.get(this.textOf(key, keySide)) : undefined;
      if (fixed) found.push(fixed);
      for (const slot of alike.open) if (isSame(slot)) found.push(slot);
    }
    return found;
  }

  textOf(key: StoreKey, side: Side): string {
    if (!key.hasVariables) return key.text;
    return cached(this.#texts[side], key, () =>
      printKey(key.stem, this.#resolve(this.#qualify(key.kept, side))),
    );
  }

  /** Gives the variables of each side names of their own. */
  #qualify(term: Term, side: Side): Term {
    const { conditions, operation } = this.#runs[side];
    return replaceVariables(term, (variable) => {
      if (conditions.has(variable.name)) return literalTerm(conditions.get(variable.name));
      const definition = variablesOf(operation.node).get(variable.name);
      if (!definition) return ABSENT;
      const name = `${this.isOneRun ? 'reader' : side}:${variable.name}`;
      const nullableFreedom = definition.defaultValue ? NULL_TOO : UNSET_TOO;
      this.#freedom.set(name, definition.type.kind === Kind.NON_NULL_TYPE ? ONLY_VALUES : nullableFreedom);
      return { ...variable, name };
    });
  }

  #resolve(term: Term): Term {
    if (this.#bound.size === 0) return term;
    return replaceVariables(term, (variable) => {
      const whole = this.#bound.get(`$${variable.name}`);
      const value = whole ? partOf(whole, variable.path) : this.#bound.get(printTerm(variable));
      return value ? this.#resolve(value) : variable;
    });
  }

  #freedomOf(variable: VariableTerm): number {
    return variable.path.length > 0 ? ONLY_VALUES : (this.#freedom.get(variable.name) ?? ONLY_VALUES);
  }

  #unify(first: Term, second: Term): boolean {
    const [a, b] = [this.#resolve(first), this.#resolve(second)];
    const isLeaf = a.kind !== 'object' && a.kind !== 'list';
    if (isLeaf && a.kind === b.kind && printTerm(a) === printTerm(b)) return true;
    if (a.kind === 'variable' && b.kind === 'variable') {
      // The stricter one stays open, so that its limits hold for both.
      return this.#freedomOf(a) > this.#freedomOf(b) ? this.#bind(a, b) : this.#bind(b, a);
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

  #bind(variable: VariableTerm, value: Term): boolean {
    const freedom = this.#freedomOf(variable);
    if (value.kind === 'absent' && freedom < UNSET_TOO) return false;
    if (value.kind === 'literal' && value.text === 'null' && freedom < NULL_TOO) return false;
    if (variablesIn(value).some(({ name }) => name === variable.name)) return false;
    this.#bound.set(printTerm(variable), value);
    return true;
  }
}
