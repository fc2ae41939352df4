import {
  GraphQLError,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  isInputObjectType,
  isInputType,
  isListType,
  isNonNullType,
  isRequiredInputField,
  type OperationDefinitionNode,
  typeFromAST,
  type VariableDefinitionNode,
} from 'graphql';
import { defineCode } from '../core/codes.js';
import { isRecord } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import type { PlaceFinder } from '../core/json/places.js';
import { placeOf } from '../core/source.js';
import { Suggester } from '../core/suggest.js';
import { oneLine } from '../core/text.js';
import { toGraphQLSchema } from '../schema/build.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import { didYouMean, splitSuggestion } from './suggestions.js';

export const missingVariableValue = defineCode(
  'missing-variable-value',
  'error',
  'A required variable is given no value.',
);
export const invalidVariableValue = defineCode(
  'invalid-variable-value',
  'error',
  'The value of a variable does not fit its type.',
);

type Path = readonly (string | number)[];
/** `unknownField` is a key of the object at `path` that its type lacks. */
type ValueErrors = Generator<{
  path: Path;
  message: string;
  help?: string | undefined;
  unknownField?: string;
}>;

/** The most that graphql-js's executor reports for a request. */
export const MAX_VALUE_ERRORS = 50;

/**
 * What a server would refuse in the values of an operation's variables. Without `placeAt`, a finding points
 * at the definition of its variable.
 */
export function checkVariableValues(
  schema: Schema,
  { variableDefinitions = [] }: Pick<OperationDefinitionNode, 'variableDefinitions'>,
  values: Record<string, unknown>,
  placeAt?: PlaceFinder,
): Finding[] {
  return variableDefinitions.flatMap((node) => {
    const name = nameOf(node.variable);
    const type = typeFromAST(toGraphQLSchema(schema), node.type);
    if (!isInputType(type)) return [];
    if (!Object.hasOwn(values, name)) {
      return isNonNullType(type) && !node.defaultValue ? [missingValue(node, type, placeAt)] : [];
    }
    return invalidValues(name, values[name], type, placeAt ?? (() => placeOf(node)));
  });
}

function missingValue(node: VariableDefinitionNode, type: GraphQLInputType, placeAt?: PlaceFinder): Finding {
  const finding = missingVariableValue({
    message: `Variable "$${nameOf(node.variable)}" of required type "${type}" was not provided.`,
    help: 'Add a value, or give the variable a default.',
  });
  if (!placeAt) return { ...finding, ...placeOf(node) };
  return { ...finding, ...placeAt([]), related: [{ message: 'Defined here.', ...placeOf(node) }] };
}

function invalidValues(
  name: string,
  value: unknown,
  type: GraphQLInputType,
  placeAt: PlaceFinder,
): Finding[] {
  const findings: Finding[] = [];
  for (const { path, message, help, unknownField } of valueErrors(value, type, [])) {
    const at = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    findings.push(
      invalidVariableValue({
        message: `Variable "$${name}${at}" has an invalid value: ${oneLine(message, 400)}`,
        ...(help && { help }),
        ...placeAt([name, ...path].concat(unknownField ?? [])),
      }),
    );
    if (findings.length === MAX_VALUE_ERRORS) break;
  }
  return findings;
}

/** graphql 16 and 17 share no function that lists these, and neither gives the name of an unknown field as data. */
function* valueErrors(value: unknown, type: GraphQLInputType, path: Path): ValueErrors {
  if (value === null || value === undefined) {
    if (isNonNullType(type)) yield { path, message: `Expected non-nullable type "${type}" not to be null.` };
  } else if (isNonNullType(type)) {
    yield* valueErrors(value, type.ofType, path);
  } else if (isListType(type)) {
    if (!Array.isArray(value)) yield* valueErrors(value, type.ofType, path);
    else for (const [index, item] of value.entries()) yield* valueErrors(item, type.ofType, [...path, index]);
  } else if (isInputObjectType(type)) {
    if (isRecord(value)) yield* objectErrors(value, type, path);
    else yield { path, message: `Expected type "${type}" to be an object.` };
  } else {
    try {
      type.parseValue(value);
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      yield { path, ...splitSuggestion(error.message) };
    }
  }
}

function* objectErrors(
  object: Record<string, unknown>,
  type: GraphQLInputObjectType,
  path: Path,
): ValueErrors {
  const fields = type.getFields();
  // A map, so that an inherited `constructor` is not taken for the value of a field of that name.
  const given = new Map(Object.entries(object).filter(([, value]) => value !== undefined));
  for (const field of Object.values(fields)) {
    if (given.has(field.name)) yield* valueErrors(given.get(field.name), field.type, [...path, field.name]);
    else if (isRequiredInputField(field)) {
      yield { path, message: `Field "${field.name}" of required type "${field.type}" was not provided.` };
    }
  }
  const suggester = new Suggester();
  for (const name of given.keys()) {
    if (fields[name]) continue;
    const message = `Field "${name}" is not defined by type "${type}".`;
    yield {
      path,
      message,
      help: didYouMean(suggester.similarWords(name, () => Object.keys(fields))),
      unknownField: name,
    };
  }
  if (!type.isOneOf) return;
  const [first, second] = Object.keys(fields).filter((name) => given.has(name));
  if (!first || second)
    yield { path, message: `Exactly one key must be specified for OneOf type "${type}".` };
  if (first && given.get(first) === null)
    yield { path: [...path, first], message: `Field "${first}" must be non-null.` };
}
