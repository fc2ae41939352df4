import { Kind, type ObjectValueNode, type TypeDefinitionNode, type TypeNode, type ValueNode } from 'graphql';
import {
  fieldOf,
  inputFieldsOf,
  isComposite,
  memberOf,
  typeNameOf,
  typesOverlap,
  withoutNonNull,
} from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { argumentsOf, directiveOn, findNamed, isRequired, nameOf } from '../../schema/nodes.js';
import { isAllowedAs, kindOf } from '../../schema/references.js';
import { relateTypes } from '../type-relation.js';
import {
  type Candidate,
  type DirectiveUse,
  type Inputs,
  type InputValues,
  type Step,
  TYPENAME,
} from './candidate.js';
import { nonNullAmong } from './samples.js';

// Validation, for the few forms that a candidate can take. Building two GraphQLSchemas to ask graphql-js would take
// longer than the whole diff; the tests check every witness with graphql-js instead.

/** `no-root`: the schema has no root of that kind, so graphql-js reports no error but a server cannot run it. */
type Validity = 'valid' | 'invalid' | 'no-root';

type Context = { schema: Schema; variableType?: TypeNode | undefined };

const LITERAL_KINDS: ReadonlyMap<string, readonly Kind[]> = new Map([
  ['Int', [Kind.INT]],
  ['Float', [Kind.INT, Kind.FLOAT]],
  ['String', [Kind.STRING]],
  ['Boolean', [Kind.BOOLEAN]],
  ['ID', [Kind.INT, Kind.STRING]],
]);

export function validityOf(schema: Schema, { root, steps, variableType, directive }: Candidate): Validity {
  const context = { schema, variableType };
  if (variableType && !isAllowedAs(kindOf(schema, typeNameOf({ type: variableType })), 'input'))
    return 'invalid';
  if (directive && !isValidDirective(context, directive)) return 'invalid';

  const rootType = schema.roots[root]?.name.value;
  // Under a missing root nothing is checked until a fragment names a type.
  const start = rootType === undefined ? steps.findIndex((step) => 'on' in step) : 0;
  const first = steps[start];
  if (!first) return 'no-root';
  let type = rootType ?? ('on' in first ? first.on : undefined);
  for (const step of steps.slice(start)) {
    if (type !== undefined) type = typeAfter(context, type, step);
  }
  if (type === undefined || isComposite(schema, type)) return 'invalid';
  return rootType === undefined ? 'no-root' : 'valid';
}

/** The type that a step leads to, or nothing if the step is invalid there. */
export function typeAfter(context: Context, parent: string, step: Step): string | undefined {
  const { schema } = context;
  if (!isComposite(schema, parent)) return undefined;
  if ('on' in step) return typesOverlap(schema, parent, step.on) ? step.on : undefined;
  if (step === TYPENAME) return 'String';
  const field = fieldOf(schema, parent, step.field);
  return field && areValidInputs(context, argumentsOf(field), step.given) ? typeNameOf(field) : undefined;
}

function isValidDirective(context: Context, { name, given, location, times }: DirectiveUse): boolean {
  const definition = context.schema.directives.get(name);
  if (!definition?.locations.some(({ value }) => value === location)) return false;
  return (times === 1 || definition.repeatable) && areValidInputs(context, definition.arguments ?? [], given);
}

function areValidInputs(context: Context, inputs: Inputs, given: InputValues): boolean {
  if (nonNullAmong(inputs).some((input) => isRequired(input) && !given.has(nameOf(input)))) return false;
  for (const [name, value] of given) {
    const input = findNamed(inputs, name);
    if (!input) return false;
    // Where there is a default, a nullable variable may stand for a non-null input.
    const mayBeNullable = value.kind === Kind.VARIABLE && input.defaultValue !== undefined;
    if (!isValidValue(context, mayBeNullable ? withoutNonNull(input.type) : input.type, value)) return false;
  }
  return true;
}

function isValidValue(context: Context, type: TypeNode, value: ValueNode): boolean {
  const { schema, variableType } = context;
  if (value.kind === Kind.NULL) return type.kind !== Kind.NON_NULL_TYPE;
  if (value.kind === Kind.VARIABLE) {
    return variableType !== undefined && ['same', 'stricter'].includes(relateTypes(type, variableType));
  }
  const nullable = withoutNonNull(type);
  if (nullable.kind === Kind.LIST_TYPE) {
    const items = value.kind === Kind.LIST ? value.values : [value];
    return items.every((item) => isValidValue(context, nullable.type, item));
  }
  const name = nameOf(nullable);
  const definition = schema.types.get(name);
  switch (definition?.kind) {
    case Kind.SCALAR_TYPE_DEFINITION:
      return true;
    case Kind.ENUM_TYPE_DEFINITION:
      return value.kind === Kind.ENUM && memberOf(schema, name, value.value) !== undefined;
    case Kind.INPUT_OBJECT_TYPE_DEFINITION:
      return value.kind === Kind.OBJECT && isValidObject(context, definition, value);
    default:
      return LITERAL_KINDS.get(name)?.includes(value.kind) ?? false;
  }
}

function isValidObject(context: Context, type: TypeDefinitionNode, value: ObjectValueNode): boolean {
  if (directiveOn(type, 'oneOf')) {
    const kind = value.fields[0]?.value.kind;
    const mayBeNull =
      kind === Kind.NULL || (kind === Kind.VARIABLE && context.variableType?.kind !== Kind.NON_NULL_TYPE);
    if (value.fields.length !== 1 || mayBeNull) return false;
  }
  const given = new Map(value.fields.map((field) => [nameOf(field), field.value]));
  return areValidInputs(context, inputFieldsOf(type), given);
}
