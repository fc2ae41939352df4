import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import { IGNORE_UNUSED_VARIABLES, RELAY } from '../../documents/clients/relay/dialect.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { defineRule } from '../rule.js';

export const unusedVariable = defineRule(
  defineCode('unused-variable', 'error', 'An operation defines a variable and never uses it.'),
  {
    checkOperation({ documents, report }, operation, { variables, hasLocal, isPartial }) {
      // Apollo drops the unused variables of an operation that has local parts.
      if (hasLocal || isPartial) return;
      const allowsUnused = findNamed(operation.node.directives, IGNORE_UNUSED_VARIABLES);
      if (allowsUnused && documents.clients.allows(RELAY)) return;
      const usesByName = groupBy(variables, ({ node }) => nameOf(node));
      const where = operation.name === undefined ? '' : ` in operation "${operation.name}"`;
      for (const node of operation.node.variableDefinitions ?? []) {
        const uses = usesByName.get(nameOf(node.variable));
        if (uses?.some(({ isRemoved }) => !isRemoved)) continue;
        const message = `Variable "$${nameOf(node.variable)}" is never used${where}.`;
        const help = uses
          ? 'Apollo Client removes @connection but still sends the definition, which servers refuse. Use keyArgs.'
          : 'Remove it: servers refuse an operation with an unused variable.';
        report({ message, help, node, definition: operation });
      }
    },
  },
);
