import { defineCode } from '../../core/codes.js';
import { listWords } from '../../core/text.js';
import { isObjectType } from '../../schema/lookup.js';
import { cursorNamed, exactly, expectMembers, isConnectionName } from '../relay.js';
import { defineLintRule } from '../rule.js';

const FIELDS = [
  exactly('hasPreviousPage', 'Boolean!'),
  exactly('hasNextPage', 'Boolean!'),
  cursorNamed('startCursor'),
  cursorNamed('endCursor'),
];

export const relayPageInfo = defineLintRule(
  defineCode(
    'relay-page-info',
    'warning',
    "`PageInfo` is missing, or does not follow Relay's specification.",
  ),
  {
    isOff: true,
    checkSchema(context) {
      const { schema, types, report } = context;
      const help = `Define the object type PageInfo, with ${listWords(FIELDS.map(({ name }) => name))}.`;
      const pageInfo = types.find(({ name }) => name === 'PageInfo');
      const connection = types.find(({ name }) => isConnectionName(name));
      if (pageInfo && isObjectType(schema, 'PageInfo')) expectMembers(context, pageInfo, FIELDS);
      else if (pageInfo) report(pageInfo, { message: 'PageInfo is no object type.', help });
      else if (connection && !schema.types.has('PageInfo')) {
        report(connection, {
          message: `The schema has the connection ${connection.name}, and no PageInfo.`,
          help,
        });
      }
    },
  },
);
