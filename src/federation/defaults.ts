import { type ConstValueNode, Kind, type TypeDefinitionNode } from 'graphql';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { memberCoordinate, parseCoordinate } from '../schema/coordinates.js';
import { memberOf, typeNameOf } from '../schema/lookup.js';
import type { Member, Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import { compositionFinding } from './codes.js';
import { elementsOf, mapMembers } from './elements.js';
import { hasDefault, isExternalOrigin, type Origins, siteOf } from './origins.js';

/** An enum value or an input field that a value names. `member` is absent if the schema has none of that name. */
export interface NamedMember {
  coordinate: string;
  member: Member | undefined;
}

/** The enum values and input fields in a value of a type, at any depth. */
export function membersNamedBy(schema: Schema, value: ConstValueNode, typeName: string): NamedMember[] {
  if (value.kind === Kind.LIST) return value.values.flatMap((item) => membersNamedBy(schema, item, typeName));
  const named = (name: string): NamedMember => ({
    coordinate: memberCoordinate(typeName, name),
    member: memberOf(schema, typeName, name),
  });
  if (value.kind === Kind.ENUM) return [named(value.value)];
  return (value.kind === Kind.OBJECT ? value.fields : []).flatMap((field) => {
    const input = named(nameOf(field));
    if (input.member?.kind !== Kind.INPUT_VALUE_DEFINITION) return [input];
    return [input, ...membersNamedBy(schema, field.value, typeNameOf(input.member))];
  });
}

/** The composer keeps a default that only some subgraphs give. Clients cannot count on it, and Apollo's drops it. */
export function withSharedDefaults(type: TypeDefinitionNode, origins: Origins): TypeDefinitionNode {
  const lacksDefault = (coordinate: string): boolean =>
    origins.of(coordinate).some((origin) => !hasDefault(origin) && !isExternalOrigin(origin));
  return mapMembers(type, (member, coordinate) =>
    'defaultValue' in member && member.defaultValue && lacksDefault(coordinate)
      ? { ...member, defaultValue: undefined }
      : member,
  );
}

/** An input enum or an input type keeps only what all its subgraphs have, and a default may name what it lost. */
export function findBrokenDefaults(supergraph: Schema, origins: Origins): Finding[] {
  const elements = [...supergraph.types.values()].flatMap((type) => [...elementsOf(type)]);
  return elements.flatMap(({ coordinate, node }) => {
    if (node.kind !== Kind.INPUT_VALUE_DEFINITION || !node.defaultValue) return [];
    const lost = membersNamedBy(supergraph, node.defaultValue, typeNameOf(node)).find(
      // A custom scalar takes any value, and no subgraph defines members for it.
      (named) => !named.member && origins.of(named.coordinate).length > 0,
    );
    if (!lost) return [];
    const having = origins.of(lost.coordinate);
    const lacking = origins
      .of(parseCoordinate(lost.coordinate).type ?? '')
      .filter(({ subgraph }) => !having.some((each) => each.subgraph === subgraph));
    return compositionFinding('INVALID_GRAPHQL', {
      message: `The default of ${coordinate} uses ${lost.coordinate}, which is left out because some subgraphs lack it.`,
      help: 'Add it to each subgraph that defines its type, or change the default.',
      coordinate,
      ...placeOfName(node),
      related: lacking.map(siteOf),
    });
  });
}
