import { type DirectiveNode, type FieldNode, type GraphQLArgument, isRequiredArgument, Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { argumentCoordinate } from '../../schema/coordinates.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { defineRule, type RuleInput } from '../rule.js';

/** https://spec.graphql.org/October2021/#sec-Required-Arguments */
export const missingArgument = defineRule(
  defineCode('missing-argument', 'error', 'A required argument is not given.'),
  {
    acceptsPlain: true,
    visitor(context, position) {
      const check = (node: FieldNode | DirectiveNode, declared: readonly GraphQLArgument[] = []): void => {
        for (const argument of declared) {
          const { name, type } = argument;
          if (!isRequiredArgument(argument) || findNamed(node.arguments, name)) continue;
          if (isAddedByRelay(node, name, context)) continue;
          const [owner = ''] = position.coordinates;
          const subject = node.kind === Kind.FIELD ? `Field "${nameOf(node)}"` : `Directive "${owner}"`;
          context.report({
            message: `${subject} argument "${name}" of type "${type}" is required, but it was not provided.`,
            node,
            definition: position.definition,
            coordinates: [argumentCoordinate(owner, name), owner],
          });
        }
      };
      return {
        Field: { leave: (node) => check(node, position.typeInfo.getFieldDef()?.args) },
        Directive: { leave: (node) => check(node, position.typeInfo.getDirective()?.args) },
      };
    },
  },
);

/** Relay's compiler adds the argument `supported` to a field with `@match`. */
function isAddedByRelay(
  node: FieldNode | DirectiveNode,
  argument: string,
  { schema, documents }: RuleInput,
): boolean {
  if (node.kind !== Kind.FIELD || argument !== 'supported') return false;
  return findNamed(node.directives, 'match') !== undefined && documents.clients.implies('match', schema);
}
