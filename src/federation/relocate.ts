import {
  type ConstDirectiveNode,
  type DirectiveDefinitionNode,
  isTypeDefinitionNode,
  Kind,
  type NamedTypeNode,
  type TypeDefinitionNode,
} from 'graphql';
import { argumentCoordinate, directiveCoordinate, onType } from '../schema/coordinates.js';
import { federationUsesOf, hasFederationDirective } from '../schema/federation.js';
import { hasFields } from '../schema/lookup.js';
import type { Member } from '../schema/model.js';
import {
  deprecationOf,
  findNamed,
  interfacesOf,
  nameOf,
  printType,
  type TypePart,
  unionMembersOf,
} from '../schema/nodes.js';
import type { SchemaDefinition } from '../schema/parse-sdl.js';
import { printValue } from '../schema/values.js';
import { mapMembers } from './elements.js';
import { isExternalOrigin, type Origin, type Origins } from './origins.js';

type Node = Origin['node'];

const typeTextOf = (node: Node): string => ('type' in node ? printType(node.type) : '');

const defaultTextOf = (node: Node): string =>
  'defaultValue' in node && node.defaultValue ? printValue(node.defaultValue) : '';

const descriptionOf = (node: Node): string | undefined =>
  'description' in node ? node.description?.value : undefined;

/** How well a subgraph's definition explains the merged one. The best is the one that a user would edit. */
function fitOf(merged: Node, origin: Origin): number {
  const { node, links } = origin;
  const weakestFirst = [
    isTypeDefinitionNode(node),
    descriptionOf(node) === descriptionOf(merged),
    deprecationOf(node) === deprecationOf(merged),
    hasFederationDirective(links, node, 'override'),
    typeTextOf(node) === typeTextOf(merged) && defaultTextOf(node) === defaultTextOf(merged),
    !isExternalOrigin(origin),
    hasFederationDirective(links, node, 'inaccessible'),
  ];
  return weakestFirst.reduce((sum, fits, rank) => sum + (fits ? 2 ** rank : 0), 0);
}

function bestOf(merged: Node, origins: readonly Origin[]): Origin | undefined {
  if (origins.length < 2) return origins[0];
  const fits = origins.map((origin) => fitOf(merged, origin));
  return origins[fits.indexOf(fits.reduce((best, fit) => Math.max(best, fit)))];
}

function locatedUse(use: ConstDirectiveNode, origins: readonly Origin[]): ConstDirectiveNode {
  if (nameOf(use).startsWith('join__')) return use;
  const written = origins.flatMap(({ node, links }) => federationUsesOf(links, node, nameOf(use)));
  // Of several, the one that says just what the merged one says.
  const textOf = (each: ConstDirectiveNode): string =>
    String(each.arguments?.map(({ value }) => printValue(value)));
  const source = written.find((each) => textOf(each) === textOf(use)) ?? written[0];
  return source ? { ...use, loc: source.loc, name: { ...use.name, loc: source.name.loc } } : use;
}

function located<Merged extends Node>(merged: Merged, origins: readonly Origin[]): Merged {
  const source = bestOf(merged, origins)?.node;
  return {
    ...merged,
    // A type is made of several texts, so only its name has a place.
    loc: isTypeDefinitionNode(merged) ? undefined : source?.loc,
    name: { ...merged.name, loc: source?.name.loc },
    directives: merged.directives?.map((use) => locatedUse(use, origins)),
  };
}

function locatedNames(
  type: TypeDefinitionNode,
  origins: readonly Origin[],
  namesOf: (part: TypePart) => readonly NamedTypeNode[],
): NamedTypeNode[] {
  const written = origins.flatMap((origin) => (origin.type ? namesOf(origin.type) : []));
  return namesOf(type).map((named) => findNamed(written, nameOf(named)) ?? named);
}

function locatedType(merged: TypeDefinitionNode, origins: Origins): TypeDefinitionNode {
  const locateMember = <Each extends Member>(member: Each, coordinate: string): Each => {
    const own = origins.of(coordinate);
    if (own.length > 0) return located(member, own);
    // An `@interfaceObject` gives its fields to types that its subgraph does not define.
    const inherited = interfacesOf(merged).flatMap((each) => origins.of(onType(coordinate, nameOf(each))));
    return located(member, inherited);
  };
  const own = origins.of(nameOf(merged));
  const type = located(mapMembers(merged, locateMember), own);
  if (hasFields(type)) return { ...type, interfaces: locatedNames(type, own, interfacesOf) };
  if (type.kind !== Kind.UNION_TYPE_DEFINITION) return type;
  return { ...type, types: locatedNames(type, own, unionMembersOf) };
}

function locatedDirective(merged: DirectiveDefinitionNode, origins: Origins): DirectiveDefinitionNode {
  const coordinate = directiveCoordinate(nameOf(merged));
  const inputs = merged.arguments?.map((input) =>
    located(input, origins.of(argumentCoordinate(coordinate, nameOf(input)))),
  );
  return { ...located(merged, origins.of(coordinate)), arguments: inputs };
}

/** Gives a supergraph's definition the places of the subgraphs' own, so that a finding points at a file to edit. */
export function relocate(definition: SchemaDefinition, origins: Origins): SchemaDefinition {
  if (definition.kind === Kind.DIRECTIVE_DEFINITION) return locatedDirective(definition, origins);
  if (isTypeDefinitionNode(definition)) return locatedType(definition, origins);
  if (definition.kind !== Kind.SCHEMA_DEFINITION) return definition;
  const operationTypes = definition.operationTypes.map((root) => {
    const name = origins.of(nameOf(root.type))[0]?.node.name;
    return { ...root, type: { ...root.type, loc: name?.loc, name: { ...root.type.name, loc: name?.loc } } };
  });
  return { ...definition, operationTypes };
}
