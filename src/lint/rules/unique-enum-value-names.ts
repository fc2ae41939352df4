import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import { placeOfName } from '../../core/source.js';
import { describe, isEnumValue } from '../elements.js';
import { defineLintRule } from '../rule.js';

export const uniqueEnumValueNames = defineLintRule(
  defineCode('unique-enum-value-names', 'warning', 'Two values of an enum differ only in letter case.'),
  {
    checkSchema({ elements, isReleased, report }) {
      const values = elements.filter(isEnumValue);
      const groups = groupBy(values, ({ name, parent }) => `${parent?.name} ${name.toLowerCase()}`);
      for (const group of groups.values()) {
        // The value to rename is the new one, wherever it stands.
        const first = group.find(({ coordinate }) => isReleased(coordinate)) ?? group[0];
        for (const other of group.filter((each) => each !== first)) {
          report(other, {
            message: `The ${describe(other)} differs from ${first.name} only in letter case.`,
            help: 'Rename one: a code generator may give both the same name.',
            related: [{ message: `${first.name} is here.`, ...placeOfName(first.node) }],
          });
        }
      }
    },
  },
);
