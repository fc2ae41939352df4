import {
  type FieldNode,
  Kind,
  type NameNode,
  type TypeNode,
  type ValueNode,
  valueFromASTUntyped,
  visit,
} from 'graphql';
import { withoutNonNull } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { directiveOn, isRequired, nameOf } from '../../schema/nodes.js';
import type { Variables } from '../apollo/model.js';
import { isPaging } from '../lint/arguments.js';
import type { ReplayOperation } from './model.js';

/** Makes a value of a scalar, as the mocks would for a field. Equal labels give equal values. */
export type ScalarMaker = (scalar: string, owner: string, field: string, label: string) => unknown;

/** Each variable has two made-up values. The first is the same in every operation, so that their arguments meet. */
export type Choice = 0 | 1;

/** Optional input fields are filled in down to this depth. */
const MAX_FILLED_DEPTH = 2;

export const OFFSET = /^(?:offset|skip|start|from)$/i;

export class InputMaker {
  readonly #schema: Schema;
  readonly #makeScalar: ScalarMaker;

  constructor(schema: Schema, makeScalar: ScalarMaker) {
    this.#schema = schema;
    this.#makeScalar = makeScalar;
  }

  /** Only what an operation cannot do without, which a real server is likeliest to accept. */
  requiredBy({ source, given }: ReplayOperation): Variables {
    const required = (source.node.variableDefinitions ?? [])
      .filter(({ type, defaultValue }) => type.kind === Kind.NON_NULL_TYPE && !defaultValue)
      .map(({ variable, type }) => [
        nameOf(variable),
        this.valueOf(type, nameOf(variable), 0, MAX_FILLED_DEPTH),
      ]);
    return { ...Object.fromEntries(required), ...given };
  }

  /** Nothing for the first value of an optional cursor, since a first page has none. */
  valueOf(type: TypeNode, name: string, choice: Choice, depth = 0): unknown {
    const inner = withoutNonNull(type);
    if (inner.kind === Kind.LIST_TYPE) {
      const item = this.valueOf(inner.type, name, choice, depth + 1);
      return item === undefined ? [] : [item];
    }
    const definition = this.#schema.types.get(nameOf(inner));
    if (definition?.kind === Kind.ENUM_TYPE_DEFINITION) {
      const names = (definition.values ?? []).map(nameOf);
      return names[choice % names.length];
    }
    if (definition?.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION) {
      const value = this.#scalarOf(nameOf(inner), name, choice);
      const isCursor = typeof value === 'string' && isPaging(name) && choice === 0;
      return isCursor && type === inner ? undefined : value;
    }
    // Only a list or a `@oneOf` can lead this deep, by holding its own type.
    if (depth > 10 * MAX_FILLED_DEPTH) return undefined;
    const all = definition.fields ?? [];
    const fields = directiveOn(definition, 'oneOf')
      ? all.slice(0, 1)
      : all.filter((field) => isRequired(field) || depth < MAX_FILLED_DEPTH);
    const entries = fields.map((field) => [
      nameOf(field),
      this.valueOf(field.type, nameOf(field), choice, depth + 1),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  #scalarOf(scalar: string, name: string, choice: Choice): unknown {
    if (scalar === 'Boolean') return choice === 0;
    if (scalar === 'ID' || scalar === 'String') return String(1 + choice);
    if (scalar !== 'Int' && scalar !== 'Float')
      return this.#makeScalar(scalar, 'input', 'value', String(choice));
    if (OFFSET.test(name)) return 2 * choice;
    return isPaging(name) && !/^page/i.test(name) ? 2 + choice : 1 + choice;
  }
}

export function variablesUsedBy(nodes: readonly (FieldNode | ValueNode)[]): Set<string> {
  const names = new Set<string>();
  for (const node of nodes)
    visit(node, { SelectionSet: () => false, Variable: (variable) => void names.add(nameOf(variable)) });
  return names;
}

/** Values for all the variables of one run, which can be bent to make its arguments equal another run's. */
export class Assignment {
  readonly #values = new Map<string, unknown>();
  /** Those that can no longer change. */
  readonly #settled = new Set<string>();
  readonly #mayBeUnset = new Set<string>();
  hasGaps = false;

  /** `conditions` are the values for `@include` and `@skip`. */
  constructor(
    inputs: InputMaker,
    { source, given }: ReplayOperation,
    conditions: ReadonlyMap<string, boolean>,
    choiceOf: (variable: string) => Choice = () => 0,
  ) {
    for (const { variable, type, defaultValue } of source.node.variableDefinitions ?? []) {
      const name = nameOf(variable);
      const choice = choiceOf(name);
      const usual = defaultValue && choice === 0 ? valueFromASTUntyped(defaultValue) : undefined;
      this.#values.set(name, usual ?? inputs.valueOf(type, name, choice));
      if (type.kind !== Kind.NON_NULL_TYPE && !defaultValue) this.#mayBeUnset.add(name);
    }
    for (const [name, value] of [...conditions, ...Object.entries(given)]) {
      this.#values.set(name, value);
      this.#settled.add(name);
    }
  }

  get variables(): Variables {
    return Object.fromEntries([...this.#values].filter(([, value]) => value !== undefined));
  }

  /** Makes the arguments of two selections equal as far as variables can, and says whether they now are. */
  matchArguments(own: FieldNode, other: Assignment, theirs: FieldNode): boolean {
    return this.#matchFields(own.arguments ?? [], other, theirs.arguments ?? []);
  }

  #matchFields(own: readonly NamedValue[], other: Assignment, theirs: readonly NamedValue[]): boolean {
    const valueIn = (fields: readonly NamedValue[], name: string): ValueNode | undefined =>
      fields.find((field) => nameOf(field) === name)?.value;
    const names = new Set([...own, ...theirs].map(nameOf));
    return [...names]
      .map((name) => this.match(valueIn(own, name), other, valueIn(theirs, name)))
      .every(Boolean);
  }

  /** The same for two values. */
  match(own: ValueNode | undefined, other: Assignment, theirs: ValueNode | undefined): boolean {
    if (own?.kind === Kind.OBJECT && theirs?.kind === Kind.OBJECT)
      return this.#matchFields(own.fields, other, theirs.fields);
    if (own?.kind === Kind.LIST && theirs?.kind === Kind.LIST && own.values.length === theirs.values.length)
      return own.values.every((item, index) => this.match(item, other, theirs.values[index]));
    const [ownValue, theirValue] = [this.#evaluate(own), other.#evaluate(theirs)];
    const isEqual =
      JSON.stringify(ownValue) === JSON.stringify(theirValue) ||
      other.#trySet(theirs, ownValue) ||
      this.#trySet(own, theirValue);
    this.#settle(own);
    other.#settle(theirs);
    return isEqual;
  }

  #evaluate(node: ValueNode | undefined): unknown {
    if (node?.kind === Kind.VARIABLE) return this.#values.get(nameOf(node));
    return node && valueFromASTUntyped(node, this.variables);
  }

  #trySet(node: ValueNode | undefined, value: unknown): boolean {
    const name = node?.kind === Kind.VARIABLE ? nameOf(node) : undefined;
    if (name === undefined || this.#settled.has(name)) return false;
    if (value == null && !this.#mayBeUnset.has(name)) return false;
    this.#values.set(name, value);
    this.hasGaps ||= value == null;
    return true;
  }

  #settle(node: ValueNode | undefined): void {
    if (node?.kind === Kind.VARIABLE) this.#settled.add(nameOf(node));
  }
}

interface NamedValue {
  name: NameNode;
  value: ValueNode;
}
