import { defineCode } from '../../core/codes.js';
import { labelOf } from '../../documents/model.js';
import { nameOf } from '../../schema/nodes.js';
import { defineRule } from '../rule.js';
import { writtenUses } from '../usage.js';

/** The message names no operation, so that a fragment that many of them reach has one finding. */
export const undefinedVariable = defineRule(
  defineCode('undefined-variable', 'error', 'A variable is used, but the operation does not define it.'),
  {
    checkOperation({ report }, operation, { variables }) {
      const defined = new Set(operation.node.variableDefinitions?.map(({ variable }) => nameOf(variable)));
      const lacking = variables.filter(({ node, isRemoved }) => !isRemoved && !defined.has(nameOf(node)));
      for (const { node, definition } of lacking.flatMap(writtenUses)) {
        const isInFragment = definition !== operation;
        report({
          message: `Variable "$${nameOf(node)}" is not defined.`,
          help: `Define it in ${isInFragment ? 'each operation that reaches this fragment' : 'the operation'}.`,
          node,
          definition,
          related: isInFragment ? [{ message: `${labelOf(operation)} lacks it.`, node: operation.node }] : [],
          operations: [operation],
        });
      }
    },
  },
);
