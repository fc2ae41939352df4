import type { DirectiveDefinitionNode, NameNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { isBuiltInDirective } from '../../schema/built-ins.js';
import { directiveCoordinate } from '../../schema/coordinates.js';
import { isPlatformDirective } from '../../schema/dialects.js';
import type { Schema } from '../../schema/model.js';
import { deprecationOf, nameOf } from '../../schema/nodes.js';
import { operationLocationsOf } from '../reachability.js';
import { compareAnnotations } from './annotations.js';
import { type Comparison, matchByName, type Pair, type Site } from './comparison.js';
import { ARGUMENT_CODES, compareInputs } from './inputs.js';

export const directiveAdded = defineCode('directive-added', 'safe', 'A directive was added.');
export const directiveRemoved = defineCode('directive-removed', 'breaking', 'A directive was removed.');
export const directiveLocationAdded = defineCode(
  'directive-location-added',
  'safe',
  'A directive is allowed at a further location.',
);
export const directiveLocationRemoved = defineCode(
  'directive-location-removed',
  'breaking',
  'A directive is no longer allowed at a location.',
);
export const directiveBecameRepeatable = defineCode(
  'directive-became-repeatable',
  'safe',
  'A directive may now be repeated.',
);
export const directiveNoLongerRepeatable = defineCode(
  'directive-no-longer-repeatable',
  'breaking',
  'A directive may no longer be repeated.',
);

function definitionsOf(schema: Schema): DirectiveDefinitionNode[] {
  return [...schema.directives.values()].filter((directive) => !isBuiltInDirective(nameOf(directive)));
}

/** Compares directive definitions. A directive with only schema locations cannot affect an operation. */
export function compareDirectives(comparison: Comparison): void {
  const { removed, added, kept } = matchByName(
    definitionsOf(comparison.before),
    definitionsOf(comparison.after),
  );
  const siteOf = (directive: DirectiveDefinitionNode): Site => ({
    subject: { directive: nameOf(directive) },
    inUse: operationLocationsOf(comparison.before, directive).length > 0,
  });
  // A definition that the platform supplies is there whether or not a source spells it out.
  const isSuppliedIn = (schema: Schema, node: DirectiveDefinitionNode): boolean =>
    !siteOf(node).inUse && isPlatformDirective(schema, nameOf(node));

  for (const node of removed.filter((each) => !isSuppliedIn(comparison.after, each))) {
    if (comparison.after.notIntrospected?.has('deprecatedDirectives') && deprecationOf(node) !== undefined) {
      comparison.uncompared.push(directiveCoordinate(nameOf(node)));
      continue;
    }
    const help = 'Keep it, even with no effect, until no client sends it.';
    comparison.report(directiveRemoved, siteOf(node), { node, says: 'was removed', help });
  }
  for (const node of added.filter((each) => !isSuppliedIn(comparison.before, each))) {
    comparison.report(directiveAdded, siteOf(node), { node, says: 'was added' });
  }
  for (const [before, after] of kept) {
    const pair = { ...siteOf(before), before, after };
    compareLocations(comparison, pair);
    compareRepeatable(comparison, pair);
    compareInputs(comparison, ARGUMENT_CODES, pair, before.arguments ?? [], after.arguments ?? []);
    compareAnnotations(comparison, pair);
  }
}

function compareLocations(comparison: Comparison, pair: Pair<DirectiveDefinitionNode>): void {
  const { subject, before, after } = pair;
  const onlyIn = (one: DirectiveDefinitionNode, other: DirectiveDefinitionNode): NameNode[] =>
    one.locations.filter(({ value }) => !other.locations.some((location) => location.value === value));

  for (const node of onlyIn(before, after)) {
    const inUse = operationLocationsOf(comparison.before, before).includes(node.value);
    const says = `can no longer stand on ${node.value}`;
    const help = 'Keep the location until no client puts the directive there.';
    comparison.report(directiveLocationRemoved, { subject, inUse }, { node, says, detail: node.value, help });
  }
  for (const node of onlyIn(after, before)) {
    const details = { node, says: `can now stand on ${node.value}`, detail: node.value };
    comparison.report(directiveLocationAdded, pair, details);
  }
}

function compareRepeatable(comparison: Comparison, pair: Pair<DirectiveDefinitionNode>): void {
  const node = pair.after;
  if (pair.before.repeatable === node.repeatable || !comparison.canCompare('repeatable')) return;
  if (node.repeatable) {
    comparison.report(directiveBecameRepeatable, pair, { node, says: 'is now repeatable' });
    return;
  }
  const help = 'Keep it repeatable until no client repeats it.';
  comparison.report(directiveNoLongerRepeatable, pair, { node, says: 'is no longer repeatable', help });
}
