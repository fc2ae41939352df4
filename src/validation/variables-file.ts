import { Kind, visit } from 'graphql';
import { defineCode } from '../core/codes.js';
import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { jsonPlaces } from '../core/json/places.js';
import { parseJson } from '../core/json/text.js';
import { closestWord } from '../core/suggest.js';
import { oneLine } from '../core/text.js';
import type { TextFile } from '../core/text-file.js';
import { type Documents, labelOf, type Operation } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import { findNamed, nameOf } from '../schema/nodes.js';
import { checkVariableValues, MAX_VALUE_ERRORS } from './variable-values.js';

export const unknownVariableValue = defineCode(
  'unknown-variable-value',
  'error',
  'A value is given for a variable that the operation does not define.',
);

/** Checks the values in a JSON file as a server would for one operation, and also refuses those that it would ignore. */
export function checkVariablesFile(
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
  const { variableDefinitions: all = [] } = operation.node;
  const declared = new Set(all.map(({ variable }) => nameOf(variable)));
  const unknown = Object.keys(values)
    .filter((name) => !declared.has(name))
    .slice(0, MAX_VALUE_ERRORS)
    .map((name) => ({ ...unknownValue(name, operation, declared), ...placeAt([name]) }));

  const exported = exportedVariables(documents, operation);
  const variableDefinitions = all.filter(
    ({ variable }) => Object.hasOwn(values, nameOf(variable)) || !exported.has(nameOf(variable)),
  );
  const refused = checkVariableValues(schema, { variableDefinitions }, values, placeAt);
  return [...unknown, ...refused].map((finding) => ({ ...finding, operations: [labelOf(operation)] }));
}

function unknownValue(name: string, operation: Operation, declared: Iterable<string>): Finding {
  const likely = closestWord(name, declared);
  return unknownVariableValue({
    message: `${labelOf(operation)} has no variable "$${oneLine(name, 80)}".`,
    help: likely ? `Did you mean "${likely}"?` : 'Remove the value: a server ignores it.',
  });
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
