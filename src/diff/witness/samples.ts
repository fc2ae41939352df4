import { Kind, type TypeNode, type ValueNode } from 'graphql';
import { cached } from '../../core/collections.js';
import { inputFieldsOf, withoutNonNull } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { directiveOn, membersOf, nameNode, nameOf, stringNode } from '../../schema/nodes.js';
import type { Inputs, InputValues } from './candidate.js';

/** A witness is small. This also ends the search in input types that require each other. */
const MAX_VALUES = 150;

const BUILT_IN_SAMPLES: ReadonlyMap<string, ValueNode> = new Map<string, ValueNode>([
  ['Int', { kind: Kind.INT, value: '1' }],
  ['Float', { kind: Kind.FLOAT, value: '1.5' }],
  ['Boolean', { kind: Kind.BOOLEAN, value: true }],
  ['String', stringNode('text')],
  ['ID', stringNode('1')],
]);

/** A schema does not say what a custom scalar takes, but its name often does. */
const LIKELY_TEXTS: readonly (readonly [RegExp, string])[] = [
  [/date.?time|timestamp/i, '2000-01-01T00:00:00Z'],
  [/date$/i, '2000-01-01'],
  [/ur[il]$/i, 'https://example.com'],
  [/uuid/i, '00000000-0000-4000-8000-000000000000'],
];

export function objectValue(given: InputValues): ValueNode {
  return {
    kind: Kind.OBJECT,
    fields: [...given].map(([name, value]) => ({ kind: Kind.OBJECT_FIELD, name: nameNode(name), value })),
  };
}

/** A value of the named type inside `type`, in as many lists as that has. */
export function inLists(type: TypeNode, value: ValueNode): ValueNode {
  const nullable = withoutNonNull(type);
  return nullable.kind === Kind.LIST_TYPE
    ? { kind: Kind.LIST, values: [inLists(nullable.type, value)] }
    : value;
}

/** The state of building one sample: how many values it has, and the input types that it is inside. */
type Progress = { values: number; enclosing: Set<string> };

const start = (): Progress => ({ values: 0, enclosing: new Set() });

/** A small literal of a type, never null. */
export function sampleOf(schema: Schema, type: TypeNode, progress = start()): ValueNode | undefined {
  const nullable = withoutNonNull(type);
  if (nullable.kind === Kind.LIST_TYPE) return { kind: Kind.LIST, values: [] };
  progress.values += 1;
  if (progress.values > MAX_VALUES) return undefined;

  const name = nameOf(nullable);
  const definition = schema.types.get(name);
  if (!definition) return BUILT_IN_SAMPLES.get(name);
  if (definition.kind === Kind.SCALAR_TYPE_DEFINITION) {
    return stringNode(LIKELY_TEXTS.find(([pattern]) => pattern.test(name))?.[1] ?? '1');
  }
  if (definition.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION) {
    const [first] = membersOf(definition);
    return first && { kind: Kind.ENUM, value: nameOf(first) };
  }

  if (progress.enclosing.has(name)) return undefined;
  progress.enclosing.add(name);
  const fill = directiveOn(definition, 'oneOf') ? anyOneOf : requiredOf;
  const given = fill(schema, inputFieldsOf(definition), progress);
  progress.enclosing.delete(name);
  return given && objectValue(given);
}

const nonNullInputs = new WeakMap<Inputs, Inputs>();

/** Remembered, since each change to one of many inputs asks again. */
export function nonNullAmong(inputs: Inputs): Inputs {
  return cached(nonNullInputs, inputs, () => inputs.filter(({ type }) => type.kind === Kind.NON_NULL_TYPE));
}

/** A sample for each non-null input. A default is no help: graphql-js drops one that does not fit its type. */
export function requiredOf(schema: Schema, inputs: Inputs, progress = start()): InputValues | undefined {
  const given = new Map<string, ValueNode>();
  for (const input of nonNullAmong(inputs)) {
    const value = sampleOf(schema, input.type, progress);
    if (!value) return undefined;
    given.set(nameOf(input), value);
  }
  return given;
}

function anyOneOf(schema: Schema, inputs: Inputs, progress: Progress): InputValues | undefined {
  for (const input of inputs) {
    const value = sampleOf(schema, input.type, progress);
    if (value) return new Map([[nameOf(input), value]]);
  }
  return undefined;
}
