import { defineCode } from '../../core/codes.js';
import { definitionsToName, reportRepeatedNames, testOptions } from '../repeated-names.js';
import { defineLintRule } from '../rule.js';

export const uniqueOperationName = defineLintRule(
  defineCode('unique-operation-name', 'warning', 'Two different operations of a project have the same name.'),
  {
    spansFiles: true,
    options: testOptions,
    checkDocuments: (context, options) =>
      reportRepeatedNames(context, definitionsToName(context, 'operation', options)),
  },
);
