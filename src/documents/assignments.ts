import { Kind, type OperationDefinitionNode, type TypeNode } from 'graphql';
import { GqltError } from '../core/errors.js';
import { markNumbers } from '../core/json/exact-numbers.js';
import { closestWord } from '../core/suggest.js';
import { listWords, oneLine } from '../core/text.js';
import { nameOf } from '../schema/nodes.js';

/** The variables that `name=value` texts give. The declared type says how each value is read. */
export function readAssignments(
  operation: OperationDefinitionNode,
  assignments: readonly string[],
): Record<string, unknown> {
  const types = new Map(operation.variableDefinitions?.map(({ variable, type }) => [nameOf(variable), type]));
  const entries = assignments.map((assignment) => {
    const [, name, text = ''] = /^\$?(\w+)=(.*)$/s.exec(assignment) ?? [];
    if (name === undefined) {
      throw new GqltError('--var needs the form name=value.', { help: 'Write it as in `--var first=10`.' });
    }
    const type = types.get(name);
    if (!type) throw undeclared(name, [...types.keys()]);
    return [name, readValue(text, type)];
  });
  return Object.fromEntries(entries);
}

function undeclared(name: string, known: readonly string[]): GqltError {
  const likely = closestWord(name, known);
  return new GqltError(`The operation has no variable $${oneLine(name, 80)}.`, {
    help: likely ? `Did you mean ${likely}?` : `It declares ${listWords(known) || 'none'}.`,
  });
}

/** Text stays text for `String` and `ID`, so that `007` and `true` survive. Any other type takes JSON if it is JSON. */
function readValue(text: string, type: TypeNode): unknown {
  if (type.kind === Kind.NON_NULL_TYPE) return readValue(text, type.type);
  if (type.kind === Kind.LIST_TYPE && !/^\s*(?:\[|null$)/.test(text)) return [readValue(text, type.type)];
  if (type.kind === Kind.NAMED_TYPE && ['String', 'ID'].includes(nameOf(type))) return text;
  try {
    return JSON.parse(markNumbers(text));
  } catch {
    return text;
  }
}
