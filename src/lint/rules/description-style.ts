import { defineCode } from '../../core/codes.js';
import { choice, mapOf } from '../../core/options.js';
import { fileSourceOf } from '../../core/source.js';
import { describe } from '../elements.js';
import { defineLintRule } from '../rule.js';

export const descriptionStyle = defineLintRule(
  defineCode('description-style', 'warning', 'A description has the other kind of quotes.'),
  {
    isOff: true,
    options: mapOf({ style: choice(['block', 'inline']) }),
    checkSchema({ elements, report }, { style = 'block' }) {
      const [wanted, other] = style === 'block' ? ['"""', '"'] : ['"', '"""'];
      for (const element of elements) {
        const { description } = element.node;
        // Introspection does not say how a description was written.
        if (!description || !fileSourceOf(description)) continue;
        if (Boolean(description.block) === (style === 'block')) continue;
        report(element, {
          message: `The description of the ${describe(element)} stands in \`${other}\`.`,
          help: `Put it in \`${wanted}\`.`,
          at: description,
        });
      }
    },
  },
);
