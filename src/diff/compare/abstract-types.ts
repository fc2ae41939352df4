import { Kind, type NamedTypeNode, type TypeDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { isObjectType, typesOverlap } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { interfacesOf, nameOf, unionMembersOf } from '../../schema/nodes.js';
import { type Comparison, matchByName, type Pair, type Site } from './comparison.js';

export const unionMemberAdded = defineCode(
  'union-member-added',
  'dangerous',
  'A union gained a type that a client may not know.',
);
export const unionMemberRemoved = defineCode(
  'union-member-removed',
  'breaking',
  'A union lost a type, so a fragment on that type can no longer be spread in it.',
);
export const implementationAdded = defineCode(
  'implementation-added',
  'dangerous',
  'An interface gained a type that a client may not know. Safe for a new interface, or between two interfaces.',
);
export const implementationRemoved = defineCode(
  'implementation-removed',
  'breaking',
  'A type no longer implements an interface, so a fragment on one cannot be spread in the other. Safe between two interfaces.',
);

const UNKNOWN_TYPE = 'Clients may get a type that they do not know.';

/** A removed type is reported once, and not again for each union or interface that it leaves. */
function stillDefined(comparison: Comparison, references: readonly NamedTypeNode[]): NamedTypeNode[] {
  return references.filter((reference) => comparison.after.types.has(nameOf(reference)));
}

/** Where an interface becomes a union or the reverse, an object type that belongs to both has not changed. */
function belongsTo(schema: Schema, type: TypeDefinitionNode, abstract: NamedTypeNode): boolean {
  return isObjectType(schema, nameOf(type)) && typesOverlap(schema, nameOf(type), nameOf(abstract));
}

/** A membership is in use when both types are reachable. In a subgraph, one of them may be inaccessible. */
function membershipSite(comparison: Comparison, { subject, inUse }: Site, end: NamedTypeNode): Site {
  return { subject, inUse: inUse && comparison.reachable.has(nameOf(end)) };
}

export function compareUnionMembers(comparison: Comparison, pair: Pair<TypeDefinitionNode>): void {
  const { removed, added } = matchByName(unionMembersOf(pair.before), unionMembersOf(pair.after));
  for (const node of stillDefined(comparison, removed)) {
    const detail = nameOf(node);
    comparison.report(unionMemberRemoved, membershipSite(comparison, pair, node), {
      node,
      detail,
      says: `no longer includes ${detail}`,
      help: `Keep the member until no client has a fragment on ${detail} there.`,
    });
  }
  for (const node of added) {
    const detail = nameOf(node);
    const details = { node, detail, says: `now includes ${detail}`, effect: UNKNOWN_TYPE };
    comparison.report(unionMemberAdded, pair, details);
  }
}

/** Only object types decide where a fragment may be spread and what arrives, so a link between interfaces is safe. */
export function compareInterfaces(comparison: Comparison, pair: Pair<TypeDefinitionNode>): void {
  const { removed, added } = matchByName(interfacesOf(pair.before), interfacesOf(pair.after));
  const wasObject = pair.before.kind === Kind.OBJECT_TYPE_DEFINITION;
  for (const node of stillDefined(comparison, removed)) {
    if (belongsTo(comparison.after, pair.after, node)) continue;
    const detail = nameOf(node);
    comparison.report(implementationRemoved, membershipSite(comparison, pair, node), {
      node,
      detail,
      says: `no longer implements ${detail}`,
      ...(wasObject
        ? { help: 'Keep the interface until no client spreads a fragment on one in the other.' }
        : { verdict: 'safe' }),
    });
  }
  for (const node of added) {
    if (belongsTo(comparison.before, pair.before, node)) continue;
    const detail = nameOf(node);
    comparison.report(implementationAdded, siteOf(pair.after), {
      node,
      detail,
      says: `now implements ${detail}`,
      ...(isNewToClients(comparison, pair.after, node) ? { effect: UNKNOWN_TYPE } : { verdict: 'safe' }),
    });
  }
}

/** Reports a new type for each interface through which old clients can get it. Returns whether there is one. */
export function reportNewImplementer(comparison: Comparison, type: TypeDefinitionNode): boolean {
  const known = interfacesOf(type).filter((node) => isNewToClients(comparison, type, node));
  for (const detail of known.map(nameOf)) {
    const details = { node: type, detail, says: `was added and implements ${detail}`, effect: UNKNOWN_TYPE };
    comparison.report(implementationAdded, siteOf(type), details);
  }
  return known.length > 0;
}

/** An implementer counts as in use, because clients can now get it through the interface. */
const siteOf = (type: TypeDefinitionNode): Site => ({ subject: { type: nameOf(type) }, inUse: true });

function isNewToClients({ reachable }: Comparison, type: TypeDefinitionNode, parent: NamedTypeNode): boolean {
  return type.kind === Kind.OBJECT_TYPE_DEFINITION && reachable.output.has(nameOf(parent));
}
