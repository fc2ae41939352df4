import { createHash } from 'node:crypto';
import { type InputValueDefinitionNode, Kind, type TypeDefinitionNode, type TypeNode } from 'graphql';
import type { Schema } from '../schema/model.js';
import { byName, DefaultPrinter } from './defaults.js';

// Users store this hash, so the method can never change. That is why this folder prints types and values
// itself, and shares no printer with the rest of gqlt. docs/persisted-cache.md describes the method.

const HEADING = 'gqlt schema hash 1';

const USUAL_ROOTS = [
  ['query', 'Query'],
  ['mutation', 'Mutation'],
  ['subscription', 'Subscription'],
] as const;

const KEYWORDS: Readonly<Record<TypeDefinitionNode['kind'], string>> = {
  ScalarTypeDefinition: 'scalar',
  ObjectTypeDefinition: 'type',
  InterfaceTypeDefinition: 'interface',
  UnionTypeDefinition: 'union',
  EnumTypeDefinition: 'enum',
  InputObjectTypeDefinition: 'input',
};

function printType(type: TypeNode): string {
  if (type.kind === Kind.NAMED_TYPE) return type.name.value;
  return type.kind === Kind.LIST_TYPE ? `[${printType(type.type)}]` : `${printType(type.type)}!`;
}

function inputFact(coordinate: string, input: InputValueDefinitionNode, defaults: DefaultPrinter): string {
  const value = defaults.of(input);
  return `${coordinate}: ${printType(input.type)}${value === undefined ? '' : ` = ${value}`}`;
}

function* factsOfType(type: TypeDefinitionNode, defaults: DefaultPrinter): Generator<string> {
  const name = type.name.value;
  yield `${KEYWORDS[type.kind]} ${name}`;
  if (type.kind === Kind.UNION_TYPE_DEFINITION) {
    yield* (type.types ?? []).map((member) => `${name} includes ${member.name.value}`);
  } else if (type.kind === Kind.ENUM_TYPE_DEFINITION) {
    yield* (type.values ?? []).map((value) => `${name}.${value.name.value}`);
  } else if (type.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) {
    if (type.directives?.some((directive) => directive.name.value === 'oneOf')) yield `${name} @oneOf`;
    yield* byName(type.fields).map((field) => inputFact(`${name}.${field.name.value}`, field, defaults));
  } else if (type.kind !== Kind.SCALAR_TYPE_DEFINITION) {
    yield* (type.interfaces ?? []).map((implemented) => `${name} implements ${implemented.name.value}`);
    for (const field of byName(type.fields)) {
      const coordinate = `${name}.${field.name.value}`;
      yield `${coordinate}: ${printType(field.type)}`;
      yield* byName(field.arguments).map((input) =>
        inputFact(`${coordinate}(${input.name.value}:)`, input, defaults),
      );
    }
  }
}

/**
 * Only a root with an unusual name is hashed: SDL with no `schema` block cannot say that `Mutation` is not a root.
 */
function rootFacts({ roots }: Schema): string[] {
  return USUAL_ROOTS.flatMap(([operation, usualName]) => {
    const name = roots[operation]?.name.value ?? usualName;
    return name === usualName ? [] : [`root ${operation} ${name}`];
  });
}

/** The SHA-256 of a schema's facts, one a line and sorted. */
export function hashSchema(schema: Schema): string {
  const defaults = new DefaultPrinter(schema.types);
  const typeFacts = byName([...schema.types.values()]).flatMap((type) => [...factsOfType(type, defaults)]);
  const facts = [...new Set([...rootFacts(schema), ...typeFacts])].sort();
  return createHash('sha256')
    .update(`${HEADING}\n${facts.join('\n')}\n`)
    .digest('hex');
}
