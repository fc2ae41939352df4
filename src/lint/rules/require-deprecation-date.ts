import { print } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { mapOf, text } from '../../core/options.js';
import { oneLine } from '../../core/text.js';
import { argumentValueOf, directiveOn, stringArgumentOf } from '../../schema/nodes.js';
import { describe } from '../elements.js';
import { defineLintRule } from '../rule.js';

export const requireDeprecationDate = defineLintRule(
  defineCode(
    'require-deprecation-date',
    'warning',
    'A `@deprecated` has no deletion date, or that date has come.',
  ),
  {
    isOff: true,
    options: mapOf({ argumentName: text }),
    checkSchema({ elements, now, report }, { argumentName = 'deletionDate' }) {
      const help = `Give it as \`${argumentName}: "DD/MM/YYYY"\`.`;
      for (const element of elements) {
        const directive = directiveOn(element.node, 'deprecated');
        if (!directive) continue;
        const value = argumentValueOf(directive, argumentName);
        const written = stringArgumentOf(directive, argumentName) ?? '';
        const date = parseDate(written);
        if (!value) {
          report(element, {
            message: `The deprecated ${describe(element)} has no deletion date.`,
            help,
            at: directive,
          });
        } else if (!date) {
          const message = `The deletion date of the ${describe(element)}, ${oneLine(print(value), 40)}, is no date.`;
          report(element, { message, help, at: value });
        } else if (date <= now) {
          const message = `The ${describe(element)} was to be deleted on ${written}.`;
          report(element, { message, help: 'Remove it, or move the date.', detail: 'due' });
        }
      }
    },
  },
);

/** The start, in UTC, of a day that is written as DD/MM/YYYY. */
function parseDate(written: string): Date | undefined {
  const [, day, month, year] = /^(\d\d)\/(\d\d)\/(\d{4})$/.exec(written) ?? [];
  const date = new Date(`${year}-${month}-${day}T00:00:00Z`);
  // JavaScript reads the 31st of February as a day in March.
  return date.getUTCDate() === Number(day) ? date : undefined;
}
