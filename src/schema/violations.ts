import { Kind, type TypeDefinitionNode } from 'graphql';
import { defineCode } from '../core/codes.js';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { listWords } from '../core/text.js';
import type { Schema } from './model.js';
import { interfacesOf, membersOf, nameOf, unionMembersOf } from './nodes.js';

export const invalidSchema = defineCode(
  'invalid-schema',
  'warning',
  'The schema violates the specification, for example with an empty type or a missing interface field. It is an error with `--strict` and in the result of `stitch`.',
);

function violationsIn(schema: Schema, type: TypeDefinitionNode): string[] {
  const name = nameOf(type);
  const members = membersOf(type);
  if (type.kind !== Kind.SCALAR_TYPE_DEFINITION && members.length + unionMembersOf(type).length === 0) {
    return [`${name} is empty, which the specification forbids.`];
  }
  const interfaces = interfacesOf(type);
  // In a subgraph, another subgraph may supply the missing fields.
  if (interfaces.length === 0 || schema.dialects.has('federation')) return [];
  const own = new Set(members.map(nameOf));
  return interfaces.flatMap((implemented) => {
    const definition = schema.types.get(nameOf(implemented));
    const missing = definition ? membersOf(definition).filter((field) => !own.has(nameOf(field))) : [];
    if (missing.length === 0) return [];
    const fields = `${missing.length === 1 ? 'field' : 'fields'} ${listWords(missing.map(nameOf))}`;
    return `${name} implements ${nameOf(implemented)} but lacks its ${fields}.`;
  });
}

/** The violations of the specification that can be seen at almost no cost. `findSpecViolations` finds them all. */
export function findObviousViolations(schema: Schema): Finding[] {
  return [...schema.types.values()].flatMap((type) =>
    violationsIn(schema, type).map((message) =>
      invalidSchema({ message, coordinate: nameOf(type), ...schema.place, ...placeOfName(type) }),
    ),
  );
}
