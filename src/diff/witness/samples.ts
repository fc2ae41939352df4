import {
  type InputValueDefinitionNode,
  Kind,
  type TypeDefinitionNode,
  type TypeNode,
  type ValueNode,
} from 'graphql';
import { inputFieldsOf, withoutNonNull } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { directiveOn, membersOf, nameNode, nameOf, stringNode } from '../../schema/nodes.js';
import type { InputValues } from './candidate.js';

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

/** A small literal of a type, never null. */
export function sampleOf(schema: Schema, type: TypeNode): ValueNode | undefined {
  return new Sampler(schema).value(type);
}

/** A sample for each non-null input. A default is no help: graphql-js drops one that does not fit its type. */
export function requiredOf(
  schema: Schema,
  inputs: readonly InputValueDefinitionNode[],
): InputValues | undefined {
  return new Sampler(schema).required(inputs);
}

class Sampler {
  readonly #schema: Schema;
  readonly #open = new Set<TypeDefinitionNode>();
  #budget = MAX_VALUES;

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  required(inputs: readonly InputValueDefinitionNode[]): InputValues | undefined {
    const given = new Map<string, ValueNode>();
    for (const input of inputs.filter(({ type }) => type.kind === Kind.NON_NULL_TYPE)) {
      const value = this.value(input.type);
      if (!value) return undefined;
      given.set(nameOf(input), value);
    }
    return given;
  }

  value(type: TypeNode): ValueNode | undefined {
    const nullable = withoutNonNull(type);
    if (nullable.kind === Kind.LIST_TYPE) return { kind: Kind.LIST, values: [] };
    this.#budget -= 1;
    if (this.#budget < 0) return undefined;

    const name = nameOf(nullable);
    const definition = this.#schema.types.get(name);
    if (!definition) return BUILT_IN_SAMPLES.get(name);
    if (definition.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) return this.#object(definition);
    if (definition.kind === Kind.SCALAR_TYPE_DEFINITION) {
      return stringNode(LIKELY_TEXTS.find(([pattern]) => pattern.test(name))?.[1] ?? '1');
    }
    const [first] = membersOf(definition);
    return first && { kind: Kind.ENUM, value: nameOf(first) };
  }

  #object(type: TypeDefinitionNode): ValueNode | undefined {
    if (this.#open.has(type)) return undefined;
    this.#open.add(type);
    const fields = inputFieldsOf(type);
    const given = directiveOn(type, 'oneOf') ? this.#anyOne(fields) : this.required(fields);
    this.#open.delete(type);
    return given && objectValue(given);
  }

  #anyOne(fields: readonly InputValueDefinitionNode[]): InputValues | undefined {
    for (const field of fields) {
      const value = this.value(field.type);
      if (value) return new Map([[nameOf(field), value]]);
    }
    return undefined;
  }
}
