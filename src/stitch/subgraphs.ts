import { Kind, type ObjectTypeDefinitionNode, type ObjectTypeExtensionNode } from 'graphql';
import { defineCode } from '../core/codes.js';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { memberCoordinate } from '../schema/coordinates.js';
import { federationNamesOf, isExternal } from '../schema/federation.js';
import { schemaDirectivesOf } from '../schema/links.js';
import { type Annotated, directiveOn, nameOf, stringArgumentOf } from '../schema/nodes.js';
import type { SchemaDefinition, SchemaPart } from '../schema/parse-sdl.js';

export const subgraphsStitched = defineCode(
  'subgraphs-stitched',
  'warning',
  'The sources of `stitch` share an entity, as federation subgraphs do, so `compose` is the command for them.',
);

type ObjectPart = ObjectTypeDefinitionNode | ObjectTypeExtensionNode;
type Sources = readonly (readonly SchemaPart[])[];

const isObject = (definition: SchemaDefinition): definition is ObjectPart =>
  definition.kind === Kind.OBJECT_TYPE_DEFINITION || definition.kind === Kind.OBJECT_TYPE_EXTENSION;

/** The first type that two files both give a `@key`. */
export function findSharedEntity(parts: readonly SchemaPart[]): Finding | undefined {
  const entities = new Map<string, { type: ObjectPart; part: SchemaPart }>();
  for (const part of parts) {
    const keyNames = federationNamesOf(schemaDirectivesOf(part.definitions), 'key');
    for (const type of part.definitions.filter(isObject)) {
      if (!keyNames.some((key) => stringArgumentOf(directiveOn(type, key), 'fields'))) continue;
      const first = entities.get(nameOf(type)) ?? { type, part };
      entities.set(nameOf(type), first);
      if (first.part === part) continue;
      return subgraphsStitched({
        message: `Two sources share the entity ${nameOf(type)}, as subgraphs do, and stitching makes no supergraph.`,
        help: 'For subgraphs, use `gqlt compose name=SOURCE name=SOURCE`.',
        coordinate: nameOf(type),
        ...placeOfName(type),
        related: [{ message: 'It has a @key here too.', ...placeOfName(first.type) }],
      });
    }
  }
  return undefined;
}

function ownedFieldsOf(sources: Sources): Set<string> {
  const owned = new Set<string>();
  for (const parts of sources) {
    const definitions = parts.flatMap((part) => part.definitions);
    const links = schemaDirectivesOf(definitions);
    for (const type of definitions.filter(isObject)) {
      const fields = type.fields?.filter((field) => !isExternal(links, type, field)) ?? [];
      for (const field of fields) owned.add(memberCoordinate(nameOf(type), nameOf(field)));
    }
  }
  return owned;
}

/** `@external` on a type goes to those of its fields that still need it, or it would cover the owner's too. */
function withoutExternal(type: ObjectPart, names: readonly string[], owned: ReadonlySet<string>): ObjectPart {
  const marksOf = (node: Annotated): Annotated['directives'] =>
    node.directives?.filter((use) => names.includes(nameOf(use)));
  const othersOf = (node: Annotated): NonNullable<Annotated['directives']> =>
    node.directives?.filter((use) => !names.includes(nameOf(use))) ?? [];
  const fields = type.fields?.map((field) => {
    const mark = marksOf(field)?.[0] ?? marksOf(type)?.[0];
    if (!mark) return field;
    const isOwned = owned.has(memberCoordinate(nameOf(type), nameOf(field)));
    return { ...field, directives: isOwned ? othersOf(field) : [...othersOf(field), mark] };
  });
  return { ...type, directives: othersOf(type), fields };
}

/** A united type holds the owner of a field too. If the field stayed `@external`, nobody would resolve it. */
export function withoutOwnedExternals(sources: Sources): Sources {
  const owned = ownedFieldsOf(sources);
  const typesWithOwner = new Set([...owned].map((coordinate) => coordinate.split('.')[0]));
  return sources.map((parts) => {
    const names = federationNamesOf(
      schemaDirectivesOf(parts.flatMap((part) => part.definitions)),
      'external',
    );
    const update = (each: SchemaDefinition): SchemaDefinition =>
      isObject(each) && typesWithOwner.has(nameOf(each)) ? withoutExternal(each, names, owned) : each;
    return parts.map((part) => ({ ...part, definitions: part.definitions.map(update) }));
  });
}
