import { defineCode } from '../../core/codes.js';
import { describe } from '../elements.js';
import { defineLintRule } from '../rule.js';

export const noTypenamePrefix = defineLintRule(
  defineCode('no-typename-prefix', 'warning', "A field's name starts with the name of its type."),
  {
    isOff: true,
    checkSchema({ fields, report }) {
      for (const field of fields) {
        if (!field.name.toLowerCase().startsWith(field.parent.name.toLowerCase())) continue;
        report(field, {
          message: `The ${describe(field)} repeats the name of its type.`,
          help: `Leave ${field.name.slice(0, field.parent.name.length)} out of its name.`,
        });
      }
    },
  },
);
