import { defineCode } from '../../core/codes.js';
import { directiveOn, stringArgumentOf } from '../../schema/nodes.js';
import { describe } from '../elements.js';
import { defineLintRule } from '../rule.js';

export const requireDeprecationReason = defineLintRule(
  defineCode('require-deprecation-reason', 'warning', 'A `@deprecated` gives no reason.'),
  {
    checkSchema({ elements, report }) {
      for (const element of elements) {
        const directive = directiveOn(element.node, 'deprecated');
        if (!directive || stringArgumentOf(directive, 'reason')?.trim()) continue;
        report(element, {
          message: `The ${describe(element)} is deprecated without a reason.`,
          help: 'Say what to use instead, as in `@deprecated(reason: "Use title.")`.',
          at: directive,
        });
      }
    },
  },
);
