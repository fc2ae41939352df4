import { defineCode } from '../../core/codes.js';
import { uniqueBy } from '../../core/collections.js';
import { commentAbove } from '../comments.js';
import { describe } from '../elements.js';
import { defineLintRule } from '../rule.js';

export const noHashtagDescription = defineLintRule(
  defineCode(
    'no-hashtag-description',
    'warning',
    'A `#` comment stands where a description should, so no client sees it.',
  ),
  {
    isOff: true,
    checkSchema({ elements, report }) {
      // A comment above several elements on one line is about the first.
      for (const element of uniqueBy(elements, ({ node }) => commentAbove(node.name))) {
        const comment = commentAbove(element.node.name);
        if (!comment) continue;
        report(element, {
          message: `The comment above the ${describe(element)} is no description, so no client sees it.`,
          help: 'Put the text in quotes, or set the comment apart with an empty line.',
          at: comment,
        });
      }
    },
  },
);
