import type { DirectiveDefinitionNode, TypeDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { append } from '../../core/collections.js';
import { mapOf, pattern } from '../../core/options.js';
import { isBuiltInDirective } from '../../schema/built-ins.js';
import { directiveCoordinate } from '../../schema/coordinates.js';
import { platformEntriesOf } from '../../schema/entry-points.js';
import { typeNameOf } from '../../schema/lookup.js';
import type { Member, Schema } from '../../schema/model.js';
import {
  type Annotated,
  argumentsOf,
  interfacesOf,
  membersOf,
  nameOf,
  unionMembersOf,
} from '../../schema/nodes.js';
import { platformTest } from '../authors.js';
import { describe, isType } from '../elements.js';
import { defineLintRule } from '../rule.js';

const OPERATION_LOCATION = /^(?:QUERY|MUTATION|SUBSCRIPTION|FIELD|VARIABLE_DEFINITION)$|FRAGMENT/;

export const noUnreachableTypes = defineLintRule(
  defineCode(
    'no-unreachable-types',
    'warning',
    'Nothing leads to a type from a root, or nothing uses a directive.',
  ),
  {
    options: mapOf({ entryPattern: pattern }),
    // A server sends the payloads of webhooks unasked, so no field leads to their types.
    checkSchema({ schema, elements, report }, { entryPattern = /Webhook\w*Payload$/ }) {
      const entries = [...Object.values(schema.roots).map(nameOf), ...platformEntriesOf(schema)];
      // With no root it is one part of a larger schema, whose other parts may use any of it.
      if (entries.length === 0 || elements.length === 0) return;
      const sent = [...schema.types.keys()].filter((name) => entryPattern.test(name));
      const retyped = namesUsedByMembers(schema.retypedFields ?? []);
      const reached = reachedFrom(schema, [...entries, ...sent, ...retyped]);
      const isSupplied = platformTest(schema);
      for (const element of elements) {
        if (element.parent || reached.has(element.coordinate) || isSupplied(element)) continue;
        const violation = isType(element)
          ? {
              message: `No operation can reach the ${describe(element)}.`,
              help: 'Remove it, or add a field that leads to it.',
            }
          : { message: `The ${describe(element)} is never applied.`, help: 'Remove it, or apply it.' };
        report(element, violation);
      }
    },
  },
);

/** The coordinates of the types and directives that are in use. */
function reachedFrom(schema: Schema, entries: readonly string[]): Set<string> {
  const links = new Map<string, string[]>();
  for (const [name, type] of schema.types) links.set(name, namesUsedBy(type));
  for (const [name, directive] of schema.directives) {
    links.set(directiveCoordinate(name), namesUsedByMembers(directive.arguments ?? []));
  }
  for (const [name, type] of schema.types) {
    for (const implemented of interfacesOf(type)) append(links, nameOf(implemented), name);
  }
  const reached = new Set([...entries, ...directivesTakenAsUsed(schema, [...links.values()])]);
  // A set's iterator also visits what is added on the way.
  for (const name of reached) for (const linked of links.get(name) ?? []) reached.add(linked);
  return reached;
}

function namesUsedBy(type: TypeDefinitionNode): string[] {
  const related = [...unionMembersOf(type), ...interfacesOf(type)].map(nameOf);
  return [...related, ...appliedTo(type), ...namesUsedByMembers(membersOf(type))];
}

/** Adds to `names`, since a large schema has tens of thousands of members. */
function namesUsedByMembers(members: readonly Member[], names: string[] = []): string[] {
  for (const member of members) {
    if (member.directives?.length) names.push(...appliedTo(member));
    if ('type' in member) names.push(typeNameOf(member));
    namesUsedByMembers(argumentsOf(member), names);
  }
  return names;
}

function appliedTo({ directives = [] }: Annotated): string[] {
  return directives.map((directive) => directiveCoordinate(nameOf(directive)));
}

/** Introspection and most printers drop applied directives, so a schema that shows none says nothing of their use. */
function directivesTakenAsUsed(schema: Schema, links: readonly string[][]): string[] {
  const isOwnDirective = (name: string): boolean =>
    name.startsWith('@') && !isBuiltInDirective(name.slice(1));
  const showsUses = links.some((names) => names.some(isOwnDirective));
  const isUsed = (directive: DirectiveDefinitionNode): boolean =>
    !showsUses ||
    isBuiltInDirective(nameOf(directive)) ||
    directive.locations.some(({ value }) => OPERATION_LOCATION.test(value));
  const taken = [...schema.directives.values()].filter(isUsed).map(nameOf).map(directiveCoordinate);
  return [...taken, ...appliedTo({ directives: schema.appliedDirectives })];
}
