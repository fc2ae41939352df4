import { defineCode } from '../../core/codes.js';
import { fieldOf, isListType, isObjectType } from '../../schema/lookup.js';
import { describe } from '../elements.js';
import { type Expected, exactly, expectMembers, isConnectionName } from '../relay.js';
import { defineLintRule } from '../rule.js';

const FIELDS: readonly Expected[] = [
  { name: 'edges', type: 'a list', fits: isListType },
  exactly('pageInfo', 'PageInfo!'),
];

export const relayConnectionTypes = defineLintRule(
  defineCode('relay-connection-types', 'warning', "A connection type does not follow Relay's specification."),
  {
    isOff: true,
    checkSchema(context) {
      const { schema, types, report } = context;
      for (const type of types) {
        const isObject = isObjectType(schema, type.name);
        if (isConnectionName(type.name) && isObject) expectMembers(context, type, FIELDS);
        else if (isConnectionName(type.name)) {
          const message = `The ${describe(type)} is named like a connection, and is no object type.`;
          report(type, { message, help: 'Make it an object type, or rename it.' });
        } else if (isObject && FIELDS.every(({ name }) => fieldOf(schema, type.name, name))) {
          const message = `The ${describe(type)} has the fields of a connection, and is not named like one.`;
          report(type, { message, help: 'End its name with Connection.' });
        }
      }
    },
  },
);
