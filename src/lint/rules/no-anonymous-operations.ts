import { defineCode } from '../../core/codes.js';
import { definitionsToName, testOptions } from '../repeated-names.js';
import { defineLintRule } from '../rule.js';

export const noAnonymousOperations = defineLintRule(
  defineCode('no-anonymous-operations', 'warning', 'An operation has no name.'),
  {
    options: testOptions,
    checkDocuments(context, options) {
      for (const operation of definitionsToName(context, 'operation', options)) {
        if (operation.name !== undefined) continue;
        context.report(operation, {
          message: 'This operation has no name.',
          help: 'Name it, so that logs, traces and generated code can refer to it.',
        });
      }
    },
  },
);
