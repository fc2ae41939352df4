import {
  coerceInputValue,
  type GraphQLInputType,
  isInputType,
  isNonNullType,
  type OperationDefinitionNode,
  typeFromAST,
  type VariableDefinitionNode,
} from 'graphql';
import { isRecord } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import type { PlaceFinder } from '../core/json/places.js';
import { placeOf } from '../core/source.js';
import { oneLine } from '../core/text.js';
import { toGraphQLSchema } from '../schema/build.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import { splitSuggestion } from './rules.js';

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
    return misfitsOf(name, values[name], type, placeAt ?? (() => placeOf(node)));
  });
}

function missingValue(node: VariableDefinitionNode, type: GraphQLInputType, placeAt?: PlaceFinder): Finding {
  const finding: Finding = {
    code: 'missing-variable-value',
    severity: 'error',
    message: `Variable "$${nameOf(node.variable)}" of required type "${type}" was not provided.`,
    help: 'Add a value, or give the variable a default.',
  };
  if (!placeAt) return { ...finding, ...placeOf(node) };
  return { ...finding, ...placeAt([]), related: [{ message: 'Defined here.', ...placeOf(node) }] };
}

function misfitsOf(name: string, value: unknown, type: GraphQLInputType, placeAt: PlaceFinder): Finding[] {
  const misfits: Finding[] = [];
  coerceInputValue(withoutPrototypes(value), type, (path, _value, error) => {
    if (misfits.length === MAX_VALUE_ERRORS) return;
    const { message, help } = splitSuggestion(error.message);
    const at = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    const unknownField = /^Field "(.*)" is not defined/.exec(message)?.[1];
    misfits.push({
      code: 'invalid-variable-value',
      severity: 'error',
      message: `Variable "$${name}${at}" has an invalid value: ${oneLine(message, 400)}`,
      ...(help && { help }),
      ...placeAt([name, ...path, ...(unknownField === undefined ? [] : [unknownField])]),
    });
  });
  return misfits;
}

/** graphql-js would take an object's inherited `constructor` for the value of an input field of that name. */
function withoutPrototypes(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutPrototypes);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, inner]) => [key, withoutPrototypes(inner)]);
  return Object.setPrototypeOf(Object.fromEntries(entries), null);
}
