import { type DirectiveDefinitionNode, isTypeDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { append } from '../../core/collections.js';
import { mapOf, pattern } from '../../core/options.js';
import { isBuiltInDirective } from '../../schema/built-ins.js';
import { platformEntriesOf } from '../../schema/entry-points.js';
import { typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { type Annotated, interfacesOf, nameOf, unionMembersOf } from '../../schema/nodes.js';
import { platformTest } from '../authors.js';
import { describe, elementsOf, isType } from '../elements.js';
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
      if (entries.length === 0) return;
      const sent = [...schema.types.keys()].filter((name) => entryPattern.test(name));
      const reached = reachedFrom(schema, [...entries, ...sent]);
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
  for (const { node, coordinate } of elementsOf(schema)) {
    const owner = /^@?\w+/.exec(coordinate)?.[0] ?? '';
    for (const name of appliedTo(node)) append(links, owner, name);
    if ('type' in node) append(links, owner, typeNameOf(node));
    if (!isTypeDefinitionNode(node)) continue;
    for (const member of unionMembersOf(node)) append(links, owner, nameOf(member));
    for (const implemented of interfacesOf(node)) {
      append(links, owner, nameOf(implemented));
      append(links, nameOf(implemented), owner);
    }
  }
  const reached = new Set([...entries, ...directivesTakenAsUsed(schema, [...links.values()].flat())]);
  // A set's iterator also visits what is added on the way.
  for (const name of reached) for (const linked of links.get(name) ?? []) reached.add(linked);
  return reached;
}

function appliedTo(node: Annotated | DirectiveDefinitionNode): string[] {
  return ('directives' in node ? (node.directives ?? []) : []).map((directive) => `@${nameOf(directive)}`);
}

/** Introspection and most printers drop applied directives, so a schema that shows none says nothing of their use. */
function directivesTakenAsUsed(schema: Schema, linked: readonly string[]): string[] {
  const showsUses = linked.some((name) => name.startsWith('@') && !isBuiltInDirective(name.slice(1)));
  const isUsed = (directive: DirectiveDefinitionNode): boolean =>
    !showsUses ||
    isBuiltInDirective(nameOf(directive)) ||
    directive.locations.some(({ value }) => OPERATION_LOCATION.test(value));
  const taken = [...schema.directives.values()].filter(isUsed).map((directive) => `@${nameOf(directive)}`);
  return [...taken, ...appliedTo({ directives: schema.appliedDirectives })];
}
