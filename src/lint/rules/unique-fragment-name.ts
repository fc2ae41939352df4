import { defineCode } from '../../core/codes.js';
import { definitionsToName, reportRepeatedNames, testOptions } from '../repeated-names.js';
import { defineLintRule } from '../rule.js';

export const uniqueFragmentName = defineLintRule(
  defineCode('unique-fragment-name', 'warning', 'Two different fragments of a project have the same name.'),
  {
    spansFiles: true,
    options: testOptions,
    checkDocuments: (context, options) =>
      reportRepeatedNames(context, definitionsToName(context, 'fragment', options)),
  },
);
