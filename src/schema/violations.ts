import { Kind, type TypeDefinitionNode } from 'graphql';
import { defineCode } from '../core/codes.js';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { listWords } from '../core/text.js';
import { fieldOf, fieldsOf } from './lookup.js';
import type { Schema } from './model.js';
import { interfacesOf, membersOf, nameOf, unionMembersOf } from './nodes.js';

export const invalidSchema = defineCode(
  'invalid-schema',
  'warning',
  'The schema violates the specification, for example with an empty type or a missing interface field. It is an error with `--strict` and in the result of `stitch`.',
);

const MAX_NAMED = 10;

/** The first few fields of an interface that a type lacks, then a count. A wide interface is not read to its end. */
function missingFields(schema: Schema, interfaceName: string, own: ReadonlySet<string>): string[] {
  const required = fieldsOf(schema.types.get(interfaceName));
  const missing: string[] = [];
  for (const field of required) {
    if (own.has(nameOf(field))) continue;
    if (missing.length === MAX_NAMED) {
      const present = [...own].filter((name) => fieldOf(schema, interfaceName, name));
      return [...missing, `${required.length - present.length - MAX_NAMED} more`];
    }
    missing.push(nameOf(field));
  }
  return missing;
}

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
    const missing = missingFields(schema, nameOf(implemented), own);
    if (missing.length === 0) return [];
    const fields = `${missing.length === 1 ? 'field' : 'fields'} ${listWords(missing, 'and', MAX_NAMED + 1)}`;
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
