import { Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { flag, mapOf } from '../../core/options.js';
import { fieldOf, isListType, isObjectType, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { describe, type TypeElement } from '../elements.js';
import { cursorNamed, type Expected, expectMembers, isConnectionName } from '../relay.js';
import { defineLintRule, type SchemaContext } from '../rule.js';

const FIELDS: readonly Expected[] = [
  { name: 'node', type: 'anything but a list', fits: (type) => !isListType(type) },
  cursorNamed('cursor'),
];

export const relayEdgeTypes = defineLintRule(
  defineCode('relay-edge-types', 'warning', "An edge type does not follow Relay's specification."),
  {
    isOff: true,
    options: mapOf({ withEdgeSuffix: flag, shouldImplementNode: flag, listTypeCanWrapOnlyEdgeType: flag }),
    checkSchema(
      context,
      { withEdgeSuffix = true, shouldImplementNode = true, listTypeCanWrapOnlyEdgeType = true },
    ) {
      const { schema, types, fields, report } = context;
      const edges = edgeTypesOf(schema);
      for (const type of types.filter(({ name }) => edges.has(name))) {
        expectMembers(context, type, FIELDS);
        if (shouldImplementNode) checkNode(context, type);
        if (!withEdgeSuffix || type.name.endsWith('Edge')) continue;
        const message = `The ${describe(type)} is the edge of a connection, and is not named like one.`;
        report(type, { message, help: 'End its name with Edge.', detail: 'name' });
      }
      for (const field of fields.filter(({ node }) => !edges.has(typeNameOf(node)))) {
        const { type } = field.node;
        const holds = `The ${describe(field)} holds ${typeNameOf(field.node)}`;
        if (field.name === 'edges' && isConnection(schema, field.parent.name)) {
          report(field, {
            message: `${holds}, which is no object type.`,
            help: 'Let it hold an object with `node` and `cursor`.',
            at: type,
          });
        } else if (listTypeCanWrapOnlyEdgeType && isListType(type)) {
          report(field, {
            message: `${holds} in a list, which only edges may be in.`,
            help: 'Return a connection.',
            at: type,
          });
        }
      }
    },
  },
);

const isConnection = (schema: Schema, name: string): boolean =>
  isConnectionName(name) && isObjectType(schema, name);

function edgeTypesOf(schema: Schema): Set<string> {
  const connections = [...schema.types.keys()].filter((name) => isConnection(schema, name));
  const held = connections.flatMap((name) => fieldOf(schema, name, 'edges') ?? []).map(typeNameOf);
  return new Set(held.filter((name) => isObjectType(schema, name)));
}

function checkNode({ schema, report }: SchemaContext, edge: TypeElement): void {
  const field = fieldOf(schema, edge.name, 'node');
  const type = field && !isListType(field.type) ? schema.types.get(typeNameOf(field)) : undefined;
  if (type?.kind !== Kind.OBJECT_TYPE_DEFINITION || findNamed(type.interfaces, 'Node')) return;
  report(edge, {
    message: `The node of ${edge.name}, ${nameOf(type)}, does not implement Node.`,
    help: `Let ${nameOf(type)} implement Node.`,
    detail: 'Node',
  });
}
