import { defineCode } from '../../core/codes.js';
import { flag, mapOf } from '../../core/options.js';
import { typeNameOf } from '../../schema/lookup.js';
import { findNamed } from '../../schema/nodes.js';
import { describe } from '../elements.js';
import { cursorNamed, type Expected, exactly, expectMembers, isConnectionName } from '../relay.js';
import { defineLintRule } from '../rule.js';

const DIRECTIONS = [
  [exactly('first', 'Int', 'Int!'), cursorNamed('after')],
  [exactly('last', 'Int', 'Int!'), cursorNamed('before')],
];

export const relayArguments = defineLintRule(
  defineCode(
    'relay-arguments',
    'warning',
    'A field that returns a connection lacks the arguments to page it.',
  ),
  {
    isOff: true,
    options: mapOf({ includeBoth: flag }),
    checkSchema(context, { includeBoth = true }) {
      for (const field of context.fields.filter(({ node }) => isConnectionName(typeNameOf(node)))) {
        const isDeclared = ({ name }: Expected): boolean =>
          findNamed(field.node.arguments, name) !== undefined;
        if (DIRECTIONS.some((pair) => pair.every(isDeclared))) {
          expectMembers(
            context,
            field,
            DIRECTIONS.filter((pair) => includeBoth || pair.some(isDeclared)).flat(),
          );
        } else {
          context.report(field, {
            message: `The ${describe(field)} returns a connection, and cannot be paged in either direction.`,
            help: `Give it \`first\` and \`after\`, ${includeBoth ? 'and' : 'or'} \`last\` and \`before\`.`,
          });
        }
      }
    },
  },
);
