import { Kind, type TypeDefinitionNode } from 'graphql';
import { argumentCoordinate, memberCoordinate } from '../schema/coordinates.js';
import type { Member } from '../schema/model.js';
import { argumentsOf, membersOf, nameOf, type TypePart } from '../schema/nodes.js';

/** A type, field, input field, enum value or argument. */
export interface Element {
  coordinate: string;
  node: TypePart | Member;
  /** The type that it is, or is part of. */
  type: TypePart;
  /** The field that it is an argument of. */
  field?: Member;
}

/** A type, then each member with its arguments. `name` stands in for the type's own in the coordinates. */
export function* elementsOf(type: TypePart, name = nameOf(type)): Generator<Element> {
  yield { coordinate: name, node: type, type };
  for (const member of membersOf(type)) {
    const coordinate = memberCoordinate(name, nameOf(member));
    yield { coordinate, node: member, type };
    for (const node of argumentsOf(member)) {
      yield { coordinate: argumentCoordinate(coordinate, nameOf(node)), node, type, field: member };
    }
  }
}

/** Gives what takes the place of a member or an argument, or `undefined` to drop it. */
export type MemberMap = <Node extends Member>(node: Node, coordinate: string) => Node | undefined;

/** The type with each member and argument replaced. It has no `loc`, since its text no longer says what it is. */
export function mapMembers(type: TypeDefinitionNode, replace: MemberMap): TypeDefinitionNode {
  const mapAll = <Node extends Member>(nodes: readonly Node[] = []): Node[] =>
    nodes.flatMap((node) => replace(node, memberCoordinate(nameOf(type), nameOf(node))) ?? []);

  const loc = undefined;
  switch (type.kind) {
    case Kind.OBJECT_TYPE_DEFINITION:
    case Kind.INTERFACE_TYPE_DEFINITION: {
      const fields = mapAll(type.fields).map((field) => {
        const owner = memberCoordinate(nameOf(type), nameOf(field));
        const inputs = argumentsOf(field).flatMap(
          (input) => replace(input, argumentCoordinate(owner, nameOf(input))) ?? [],
        );
        return { ...field, arguments: inputs };
      });
      return { ...type, loc, fields };
    }
    case Kind.INPUT_OBJECT_TYPE_DEFINITION:
      return { ...type, loc, fields: mapAll(type.fields) };
    case Kind.ENUM_TYPE_DEFINITION:
      return { ...type, loc, values: mapAll(type.values) };
    default:
      return { ...type, loc };
  }
}
