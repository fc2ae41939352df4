// What the rules on connections share. https://relay.dev/graphql/connections.htm
import { type FieldDefinitionNode, type InputValueDefinitionNode, Kind, type TypeNode } from 'graphql';
import { argumentCoordinate, memberCoordinate } from '../schema/coordinates.js';
import { fieldsOf, withoutNonNull } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { argumentsOf, findNamed, nameOf, printType } from '../schema/nodes.js';
import { kindOf } from '../schema/references.js';
import { describe, type Element } from './elements.js';
import type { SchemaContext } from './rule.js';

export const isConnectionName = (name: string): boolean => name.endsWith('Connection');

/** What the specification asks of one field or argument. */
export interface Expected {
  name: string;
  /** The type in words, as in "a list". */
  type: string;
  fits(type: TypeNode, schema: Schema): boolean;
}

export function cursorNamed(name: string): Expected {
  return {
    name,
    type: 'String or another scalar',
    fits(type, schema) {
      const inner = withoutNonNull(type);
      return inner.kind === Kind.NAMED_TYPE && kindOf(schema, nameOf(inner)) === 'scalar';
    },
  };
}

export function exactly(name: string, ...types: [string, ...string[]]): Expected {
  return { name, type: types[0], fits: (type) => types.includes(printType(type)) };
}

/** Reports each field or argument that an element lacks, or has with another type. */
export function expectMembers(context: SchemaContext, owner: Element, members: readonly Expected[]): void {
  const { node } = owner;
  const isField = node.kind === Kind.FIELD_DEFINITION;
  const declared: readonly (FieldDefinitionNode | InputValueDefinitionNode)[] = isField
    ? argumentsOf(node)
    : fieldsOf(context.schema.types.get(owner.name));
  for (const { name, type, fits } of members) {
    const member = findNamed(declared, name);
    if (!member) {
      const message = `The ${describe(owner)} has no ${isField ? 'argument' : 'field'} \`${name}\`.`;
      context.report(owner, { message, help: `Add it, and let its type be ${type}.`, detail: name });
    } else if (!fits(member.type, context.schema)) {
      const coordinate = (isField ? argumentCoordinate : memberCoordinate)(owner.coordinate, name);
      const element = { node: member, name, coordinate, parent: owner };
      const message = `The ${describe(element)} is of type ${printType(member.type)}.`;
      context.report(element, { message, help: `Let its type be ${type}.` });
    }
  }
}
