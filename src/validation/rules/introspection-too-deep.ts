import { defineCode } from '../../core/codes.js';
import { nameOf } from '../../schema/nodes.js';
import { SelectionDepths } from '../depth.js';
import { defineRule } from '../rule.js';

const LIST_FIELDS = new Set(['fields', 'interfaces', 'possibleTypes', 'inputFields']);
const MAX_NESTED_LISTS = 2;

/** Not a rule of the specification, but servers built on graphql-js apply it. */
export const introspectionTooDeep = defineRule(
  defineCode(
    'introspection-too-deep',
    'error',
    'An introspection query nests deeper than graphql-js allows.',
  ),
  {
    acceptsPlain: true,
    visitor({ documents, report }, position) {
      let depths: SelectionDepths | undefined;
      return {
        Field(node) {
          if (nameOf(node) !== '__schema' && nameOf(node) !== '__type') return undefined;
          depths ??= new SelectionDepths(documents, (field) => LIST_FIELDS.has(nameOf(field)));
          if (depths.depthOf(node.selectionSet) > MAX_NESTED_LISTS) {
            const message = 'Maximum introspection depth exceeded.';
            const help = 'Nest fields, inputFields, interfaces and possibleTypes at most two deep.';
            report({ message, help, node, definition: position.definition });
          }
          return false;
        },
      };
    },
  },
);
