import {
  coerceInputValue,
  type GraphQLInputType,
  isInputType,
  isNonNullType,
  Kind,
  typeFromAST,
  type VariableDefinitionNode,
  visit,
} from 'graphql';
import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Finding, Place } from '../core/finding.js';
import { parseJson } from '../core/json.js';
import { placeOf } from '../core/source.js';
import { closestWord } from '../core/suggest.js';
import { oneLine } from '../core/text.js';
import type { TextFile } from '../core/text-file.js';
import { type Documents, labelOf, type Operation } from '../documents/model.js';
import { splitSuggestion } from '../documents/validity/rules.js';
import { toGraphQLSchema } from '../schema/build.js';
import type { Schema } from '../schema/model.js';
import { findNamed, nameOf } from '../schema/nodes.js';
import { jsonPlaces } from './json-places.js';

type PlaceFinder = (path: readonly (string | number)[]) => Place;
type Said = Pick<Finding, 'code' | 'message' | 'help' | 'related'>;

/** The most that graphql-js's executor reports for a request. */
const MOST_ERRORS = 50;

/** Checks the values in a JSON file as a server would for one operation, and also refuses those that it would ignore. */
export function checkVariableValues(
  schema: Schema,
  documents: Documents,
  operation: Operation,
  file: TextFile,
): Finding[] {
  const values = parseJson(file);
  if (!isRecord(values)) {
    throw new GqltError(`${file.label} holds no JSON object.`, {
      place: file.place,
      help: 'Write the variables by name, as in {"id": 7}.',
    });
  }
  const placeAt = jsonPlaces(file);
  const declared = new Map(operation.node.variableDefinitions?.map((node) => [nameOf(node.variable), node]));
  const exported = exportedVariables(documents, operation);
  const said: (Said & Place)[] = [];

  for (const name of Object.keys(values)
    .filter((each) => !declared.has(each))
    .slice(0, MOST_ERRORS)) {
    said.push({ ...unknownValue(name, operation, declared.keys()), ...placeAt([name]) });
  }
  for (const [name, node] of declared) {
    const type = typeFromAST(toGraphQLSchema(schema), node.type);
    if (!isInputType(type)) continue;
    if (Object.hasOwn(values, name)) said.push(...misfitsOf(name, values[name], type, placeAt));
    else if (isNonNullType(type) && !node.defaultValue && !exported.has(name)) {
      said.push({ ...missingValue(node, type), ...placeAt([]) });
    }
  }
  return said.map((each) => ({ ...each, severity: 'error', operations: [labelOf(operation)] }));
}

function unknownValue(name: string, operation: Operation, declared: Iterable<string>): Said {
  const likely = closestWord(name, declared);
  return {
    code: 'unknown-variable-value',
    message: `${labelOf(operation)} has no variable "$${oneLine(name, 80)}".`,
    help: likely ? `Did you mean "${likely}"?` : 'Remove the value: a server ignores it.',
  };
}

function missingValue(node: VariableDefinitionNode, type: GraphQLInputType): Said {
  return {
    code: 'missing-variable-value',
    message: `Variable "$${nameOf(node.variable)}" of required type "${type}" was not provided.`,
    help: 'Add a value, or give the variable a default.',
    related: [{ message: 'Defined here.', ...placeOf(node) }],
  };
}

function misfitsOf(
  name: string,
  value: unknown,
  type: GraphQLInputType,
  placeAt: PlaceFinder,
): (Said & Place)[] {
  const misfits: (Said & Place)[] = [];
  coerceInputValue(value, type, (path, _value, error) => {
    if (misfits.length === MOST_ERRORS) return;
    const { message, help } = splitSuggestion(error.message);
    const at = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    const unknownField = /^Field "(.*)" is not defined/.exec(message)?.[1];
    misfits.push({
      code: 'invalid-variable-value',
      message: `Variable "$${name}${at}" has an invalid value: ${oneLine(message, 400)}`,
      ...(help && { help }),
      ...placeAt([name, ...path, ...(unknownField === undefined ? [] : [unknownField])]),
    });
  });
  return misfits;
}

/** Apollo Client fills these itself, from fields marked `@export(as: "name")`. */
function exportedVariables(documents: Documents, operation: Operation): Set<string> {
  const names = new Set<string>();
  for (const { node } of [operation, ...documents.reachedBy(operation)]) {
    visit(node, {
      Directive(directive) {
        const target =
          nameOf(directive) === 'export' ? findNamed(directive.arguments, 'as')?.value : undefined;
        if (target?.kind === Kind.STRING) names.add(target.value);
      },
    });
  }
  return names;
}
